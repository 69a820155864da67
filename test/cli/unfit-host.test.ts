import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { test } from 'node:test';
import { folderWith } from '../support/daemon.ts';
import { sandcamel } from '../support/program.ts';

const ROOT = `${import.meta.dirname}/../..`;
const OLD_GLIBC = "process.report.getReport = () => ({ header: { glibcVersionRuntime: '2.31' } });";
const NODE_OPTIONS = `--require ${folderWith({ 'old.cjs': OLD_GLIBC })}/old.cjs`;
const NEED = 'the sandbox needs Linux with glibc 2.34 or later, but this host has glibc 2.31';

test('each command that runs snippets stops with one line, and check warns', async () => {
  for (const args of [['eval', '1'], ['console'], ['serve']]) {
    const { code, stderr } = await sandcamel(args, { env: { NODE_OPTIONS } });
    assert.equal(code, 1);
    assert.match(stderr, new RegExp(`^sandcamel: ${NEED}.*\n$`));
  }
  assert.match((await sandcamel(['check'], { env: { NODE_OPTIONS } })).stderr, new RegExp(`warning: ${NEED}`));
});

test("the library's createSandbox throws that line", () => {
  const script = "try { (await import('sandcamel')).createSandbox() } catch (error) { console.log(error.message) }";
  const options = { cwd: ROOT, env: { NODE_OPTIONS }, encoding: 'utf8', timeout: 60_000 };
  assert.match(spawnSync(process.execPath, ['-e', script], options).stdout, new RegExp(`^${NEED}`));
});

test("where the pinned Node cannot run, npm's scripts still name the need", () => {
  const PATH = folderWith({ node: '#!/bin/sh\necho Error relocating >&2\nexit 127\n' });
  chmodSync(`${PATH}/node`, 0o755);
  const env = { PATH, NODE_OPTIONS, npm_node_execpath: process.execPath, npm_package_name: 'sandcamel' };
  for (const args of [['bin/sandcamel.js', 'eval', '1'], ['scripts/prepare.js']]) {
    const { status, stderr } = spawnSync('/bin/sh', ['bin/with-node.sh', ...args], {
      cwd: ROOT,
      env,
      encoding: 'utf8',
    });
    assert.equal(status, 1);
    assert.match(stderr, /^sandcamel: .*Linux with glibc 2\.34.*\n$/);
  }
});
