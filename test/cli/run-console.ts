import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../../bin/sandcamel.js', import.meta.url));

/** Pipes the input into the built console, and gives its replies. */
export function runConsole(input, settings = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, 'console'], {
    input,
    encoding: 'utf8',
    cwd: import.meta.dirname,
    env: { PATH: process.env.PATH, EVAL_WORKERS: '1', ...settings },
    timeout: 120_000,
  });
  assert.equal(status, 0, stderr);
  return stdout.split('\n').slice(0, -1);
}

export const NO_HINT = /\[error: (?!.*\[hint)/;

/** Each row is a line and its reply, or a pattern for that. */
export function assertAnswers(rows, settings = {}) {
  const replies = runConsole(rows.map(([typed]) => `${typed}\n`).join(''), { EVAL_TIMEOUT_MS: '60000', ...settings });
  assert.equal(replies.length, rows.length);
  for (const [index, [typed, expected]] of rows.entries()) {
    const reply = replies[index].replace(/^you: /, '');
    if (expected instanceof RegExp) assert.match(reply, expected, typed);
    else assert.equal(reply, expected, typed);
  }
}
