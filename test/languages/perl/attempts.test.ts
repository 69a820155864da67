import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSandbox } from '../../sandbox/support.ts';

const { perl } = useSandbox();

const CASES = {
  process: [
    'system "ls"',
    'exec "ls"',
    'fork',
    '`ls`',
    'qx{ls}; 1',
    'open F, "ls |"',
    'open F, "|-", "wc", "-l"',
    'open F, "-|"',
  ],
  network: [
    'socket S, 2, 1, 0',
    'connect S, ""',
    'gethostbyname "example.invalid"',
    'gethostbyaddr "abcd", 2',
    'use IO::Socket::INET; IO::Socket::INET->new(LocalPort => 8080, Listen => 1)',
  ],
  '': ['pipe R, W', 'socketpair A, B, 1, 1, 0', 'wait', 'kill 0, $$', 'getprotobyname "tcp"', 'sub never { fork } 1'],
};

for (const [attempt, snippets] of Object.entries(CASES)) {
  test(`what counts as an attempt at ${attempt || 'nothing'}`, async () => {
    for (const code of snippets) assert.equal(((await perl(code)).attempted ?? []).join(), attempt, code);
  });
}
