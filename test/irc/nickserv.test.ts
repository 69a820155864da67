import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NickServLogin } from '../../src/irc/nickserv.ts';
import { fakeServer, parse, recordingLog } from './fakes.ts';

const IDENTIFY = 'PRIVMSG NickServ :IDENTIFY hunter2';
const PROMPT = 'NOTICE bot :This nickname is registered and protected.';
const services = (rest: string) => `:NickServ!services@services.test ${rest}`;

function setUp({ nick = 'bot', tokens = {}, ...options } = {}) {
  const server = fakeServer(tokens);
  const { log, logs } = recordingLog();
  const proceed = () => server.send('JOIN');
  const isSelf = (name: string) => name === nick;
  const login = new NickServLogin({ password: 'hunter2', account: 'bot', server, log, isSelf, proceed, ...options });
  const hear = (line: string) => {
    login.handle(parse(line));
    return server.takeSent();
  };
  const start = () => {
    login.start();
    return server.takeSent();
  };
  return { server, logs, hear, start };
}

for (const sign of [
  ':s 900 bot bot!u@h bot :You are now logged in as bot',
  ':bot MODE bot :+R',
  services('NOTICE bot :You are successfully identified as \x02bot\x02.'),
  services('PRIVMSG bot :Password accepted - you are now recognized.'),
]) {
  test(`it joins on ${JSON.stringify(sign)}`, () => {
    const { server, hear, start } = setUp({ tokens: { NETWORK: 'OFTC' } });
    assert.deepEqual([start(), hear(services(PROMPT)), hear(sign)], [[IDENTIFY], [], ['JOIN']]);
    server.advance(60_000);
    assert.deepEqual(server.takeSent(), []);
  });
}

test('without an answer it joins after a short wait, and asks again after a late one', () => {
  const { server, logs, hear, start } = setUp();
  start();
  assert.deepEqual(hear(':ann!u@h NOTICE bot :You are now identified'), []);
  server.advance(5000);
  assert.deepEqual(server.takeSent(), ['JOIN']);
  assert.match(logs.items[0], /^warn: NickServ has not identified us/);
  assert.deepEqual(hear(':s 900 bot x bot :Logged in'), ['JOIN']);
});

test('a refusal is logged without its words', () => {
  const { logs, hear, start } = setUp();
  start();
  assert.deepEqual(hear(services('NOTICE bot :hunter2 is not a registered nickname.')), ['JOIN']);
  assert.match(logs.items.join(), /check IRC_NICKSERV_PASSWORD/);
  assert.doesNotMatch(logs.items.join(), /hunter2/);
});

test('services that return get the password, and a person who asks for it does not', () => {
  const { hear, start } = setUp();
  start();
  assert.deepEqual(hear(':s 401 bot NickServ :No such nick'), ['JOIN']);
  assert.deepEqual([...hear(`:NickServ!u@home.test ${PROMPT}`), ...hear(`:NickServ_!u@services.test ${PROMPT}`)], []);
  assert.deepEqual(hear(services(PROMPT)), [IDENTIFY]);
});

test('under another nick it names the account, in the order that the network wants', () => {
  assert.deepEqual(setUp({ nick: 'bot_' }).start(), ['PRIVMSG NickServ :IDENTIFY bot hunter2']);
  assert.deepEqual(setUp({ nick: 'bot_', tokens: { NETWORK: 'OFTC' } }).start(), [`${IDENTIFY} bot`]);
});

test('once a certificate has identified it, the password is not sent', () => {
  const { hear, start } = setUp();
  assert.deepEqual([hear(':s 900 bot x bot :Logged in'), start()], [[], ['JOIN']]);
});
