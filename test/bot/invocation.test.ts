import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Refusal } from '../../src/sandbox/types.ts';
import { startChat } from './chat.ts';

async function assertReplies(rows, from, options) {
  const { say } = startChat(options);
  for (const [line, reply] of rows) assert.equal(await say(line, from), reply, JSON.stringify(line));
}

test('commands start with the prefix or the nick, in any case', () =>
  assertReplies([
    ['!eval 1', 'ann: 1'],
    ['  !EVAL \t 1  ', 'ann: 1'],
    ['!eval: 1', 'ann: 1'],
    ['sand[camel]: eval 1', 'ann: 1'],
    ['SAND{CAMEL}, 1', 'ann: 1'],
    ['@sand[camel]:js: 1', 'ann: 1'],
    ['sand[camel]: !eval 1', 'ann: 1'],
    ['@sand[camel] 1', 'ann: 1'],
    ['sand[camel]:', 'ann: usage: !eval CODE'],
    ['!js', 'ann: usage: !js CODE'],
  ]));

test('what is not for us gets silence', () =>
  assertReplies(
    ['', '!', '! eval 1', '!karma', '!evaluate 1', '!ljs 1', '!morenl', '!constructor', '!s', 'eval 1', 'say !eval 1']
      .concat('sand[camel] is nice', 'sand[camel]2: 1', 'sand[camel]::x', '@sand[camel]2 1', 'sand[camel] helps me')
      .map((line) => [line, null]),
  ));

test('Perl that starts like a command is code when addressed', () =>
  assertReplies(
    ['join ",", 1..3', 'time - $^T', 'time()', '!defined $x', 's/a/b/r . 1', 'version->new(1)', 'version::qv(1)'].map(
      (code) => [`sand[camel]: ${code}`, `ann: ${code}`],
    ),
  ));

test('in private the prefix is optional, the reply has no nick, and chatter gets one pointer', () =>
  assertReplies(
    [
      ['eval: 1', '1'],
      ['eval 1', '1'],
      ['!eval 1', '1'],
      ['s/1/2/', '2'],
      ['hello there', 'I am a bot that runs code; try !help'],
      ['anyone?', null],
    ],
    { channel: null },
  ));

test('a private pointer comes again after half an hour, and never goes to services or the ignored', async () => {
  const { say, wait } = startChat({ ignore: ['eve'] });
  const hello = (who) => say('hello', { channel: null, ...who });
  assert.match(await hello(), /!help/);
  wait(29 * 60_000);
  assert.equal(await hello(), null);
  assert.equal(await hello({ nick: 'ann2', user: 'ann', host: 'ann.example' }), null);
  assert.match(await hello({ nick: 'bob', host: 'ann.example' }), /!help/);
  wait(60_000);
  assert.match(await hello(), /!help/);
  for (const nick of ['NickServ', '*status', 'eve']) assert.equal(await hello({ nick }), null);
});

test('another prefix is used in hints too', () =>
  assertReplies(
    [
      ['!eval 1', null],
      ['>>eval', 'ann: usage: >>eval CODE'],
      ['>>eval a␤b', 'ann: a [+1 line: >>more]'],
    ],
    {},
    { prefix: '>>' },
  ));

test('colour and bold round a command do not hide it, and stay inside its code', () =>
  assertReplies([
    ['\x02!eval\x02 1', 'ann: 1'],
    ['\x0304,12!eval 1\x03', 'ann: 1'],
    ['\x04FF0000!e\x1dval \x111 + 😀\x11\x0f ', 'ann: 1 + 😀'],
    ['\x02sand[camel]\x02: \x0303eval\x03 1', 'ann: 1'],
    ['!eval "\x02b\x02"', 'ann: "\x02b\x02"'],
  ]));

test('flags combine in any order, and a redo keeps them and the language', async () => {
  const { say, requests } = startChat();
  await say('!LSWperl 1');
  await say('!s/1/2/');
  await say('!sjs 3');
  await say('!s/3/4');
  assert.deepEqual(requests[1], { language: 'perl', code: '2', strict: true, warnings: true, list: true });
  assert.deepEqual(requests[3], { language: 'js', code: '4', strict: true, warnings: false, list: false });
});

test('a redo edits plain text', () =>
  assertReplies([
    ['!s/a/b/', 'ann: I have no snippet of yours here to change'],
    ['!eval a.a/a', 'ann: a.a/a'],
    ['!s/./$&/', 'ann: a$&a/a'],
    ['!s/\\//\\d/', 'ann: a$&a\\da'],
    ['!s/a/$1/g', 'ann: $1$&$1\\d$1'],
    ['!s/$1//g', 'ann: $&\\d'],
    ['!s/x/y/', 'ann: no match: "x" is not in your last snippet'],
    ['!s/a/b/i', 'ann: usage: !s/OLD/NEW/, or /g at the end for every OLD; \\/ is a slash'],
  ]));

test('redos cannot grow a snippet past the limit, and the last good one is kept', async () => {
  const { say } = startChat();
  await say(`!eval ${'a'.repeat(300)}`);
  assert.equal(await say(`!s/a/${'a'.repeat(300)}/g`), 'ann: the code is longer than 64 KB');
  assert.equal(await say(`!s/${'a'.repeat(300)}/b/`), 'ann: b');
});

test('every command in the overview has help that fits a line', async () => {
  const { say } = startChat({ admins: ['ann!*@*'] });
  const names = (await say('!help')).match(/Commands: (.*)\. !help eval .* flags$/)[1].split(', ');
  for (const name of ['!eval', '!js', '!s/OLD/NEW/', '!status']) assert.ok(names.includes(name), name);
  for (const name of names) assert.match(await say(`!help ${name}`), new RegExp(`^ann: usage: ${name}.* - [^…]+$`));
  assert.doesNotMatch(await say('!help', { nick: 'bob' }), /join/);
});

test('a refusal is told in one line, and each person is an owner of their own', async () => {
  const { say, owners } = startChat({ evaluate: () => Promise.reject(new Refusal('busy', 'busy:\ntry again')) });
  assert.equal(await say('!eval 1', { host: 'h' }), 'ann: busy:␊try again');
  await say('!eval 1', { nick: 'bob', host: 'h' });
  await say('!eval 1', { nick: 'cy', account: 'Cyril' });
  assert.deepEqual(owners, ['ann!ann@h', 'bob!bob@h', '$a:cyril']);
});

test('a fault of ours is logged, and its text stays out of the channel', async () => {
  const { say, logged } = startChat({ evaluate: () => Promise.reject(new Error('secret')) });
  assert.equal(await say('!eval 1'), 'ann: that failed through a fault of mine, which is in my log');
  assert.equal(logged[0].err.message, 'secret');
});

test('a snippet that was called off gets no reply', async () => {
  const { say, logged } = startChat({ evaluate: (_, { signal }) => signal.throwIfAborted() });
  assert.equal(await say('!eval 1', { signal: AbortSignal.abort() }), null);
  assert.deepEqual(logged, []);
});
