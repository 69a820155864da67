import assert from 'node:assert/strict';
import { test } from 'node:test';
import { unmetNeed } from '../../src/sandbox/platform.ts';

const DEBIAN_12 = { platform: 'linux', arch: 'x64', glibc: '2.36', libstdcxx: 30, compiledHere: false };

test('a host that cannot run the sandbox gets one line with the need and what it has', () => {
  for (const [host, expected] of [
    [{ glibc: '2.31', libstdcxx: 28 }, /has glibc 2\.31/],
    [{ glibc: '2.4' }, /has glibc 2\.4/],
    [{ glibc: '2.34', libstdcxx: 29 }, /libstdc\+\+ of GCC 12/],
    [{ glibc: undefined }, /Alpine/],
    [{ platform: 'darwin', glibc: undefined }, /macOS/],
    [{ arch: 'arm' }, /x64 or arm64, but this is arm/],
  ]) {
    const line = unmetNeed({ ...DEBIAN_12, ...host });
    assert.match(line, /^the sandbox needs Linux with glibc 2\.34 or later.*$/);
    assert.match(line, expected);
  }
});

test('other hosts pass, this one among them', () => {
  assert.equal(unmetNeed(), null);
  for (const host of [
    { glibc: '2.34' },
    { glibc: '3.0', libstdcxx: undefined },
    { glibc: '2.31', compiledHere: true },
    { glibc: undefined, ownNode: true },
  ]) {
    assert.equal(unmetNeed({ ...DEBIAN_12, ...host }), null);
  }
});
