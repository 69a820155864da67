import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PlainChannels } from '../../src/irc/plain-channels.ts';
import { parse } from './fakes.ts';

const refusal = (words: string, numeric = 404) => parse(`:s ${numeric} bot #a :${words}`);
const UNEXPLAINED = refusal('Cannot send to channel');

function afterSending(...texts: string[]) {
  const clock = { now: 0 };
  const channels = new PlainChannels(() => clock.now);
  for (const text of texts) channels.sent('#a', { person: 'ann', text, asPlain: () => text });
  return { channels, clock };
}

test('refused replies come back in order, and only those with formatting', () => {
  const { channels } = afterSending('\x021', 'plain', '2\t');
  const again = [UNEXPLAINED, refusal('No control codes', 408)].map((each) => channels.refused('#a', each)?.text);
  assert.deepEqual([again, channels.isPlain('#a'), channels.isPlain('#b')], [['\x021', '2\t'], true, false]);
});

test('a channel that refuses us for another cause is not taken for a plain one', () => {
  const { channels, clock } = afterSending('\x021', '\x022');
  assert.equal(channels.refused('#a', refusal('Cannot send to channel (+m is set)')), undefined);
  assert.equal(channels.refused('#a', UNEXPLAINED)?.text, '\x021');
  clock.now += 10_000;
  assert.deepEqual([channels.refused('#a', UNEXPLAINED), channels.isPlain('#a')], [undefined, false]);
});

test('what the channel took before +c is not sent again', () => {
  const { channels } = afterSending('\x02taken');
  channels.modesChanged('#a', '+c');
  channels.sent('#a', { person: 'ann', text: '\x02refused' });
  assert.equal(channels.refused('#a', UNEXPLAINED)?.text, '\x02refused');
});
