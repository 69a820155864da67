import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import manifest from '#package.json' with { type: 'json' };
import { RELEASE } from '../../../src/languages/php/release.ts';

const checkout = fileURLToPath(new URL('../../..', import.meta.url));
const installed = join(checkout, 'node_modules', RELEASE.package);

// The layout of both a local and a global install, with the parts of dist/ that PHP needs.
const modules = join(mkdtempSync(join(tmpdir(), 'sandcamel-test-')), 'node_modules');
const peer = join(modules, RELEASE.package);
for (const part of ['package.json', 'bin', 'dist/cli.js', 'dist/chunks', 'dist/worker.cjs', 'dist/php']) {
  cpSync(join(checkout, part), join(modules, 'sandcamel', part), { recursive: true });
}
for (const name of Object.keys(manifest.dependencies))
  symlinkSync(join(checkout, 'node_modules', name), join(modules, name));
mkdirSync(dirname(peer));
after(() => rmSync(dirname(modules), { recursive: true }));

function sandcamel(...args) {
  const env = { IRC_SERVER: '127.0.0.1', IRC_NICK: 'camel', IRC_CHANNELS: '#test' };
  return spawnSync(process.execPath, ['sandcamel/bin/sandcamel.js', ...args], { cwd: modules, env, encoding: 'utf8' });
}

function fakePeer(t, version) {
  mkdirSync(dirname(join(peer, RELEASE.file)), { recursive: true });
  writeFileSync(join(peer, 'package.json'), JSON.stringify({ version }));
  writeFileSync(join(peer, RELEASE.file), '\0asm\x01\0\0\0');
  t.after(() => rmSync(peer, { recursive: true }));
}

test('without the package, PHP is not on offer, and check says how to get it', () => {
  const { status, stderr } = sandcamel('check');
  assert.equal(status, 0, stderr);
  assert.match(stderr, /PHP is not on offer: install the package @php-wasm\/web-8-5@[\d.]+ .*WITH_PHP=true/);
  assert.match(sandcamel('eval', '--lang', 'php', '6 * 7').stderr, /not supported|install the package/);
});

test('with the package beside ours, it runs', (t) => {
  symlinkSync(installed, peer);
  t.after(() => rmSync(peer));
  assert.equal(sandcamel('eval', '--lang', 'php', '6 * 7').stdout, '42\n');
  assert.doesNotMatch(sandcamel('check').stderr, /install the package/);
});

test('another version is not run', (t) => {
  fakePeer(t, '9.9.9');
  assert.match(sandcamel('check').stderr, /in place of version 9\.9\.9/);
});

test('nor is another file under the right version', (t) => {
  fakePeer(t, RELEASE.version);
  const { status, stderr } = sandcamel('eval', '--lang', 'php', '6 * 7');
  assert.notEqual(status, 0);
  assert.match(stderr, /is not the file of @php-wasm/);
});

test('the manifest asks for the version that we know, and the build holds nothing of it', () => {
  assert.equal(manifest.peerDependencies[RELEASE.package], RELEASE.version);
  assert.equal(JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8')).version, RELEASE.version);
  assert.deepEqual(readdirSync(join(checkout, 'dist/php')), ['guest.js']);
});
