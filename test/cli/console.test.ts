import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { runConsole } from './run-console.ts';

const TABLE = /^\| you type \| the bot answers \|\n\|[ |-]+\n((?:\|.*\n)+)/gm;
const ROW = /^\| (`+)(.+?) ?\1 \| (?:`(.+)`|nothing\b.*) \|$/;

const anyTime = (reply) => reply.replace(/\[\d+\.\d ms\]$/, '[N ms]');

test('every row of docs/commands.md is what the console answers', () => {
  const manual = readFileSync(new URL('../../docs/commands.md', import.meta.url), 'utf8');
  const rows = [...manual.matchAll(TABLE)]
    .flatMap(([, body]) => body.trimEnd().split('\n'))
    .map((row) =>
      (ROW.exec(row) ?? assert.fail(`not a row: ${row}`)).slice(2).map((cell) => cell?.replaceAll('\\|', '|')),
    );
  assert.equal(rows.filter(([, reply]) => reply).length, manual.match(/\| `you: /g).length);

  const replies = runConsole(rows.map(([typed]) => `${typed}\n`).join(''));
  assert.deepEqual(
    replies.map(anyTime),
    rows.flatMap(([, reply]) => (reply ? anyTime(reply) : [])),
  );
});

test('piped lines follow the settings but for the rate limit, with CRLF or no last newline', () => {
  const settings = { COMMAND_PREFIX: '.', IRC_NICK: 'camelia', RATE_LIMIT_PER_MINUTE: '1', ADMINS: '*!*@console' };
  const input = `6 * 7\n\n!eval 1\n.eval 2\r\n${'camelia: 3\n'.repeat(10)}.join #perl`;
  assert.deepEqual(runConsole(input, settings), [
    'you: 2',
    ...Array(10).fill('you: 3'),
    'you: the console has no channels',
  ]);
});

test('a flood of output and a module that needs XS get one short line each', () => {
  const input = '!eval say "y" x 1000 while 1\n!eval package Foo; require XSLoader; XSLoader::load("Foo")\n';
  const [flood, xs] = runConsole(input);
  assert.match(flood, /^you: y+… \[\+\d+ lines: !more\] \[output limit: 1 MB\]$/);
  assert.equal(xs, 'you: [error: the module Foo needs XS (compiled C), which this Perl cannot load]');
});

test('a piped line that is not UTF-8 is read as Windows-1252', () => {
  const input = Buffer.concat([Buffer.from('!eval "\xe9\x80"\n', 'latin1'), Buffer.from('!js "é…\u2028".length\n')]);
  assert.deepEqual(runConsole(input), ['you: é€', 'you: 3']);
});
