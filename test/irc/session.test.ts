import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { echo, runNetwork, scriptedServer } from './scripted.ts';

const from = (nick: string, text: string, target = '#t') => `:${nick}!u@h PRIVMSG ${target} :${text}`;
const timeTag = (offsetMs: number) => `@time=${new Date(Date.now() + offsetMs).toISOString()}`;
const HOUR = 3_600_000;

async function connected(t, options = {}, respond = echo, tokens?: string) {
  const server = await scriptedServer(t);
  const client = runNetwork(t, server.port, options, respond);
  await server.welcome(tokens);
  return { server, ...client };
}

test('only what a person has just typed reaches the bot', async (t) => {
  const { server, messages } = await connected(t);
  server.send(
    ':ann!u@h NOTICE #t :notice',
    ':irc.test PRIVMSG #t :server',
    from('SandCamel', 'own'),
    from('ann', '\x01ACTION acts\x01'),
    from('ann', 'for operators only', '@#t'),
    from('ann', 'broadcast', '$*'),
    ...['@batch=1', timeTag(-20_000)].map((tag) => `${tag} ${from('ann', tag)}`),
    `${timeTag(-HOUR)} ${from('ann', 'old and private', 'sandcamel')}`,
    `${timeTag(0)};account=anne ${from('ann', 'fresh', '#T')}`,
  );
  await server.sync();
  const sender = { nick: 'ann', user: 'u', host: 'h', account: 'anne' };
  const replyBytes = 512 - ':sandcamel!u@h PRIVMSG #T :\r\n'.length;
  assert.deepEqual(messages.items, [
    { text: 'fresh', sender, channel: '#T', replyBytes, fromBot: false, plain: false },
  ]);
});

for (const skewMs of [-HOUR, HOUR]) {
  test(`history is told by the server's clock, ${skewMs} ms from ours`, async (t) => {
    const { server, messages } = await connected(t);
    server.send(
      `${timeTag(skewMs)} :s PONG s :x`,
      `${timeTag(skewMs - 60_000)} ${from('ann', 'old')}`,
      `${timeTag(skewMs)} ${from('ann', 'new')}`,
    );
    await server.sync();
    assert.deepEqual(
      messages.items.map(({ text }) => text),
      ['new'],
    );
  });
}

test('the room for a reply follows our hostmask', async (t) => {
  const { server, messages } = await connected(t);
  for (const [change, hostmask] of [
    [':s 396 sandcamel a.cloak :is now your host', 'sandcamel!u@a.cloak'],
    [':s 396 sandcamel user@cloak :is now your host', 'sandcamel!user@cloak'],
    [':sandcamel!user@cloak CHGHOST ident some.long.vhost', 'sandcamel!ident@some.long.vhost'],
    [':ann!u@h CHGHOST x y', 'sandcamel!ident@some.long.vhost'],
    [':s 352 sandcamel * i host s sandcamel H :0 Test', 'sandcamel!i@host'],
    [':sandcamel!i@host NICK Guest1', 'Guest1!i@host'],
  ]) {
    server.send(change, from('ann', 'x'));
    assert.equal((await messages.take(/x/)).replyBytes, 512 - `:${hostmask} PRIVMSG #t :\r\n`.length, change);
  }
});

test('whatever the bot returns, one line that fits goes out', async (t) => {
  const { server } = await connected(t, {}, async () => `\x01a\r\nQUIT\0${'é'.repeat(600)}`);
  server.send(from('ann', 'x', 'sandcamel'));
  const line = await server.lines.take(/^PRIVMSG/);
  assert.match(line, /^PRIVMSG ann :␁a␍␊QUIT␀é+…$/);
  assert.ok(Buffer.byteLength(`:sandcamel!u@h ${line}\r\n`) <= 512);
});

test('PONG does not wait behind replies', async (t) => {
  const { server } = await connected(t, { sendIntervalMs: 60_000 });
  server.send(...Array(8).fill(from('ann', 'x')));
  await server.lines.take(/^PRIVMSG/);
  await server.sync();
  assert.equal(server.lines.matching(/^PRIVMSG/).length, 3);
});

test('the channel is told when replies were dropped', async (t) => {
  const { server, logs } = await connected(t, { sendIntervalMs: 100 });
  server.send(...Array(700).fill(from('ann', 'x')));
  await logs.take(/dropped a reply/);
  assert.match(await server.lines.take(/Too much/), /^PRIVMSG #t :Too much at once: I dropped \d+ replies/);
});

test('malformed lines and a failing bot cost nothing but themselves', async (t) => {
  const respond = async ({ text }) => (text === 'fail' ? Promise.reject(new Error('bug')) : text);
  const { server, logs } = await connected(t, {}, respond);
  server.send(' ', ':', '@', 'CAP', ':s 005 x CHANTYPES CHANMODES :x', 'AUTHENTICATE +', '900', '901', 'KICK', '396');
  server.send(':a!u@h PRIVMSG', ':a!u@h PRIVMSG #t', ':sandcamel!u@h NICK', from('ann', 'fail'), from('ann', 'fine'));
  assert.equal(await server.lines.take(/^PRIVMSG/), 'PRIVMSG #t :fine');
  await logs.take(/^error: could not answer/);
});

test("names compare by the server's CASEMAPPING, and the bot mode is the server's", async (t) => {
  const { server, network } = await connected(t, {}, echo, 'CASEMAPPING=ascii BOT=b');
  assert.equal(network.fold('Ann[]'), 'ann[]');
  assert.deepEqual(server.lines.matching(/^MODE/), ['MODE sandcamel +b']);
});

test('a lost connection stops the snippets that were running for it', async (t) => {
  let aborted: Promise<unknown> | undefined;
  const { server, messages } = await connected(t, {}, async (_message, signal) => {
    aborted = once(signal, 'abort');
    await aborted;
    return 'late';
  });
  server.send(from('ann', 'x'));
  await messages.take(/x/);
  server.hangUp();
  await aborted;
  await server.welcome();
  await server.sync();
  assert.deepEqual(server.lines.matching(/^PRIVMSG/), []);
});

test('a server that drops us right after registering is tried ever more slowly', async (t) => {
  const { server, logs } = await connected(t);
  server.send('ERROR :K-lined');
  assert.match(await logs.take(/disconnected/), /\(K-lined\); trying again in 1 s$/);
  await server.welcome();
  server.hangUp();
  assert.match(await logs.take(/disconnected/), /trying again in [23] s$/);
});

test('with SASL set, a server that knows no capabilities gets nothing but a QUIT', async (t) => {
  const server = await scriptedServer(t);
  const { logs, messages } = runNetwork(t, server.port, { sasl: { mechanism: 'PLAIN', account: 'a', password: 'p' } });
  await server.lines.take(/^USER /);
  server.send(':s 001 sandcamel :Welcome', ':s 422 sandcamel :No MOTD', from('ann', 'x', 'sandcamel'));
  await logs.take(/does not offer SASL PLAIN/);
  assert.deepEqual(server.lines.items.slice(3), ['QUIT :Could not log in']);
  assert.deepEqual(messages.items, []);
});

test('being logged out ends the connection', async (t) => {
  const server = await scriptedServer(t);
  const { logs } = runNetwork(t, server.port, { sasl: { mechanism: 'EXTERNAL' } });
  await server.lines.take(/^USER /);
  server.send(':s 903 sandcamel :Success', ':s 001 sandcamel :Welcome', ':s 901 sandcamel x :You are logged out');
  assert.match(await logs.take(/disconnected/), /You are logged out/);
});

test('a password with a line break is neither sent nor logged', async (t) => {
  const server = await scriptedServer(t);
  const { logs } = runNetwork(t, server.port, { serverPassword: 'hunter2\r\nJOIN #x' });
  await logs.take(/a PASS line .* holds a line break/);
  assert.deepEqual([...server.lines.matching(/hunter2|JOIN/), ...logs.matching(/hunter2/)], []);
});

test("a bot's line is marked as such, and its CTCP gets no answer", async (t) => {
  const { server, messages } = await connected(t, {}, async () => null);
  server.send(`@bot ${from('a', '1')}`, `@draft/bot ${from('b', '2')}`, `@bot ${from('c', '\x01VERSION\x01')}`);
  await server.sync();
  assert.deepEqual(
    messages.items.map(({ fromBot }) => fromBot),
    [true, true],
  );
  assert.deepEqual(server.lines.matching(/^NOTICE/), []);
});

test('every refusal is logged once, and what only looks like one is not', async (t) => {
  const { server, logs } = await connected(t);
  server.send(
    ':s 707 sandcamel ann :Targets changing too fast, message dropped',
    ...Array(2).fill(':s 435 sandcamel camel #t :Cannot change nickname while banned on channel'),
    ':s 404 sandcamel #t :Cannot send to channel',
    ':s 799 sandcamel :Something new',
    ':s FAIL PRIVMSG TOO_RUDE :Mind your words',
    ...[':s 730 sandcamel :ann', ':s 422 sandcamel :No MOTD', ':s 900 sandcamel x y :Logged in'],
  );
  await server.sync();
  const expected = [/ann \(707 Targets.*voice/, /banned or quieted in #t/, /#t \(404 /, /799 Something/, /TOO_RUDE/];
  const warnings = logs.matching(/^warn/);
  assert.equal(warnings.length, expected.length, warnings.join('\n'));
  for (const [index, pattern] of expected.entries()) assert.match(warnings[index], pattern);
});

test('a login that the server breaks off does not blame the credentials', async (t) => {
  const server = await scriptedServer(t);
  const { logs } = runNetwork(t, server.port, { sasl: { mechanism: 'PLAIN', account: 'a', password: 'p' } });
  await server.lines.take(/^USER /);
  server.send(':s 906 sandcamel :SASL authentication aborted');
  assert.match(
    await logs.take(/cannot connect/),
    /\(SASL authentication aborted\): its services are probably away; try/,
  );
});

test('told to join a channel that it seems to be in, it asks all the same', async (t) => {
  const { server, network } = await connected(t);
  await server.sync();
  network.join('#t');
  assert.equal(await server.lines.take(/^JOIN/), 'JOIN #t');
});

test("neither a bouncer's own voice nor NickServ is taken for a person", async (t) => {
  const { server, messages } = await connected(t);
  server.send(from('*status', 'Disconnected from IRC', 'sandcamel'), from('NickServ', 'Hello', 'sandcamel'));
  await server.sync();
  assert.deepEqual(messages.items, []);
});
