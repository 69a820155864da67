import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { supervised } from '../support/daemon.ts';
import { scratch } from '../support/scratch.ts';

test('at a real terminal’s prompt, commands need no prefix, and quit leaves', { timeout: 120_000 }, async (t) => {
  const env = {
    PATH: process.env.PATH,
    NODE: process.execPath,
    BIN: `${import.meta.dirname}/../../bin/sandcamel.js`,
    NO_COLOR: '1',
    EVAL_WORKERS: '1',
  };
  const child = supervised(spawn('script', ['-qec', '"$NODE" "$BIN" console', '/dev/null'], { env, cwd: scratch }));
  t.after(() => child.kill());
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text;
  });
  async function shown(pattern) {
    while (!pattern.test(screen)) await once(child.stdout, 'data');
    return pattern.exec(screen)[1];
  }

  await shown(/> /);
  for (const [line, reply] of [
    ['say for 1, 2', /^1 \[/],
    ['more', /^2$/],
    ['help', /^I run Perl/],
    ['js typeof 1', /^'number'$/],
    ['eval { die "a\\n" }; "caught $@"', /^caught a$/],
    ['time', /^\d{10}$/],
    ['join "-", 1, 2', /^1-2$/],
  ]) {
    screen = '';
    child.stdin.write(`${line}\r`);
    assert.match(await shown(/you: (.*?)\r+\n/), reply);
  }
  child.stdin.write('quit\r');
  assert.deepEqual(await once(child, 'close'), [0, null]);
});
