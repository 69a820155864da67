import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { runBash } from '../languages/perl/shell/bash.ts';
import { runConsole } from './run-console.ts';

const oneLiners = readFileSync(new URL('one-liners.txt', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n');

/** The reply to `!evalnl` that the machine's bash and perl call for. */
function nativeReply(line) {
  const { stdout, stderr, status } = runBash(line.replaceAll('␤', '\n'));
  const [printed, complaint] = [stdout, stderr].map((bytes) => String(bytes).replace(/\n$/, '').replaceAll('\n', '␤'));
  if (complaint) return `you: ${printed} [${status === 0 ? 'stderr' : 'error'}: ${complaint}]`;
  return status === 0 ? `you: ${printed}` : `you: ${printed} [exit ${status}]`;
}

test('pasted one-liners give what bash and perl give', async (t) => {
  const replies = runConsole(oneLiners.map((line) => `!evalnl ${line}\n`).join(''));
  for (const [index, line] of oneLiners.entries()) {
    await t.test(line, () => assert.equal(replies[index], nativeReply(line)));
  }
});
