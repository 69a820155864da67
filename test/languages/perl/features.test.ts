import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { loadSettings } from '../../../src/config/settings.ts';
import { createSandbox } from '../../../src/sandbox/pool.ts';
import { useSandbox } from '../../sandbox/support.ts';

describe(':default', () => {
  const { perl } = useSandbox({ perlFeatures: ':default' });

  test('is plain Perl', async () => {
    assert.equal((await perl('sub say { "own" } sub f($x) {} say(1) . prototype("f")')).value, 'own$x');
    assert.equal((await perl('say 1')).status, 'died');
    assert.equal((await perl('use v5.36; say 1')).stdout, '1\n');
  });
});

describe('a bundle and names', () => {
  const { perl } = useSandbox({ perlFeatures: ':5.36 defer' });

  test('are all on, and prototypes still work', async () => {
    const { stdout } = await perl('sub f($$) {} sub g($x) { $x } { defer { say g 2 } say prototype "f" }');
    assert.equal(stdout, '$$\n2\n');
  });
});

describe('signatures, asked for by name', () => {
  const { perl } = useSandbox({ perlFeatures: ':5.42 signatures' });

  test('leave no room for prototypes', async () => {
    assert.match((await perl('sub f($$) {}')).message, /in a subroutine signature/);
  });
});

test('what is no feature is refused, with the reason', () => {
  assert.throws(
    () => createSandbox({ perlFeatures: 'say nope' }),
    /perlFeatures: "say nope" has "nope", which is no feature/,
  );
  assert.throws(() => createSandbox({ perlFeatures: ':5.44' }), /a bundle from ":5.10" to ":5.42"/);
  assert.throws(() => createSandbox({ perlFeatures: '' }), /":default" is plain Perl/);
  assert.throws(() => createSandbox({ perlFeatures: 5 }), /must be a string/);
  assert.match(loadSettings({ PERL_FEATURES: '5.36' }).problems.join(), /PERL_FEATURES.*write ":5.36"/);
  assert.equal(loadSettings({}).settings.PERL_FEATURES, ':5.42');
});
