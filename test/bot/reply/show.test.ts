import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startChat } from '../chat.ts';

const NOTE = /…? \[\+\d+ lines?: !more\]$/;
const stdout = 'a\tb\x02'.repeat(30);
const pictured = 'a␉b␂'.repeat(30);

async function readOn(say, first, from) {
  const replies = [first];
  while (NOTE.test(replies.at(-1))) replies.push(await say('!more', from));
  for (const reply of replies) assert.ok(Buffer.byteLength(reply) <= from.replyBytes, reply);
  return replies.map((reply) => reply.replace('ann: ', '').replace(NOTE, '')).join('');
}

test('a plain channel gets pictures for the codes of the answer, and for none of ours', async () => {
  const { say } = startChat({ evaluate: () => ({ stdout: '\x02a\t', stderr: '\x034b\x0f' }), members: ['bob'] });
  assert.equal(await say('!eval x', { plain: true }), 'ann: ␂a␉ [stderr: ␃4b␏]');
  assert.equal(await say('!give bob eval x', { plain: true }), 'bob: ␂a␉ [stderr: ␃4b␏] [from ann]');
  assert.equal(await say('!s/y\tz//', { plain: true }), 'ann: no match: "y␉z" is not in your last snippet');
});

test('what pictures push out of a line waits for !more, whether the channel was known to be plain or not', async () => {
  const { say, send } = startChat({ evaluate: () => ({ stdout }) });
  const from = { replyBytes: 150, plain: true };
  assert.equal(await readOn(say, await say('!eval x', from), from), pictured);
  for (const line of ['!eval x', '!all']) {
    const refused = await send(line, { replyBytes: 150 });
    assert.equal(refused.text, `ann: ${stdout}`);
    assert.equal(await readOn(say, refused.asPlain(), from), pictured);
  }
});

test('a reply that is sent again keeps its notes, and leaves a later output alone', async () => {
  const { say, send } = startChat({
    evaluate: ({ code }) => (code === 'x' ? { stdout, exitCode: 3 } : { stdout: '1\n2' }),
    members: ['bob'],
  });
  const refused = await send('!give bob eval x', { replyBytes: 150 });
  await say('!eval y');
  assert.match(refused.asPlain(), /^bob: [ab␉␂]+… \[\+1 line: !more\] \[exit 3\] \[from ann\]$/);
  assert.equal(await say('!more'), 'ann: 2');
});
