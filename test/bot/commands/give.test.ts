import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chosenLanguages } from '../../../src/languages/index.ts';
import { startChat } from '../chat.ts';

const members = ['bob', 'a-nick-that-is-rather-long', 'chanserv', 'sand[camel]'];

test('the asker is told what cannot be given', async () => {
  const { say, requests, network } = startChat({ members, admins: ['*!*@*'], languages: chosenLanguages(['perl']) });
  for (const [line, reply] of [
    ['!give bob', 'usage: !give NICK COMMAND'],
    ['!give bob eval', 'usage: !eval CODE'],
    ['!give cy eval 1', 'cy is not in this channel'],
    ['!give \x01ACTION\x01 eval 1', 'that nick is not in this channel'],
    ['!give ChanServ eval op ann', 'I give only to people'],
    ['!give sand[camel] eval 1', 'I give only to people'],
    ['!give bob a beer', 'I have no such command; !help lists them'],
    ['!give bob js 1', 'I have no such command; !help lists them'],
    ['!give bob give bob eval 1', '!give cannot be given'],
    ['!give bob part', '!part cannot be given'],
  ]) {
    assert.equal(await say(line), `ann: ${reply}`);
  }
  assert.equal(await say('!give bob eval 1', { channel: null }), 'that works only in a channel');
  assert.deepEqual([requests, network], [[], []]);
});

test('whatever is given, the line fits and says plainly who asked', async () => {
  const { say } = startChat({ members });
  assert.equal(await say('!give bob: !eval a\x0301,01b'), 'bob: a\x0301,01b\x0f [from ann]');
  for (const command of [`eval ${'é'.repeat(300)}`, 'more', 'help']) {
    const reply = await say(`!give ${members[1]} ${command}`, { replyBytes: 150 });
    assert.match(reply, /^a-nick-that-is-rather-long: .*….* \[from ann\]$/);
    assert.ok(Buffer.byteLength(reply) <= 150);
  }
});

test('a hint follows the note on who asked, and is the one to go when the line is full', async () => {
  const { say } = startChat({ members, evaluate: () => ({ value: '1', attempted: ['process'] }) });
  assert.equal(await say('!give bob eval x'), 'bob: 1 [from ann] [hint: there are no processes in this sandbox]');
  assert.equal(await say('!give bob eval x', { replyBytes: 60 }), 'bob: 1 [from ann]');
});
