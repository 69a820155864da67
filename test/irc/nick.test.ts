import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NickKeeper } from '../../src/irc/nick.ts';
import { fakeServer, parse, recordingLog } from './fakes.ts';

function setUp(wanted: string, tokens = {}) {
  const server = fakeServer(tokens);
  const gaveUp: string[] = [];
  const keeper = new NickKeeper({ wanted, server, log: recordingLog().log, giveUp: (reason) => gaveUp.push(reason) });
  const hear = (line: string) => {
    keeper.handle(parse(line));
    return server.takeSent();
  };
  return { server, keeper, hear, gaveUp };
}

function registeredAs(nick: string, wanted: string, tokens = {}) {
  const parts = setUp(wanted, tokens);
  parts.hear(`:s 001 ${nick} :Welcome`);
  parts.keeper.watch();
  return parts;
}

test('variants come to fit nine characters, and in the end it gives up', () => {
  const { hear, gaveUp } = setUp('sandcamel');
  assert.deepEqual(hear(':s 433 * sandcamel :In use'), ['NICK sandcamel_']);
  assert.deepEqual(hear(':s 432 * sandcamel_ :Too long'), ['NICK sandcame_']);
  for (let i = 0; i < 6; i++) assert.match(hear(':s 437 * x :Unavailable')[0], /^NICK sandcam\d\d$/);
  assert.deepEqual(hear(':s 433 * x :In use'), []);
  assert.match(gaveUp[0], /check IRC_NICK/);
});

test('a nick that is refused as too long is never followed by a longer one', () => {
  const long = 'a-camel-with-a-very-long-name-indeed';
  assert.deepEqual(setUp(long).hear(`:s 432 * ${long} :Nickname too long, max. 12 characters`), ['NICK a-camel-with']);
  const { hear, keeper } = setUp(long);
  const lengths = Array.from({ length: 5 }, () => hear(':s 432 * x :Erroneous Nickname') && keeper.current.length);
  assert.deepEqual(lengths, [30, 16, 9, 8, 7]);
  assert.deepEqual(hear(':s 433 * x :In use'), ['NICK a-came_']);
});

for (const sign of [':BOT{!u@h QUIT :bye', ':bot[!u@h NICK other', ':s 731 bot[_ :a,bot[', ':s 303 bot[_ :']) {
  test(`it takes its nick back on ${sign}`, () => {
    const { keeper, server, hear } = registeredAs('bot[_', 'bot[');
    assert.deepEqual(hear(sign), ['NICK bot[']);
    hear(':bot[_!u@h NICK :bot[');
    assert.equal(keeper.current, 'bot[');
    assert.equal(server.timers.size, 0);
  });
}

test('it leaves a nick that is still held', () => {
  const { hear } = registeredAs('bot_', 'bot');
  assert.deepEqual([...hear(':bot!u@h NICK BOT'), ...hear(':s 303 bot_ :Bot'), ...hear(':ann!u@h QUIT :bye')], []);
});

test('a lost race keeps the variant, and it looks again later', () => {
  const { keeper, server, hear } = registeredAs('bot_', 'bot', { MONITOR: '30' });
  assert.deepEqual(hear(':bot!u@h QUIT :bye'), ['MONITOR + bot', 'NICK bot']);
  assert.deepEqual(hear(':s 731 bot_ :bot'), []);
  assert.deepEqual(hear(':s 433 bot_ bot :In use'), []);
  assert.equal(keeper.current, 'bot_');
  assert.deepEqual(hear(':bot!u@h QUIT :bye again'), ['NICK bot']);
  server.advance(15_000);
  assert.deepEqual(hear(':s 303 bot_ :'), ['ISON bot', 'NICK bot']);
});

test('a nick that the server shortened is the wanted one', () => {
  assert.equal(registeredAs('abcde', 'abcdefgh', { NICKLEN: '5' }).server.timers.size, 0);
});

test('it does not fight services that rename it', () => {
  const { keeper, server, hear } = registeredAs('bot', 'bot');
  hear(':bot!u@h NICK Guest1');
  assert.equal(keeper.current, 'Guest1');
  server.advance(59_000);
  assert.deepEqual(hear(':s 731 Guest1 :bot'), []);
  server.advance(60_000);
  assert.equal(hear(':s 303 Guest1 :').at(-1), 'NICK bot');
});
