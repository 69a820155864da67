import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ChannelList } from '../../src/irc/channel-list.ts';
import { ChannelKeeper } from '../../src/irc/channels.ts';
import { fakeServer, parse, recordingLog } from './fakes.ts';

const HOUR = 3_600_000;
const JOINED = ':bot!u@h JOIN #A';
const KICKED = ':op!u@h KICK #a Bot :go';

const listOf = (channels) => new ChannelList(channels, fakeServer().same);

function connect(wanted = listOf([{ name: '#a' }])) {
  const server = fakeServer();
  const { log, logs } = recordingLog();
  const keeper = new ChannelKeeper({ wanted, server, log, isSelf: (nick) => server.same(nick, 'bot') });
  keeper.joinAll();
  const hear = (...lines: string[]) => {
    for (const line of lines) keeper.handle(parse(line));
  };
  const sentWithin = (ms: number) => {
    server.advance(ms);
    return server.takeSent();
  };
  return { keeper, wanted, server, logs, hear, sentWithin, joins: server.takeSent() };
}

test('keys pair up with their channels', () => {
  const { joins } = connect(listOf([{ name: '#a' }, { name: '#b', key: 'x' }, { name: '#c', key: 'y' }]));
  assert.deepEqual(joins, ['JOIN #b,#c,#a x,y']);
});

test('many long names are spread over lines that fit', () => {
  const names = Array.from({ length: 40 }, (_, i) => `#${'é'.repeat(40)}${i}`);
  const { joins } = connect(listOf(names.map((name) => ({ name }))));
  assert.ok(joins.every((line) => Buffer.byteLength(line) <= 510));
  assert.deepEqual(
    joins.flatMap((line) => line.slice('JOIN '.length).split(',')),
    names,
  );
});

test('after a kick it rejoins once, after a pause, and a second kick holds across connections', () => {
  const { wanted, hear, sentWithin } = connect();
  hear(JOINED, KICKED);
  assert.deepEqual(sentWithin(4999), []);
  assert.deepEqual(sentWithin(1), ['JOIN #a']);
  hear(JOINED, KICKED);
  assert.deepEqual(sentWithin(HOUR), []);
  assert.deepEqual(connect(wanted).joins, []);
  wanted.add('#a', undefined);
  assert.deepEqual(connect(wanted).joins, ['JOIN #a']);
});

test('a kick long after the last is a first one again', (t) => {
  t.mock.timers.enable({ apis: ['Date'] });
  const { hear, sentWithin } = connect();
  hear(JOINED, KICKED, JOINED);
  t.mock.timers.tick(HOUR);
  hear(KICKED);
  assert.deepEqual(sentWithin(5000), ['JOIN #a']);
});

test('only an invitation to a wanted channel is followed', () => {
  const { hear, sentWithin } = connect();
  hear(JOINED, KICKED, JOINED, KICKED, ':op!u@h INVITE bot #other', ':op!u@h INVITE ann #a');
  assert.deepEqual(sentWithin(0), []);
  hear(':op!u@h INVITE bot #a');
  assert.deepEqual(sentWithin(0), ['JOIN #a']);
});

test('a refusal of any kind is logged, and retried ever more slowly until it works', () => {
  const { server, logs, hear, sentWithin } = connect();
  hear(':s 926 bot #a :Channel is forbidden');
  assert.match(logs.items[0], /^warn: cannot join #a: .*Channel is forbidden/);
  assert.deepEqual(sentWithin(15_000), ['JOIN #a']);
  const tries = sentWithin(HOUR).length;
  assert.ok(tries >= 8 && tries <= 14, `${tries} tries`);
  hear(JOINED);
  assert.equal(server.timers.size, 0);
});

test('after a forward it leaves at once, and asks for its own channel again', () => {
  const { keeper, logs, hear, sentWithin } = connect();
  hear(':s 470 bot #a #overflow :Forwarding to another channel', ':bot!u@h JOIN #Overflow');
  assert.deepEqual([sentWithin(0), keeper.count], [['PART #Overflow'], 0]);
  assert.match(logs.items[0], /^warn: #a forwards us to #overflow/);
  hear(':op!u@h KICK #overflow bot :go');
  assert.deepEqual(sentWithin(15_000), ['JOIN #a']);
});

test('a forward to one of its own channels is kept, unless it stays out of that', () => {
  const { keeper, hear, sentWithin } = connect(listOf([{ name: '#a' }, { name: '#b' }]));
  const forward = [':s 470 bot #b #a :Forwarding', JOINED];
  hear(...forward);
  assert.deepEqual([sentWithin(0), keeper.count], [[], 1]);
  hear(KICKED, JOINED, KICKED, ...forward);
  assert.deepEqual([sentWithin(0), keeper.count], [['PART #A'], 0]);
});

test('a refusal to join shows that a channel is lost, and a refusal to speak does not', () => {
  for (const [refusal, isLost] of [
    ['473 bot #a :Cannot join channel (+i)', true],
    ['474 bot #a :Banned', true],
    ['477 bot #a :You need to be identified to a registered account to join this channel', true],
    ['489 bot #a :Cannot join channel; SSL users only', true],
    ['477 bot #a :You need to be identified to a registered account to message this channel', false],
    ['404 bot #a :Cannot send to channel', false],
  ]) {
    const { hear, sentWithin } = connect();
    hear(JOINED, `:s ${refusal}`);
    assert.deepEqual(sentWithin(15_000), isLost ? ['JOIN #a'] : [], refusal);
  }
});

test('a channel taken off the list is not tried again', () => {
  const { wanted, sentWithin } = connect();
  assert.equal(wanted.remove('#A'), true);
  assert.deepEqual(sentWithin(HOUR), []);
});

test('names and keys that would mean something else are refused, and the list is bounded', () => {
  const wanted = listOf([]);
  for (const name of ['0', 'perl', '#a,0', '#a b', '#a\rQUIT']) assert.match(wanted.add(name), /not a channel name/);
  for (const key of ['a b', 'a,b', ':a']) assert.match(wanted.add('#a', key), /key/);
  for (let i = 0; i < 200; i++) wanted.add(`#${i}`);
  assert.match(wanted.add('#more'), /limit/);
});
