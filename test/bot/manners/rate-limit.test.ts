import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startChat } from '../chat.ts';

test('a flood is told once, outlasts a nick change, and leaves others alone', async () => {
  const { say, wait, refusals } = startChat({ rateLimitPerMinute: 2 });
  await say('chatter and !unknown commands do not count');
  assert.equal(await say('!eval 1'), 'ann: 1');
  wait(20_000);
  assert.equal(await say('!eval 2', { channel: null }), '2');
  assert.equal(await say('!help'), 'ann: slow down: too many commands, try again in 40 s');
  assert.equal(await say('!eval 3', { nick: 'ann2', user: 'ann', host: 'ann.example' }), null);
  assert.equal(await say('!eval 4', { nick: 'bob' }), 'bob: 4');
  wait(40_000);
  assert.equal(await say('!eval 5'), 'ann: 5');
  assert.equal(await say('!eval 6'), null);
  assert.deepEqual(refusals, ['rate-limit', 'rate-limit', 'rate-limit']);

  wait(61_000);
  await Promise.all([say('!eval 7'), say('!eval 8')]);
  assert.match(await say('!eval 9'), /slow down/);
});

test('an account counts as one person on any host, and apart from its host', async () => {
  const { say } = startChat({ rateLimitPerMinute: 1 });
  await say('!eval 1', { account: 'ann' });
  assert.match(await say('!eval 1', { account: 'Ann', host: 'phone' }), /slow down/);
  assert.equal(await say('!eval 1', { account: 'flatmate' }), 'ann: 1');
});

test('each relayed person has a limit, and their bridge has that of five', async () => {
  const { say } = startChat({ rateLimitPerMinute: 1, relayNicks: ['ann'] });
  assert.equal(await say('<a> !eval 1'), 'a: 1');
  assert.match(await say('<a> !eval 1'), /^a: slow down/);
  for (const name of 'bcde') assert.equal(await say(`<${name}> !eval 1`), `${name}: 1`);
  assert.match(await say('<f> !eval 1'), /^f: slow down/);
  assert.equal(await say('<f> !eval 1'), null);
  const replies = await Promise.all(Array.from({ length: 50 }, (_, n) => say(`<guest${n}> !eval 1`)));
  assert.equal(replies.filter(Boolean).length, 9);
});

test('each of those who share a host is told once, even with the same user name', async () => {
  const { say } = startChat({ rateLimitPerMinute: 1, members: ['ann', 'bob', 'cy'] });
  await say('!eval 1');
  const people = [{ nick: 'ann' }, { nick: 'bob' }, { nick: 'cy', user: 'ann' }];
  const ask = (who) => say('!eval 1', { ...who, host: 'ann.example' });
  for (const who of people) assert.match(await ask(who), new RegExp(`^${who.nick}: slow down`));
  for (const who of people) assert.equal(await ask(who), null);
});

test('so is each of them in private', async () => {
  const { say } = startChat({ rateLimitPerMinute: 1, members: ['ann', 'bob'] });
  const ask = (nick, text) => say(text, { nick, user: 'web', host: 'gateway', channel: null });
  await ask('ann', 'eval 1');
  for (const nick of ['ann', 'bob']) {
    assert.match(await ask(nick, 'eval 1'), /^slow down/);
    assert.match(await ask(nick, 'hello'), /try !help$/);
  }
});

test('an admin who is over the limit can still steer', async () => {
  const { say } = startChat({ rateLimitPerMinute: 1, admins: ['*!*@ann.example'] });
  await say('!eval 1');
  assert.match(await say('!eval 1'), /slow down/);
  assert.match(await say('!ignore bob'), /^ann: ignoring/);
});
