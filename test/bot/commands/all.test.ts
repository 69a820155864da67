import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startChat } from '../chat.ts';

test('!all starts from the top, and is each person’s own in each place', async () => {
  const { say } = startChat();
  await say('!eval a␤\t b␤␤  c');
  await say('!more');
  assert.equal(await say('!all'), 'ann: a␤b␤␤c');
  assert.match(await say('!all', { nick: 'bob' }), /no output of yours/);
  assert.match(await say('!all', { channel: null }), /no output of yours/);
});

test('!more goes on where !all was cut', async () => {
  const { say } = startChat({ evaluate: () => ({ stdout: `${'  x\n'.repeat(150)}end` }) });
  await say('!eval x');
  const [, start] = /^ann: (.*)… \[\+1 line: !more\]$/.exec(await say('!all'));
  assert.equal(start + (await say('!more')).slice('ann: '.length), `${'x␤'.repeat(150)}end`);
});
