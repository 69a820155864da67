import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startBot } from '../support/bot-process.ts';
import { openChannel } from '../support/channel.ts';
import { unusedPort } from '../support/daemon.ts';
import { startPastebin } from '../support/pastebin.ts';

test('commands that need other people or a web server', async (t) => {
  const { server, ann, join } = await openChannel(t);
  const bin = await startPastebin(t, { '/raw/a': 'my $n = 6;\n$n * 7\n', '/a': '1' });
  const pages = `127.0.0.1:${await unusedPort()}`;
  await startBot(t, server.port, {
    CODE_URL_PREFIXES: `${bin.origin}/raw/`,
    PASTE_LISTEN: pages,
    PASTE_BASE_URL: `http://${pages}`,
    RELAY_NICKS: 'bridge*',
  });

  await t.test('a private line without a command gets one pointer', async () => {
    for (const line of ['hello', 'anyone there?', 'js 1']) ann.say('sandcamel', line);
    assert.match((await ann.hear()).message, /!help/);
    assert.equal((await ann.hear()).message, '1');
  });

  await t.test('code is fetched from a listed address only', async () => {
    assert.equal(await ann.ask('#t', `!eval ${bin.origin}/raw/a`), 'ann: 42');
    assert.match(await ann.ask('#t', `!eval ${bin.origin}/raw/../a`), /^ann: I fetch code only from/);
    assert.equal(bin.requests.length, 1);
  });

  await t.test('a paste link works with the punctuation that follows it', async () => {
    const [link] = /http:[^\]]+/.exec(await ann.ask('#t', '!evalpb 6 * 7'));
    for (const end of [']', '%5D', ').', '%E2%80%A6', '.txt]', ']%0F']) {
      assert.match(await (await fetch(link + end)).text(), /6 \* 7/, end);
    }
    for (const end of ['x', '%41', ']x']) assert.equal((await fetch(link + end)).status, 404, end);
  });

  await t.test('!give follows who is in the channel', async () => {
    assert.equal(await ann.ask('#t', '!give bob js 6 * 7'), 'ann: bob is not in this channel');
    await join('bob');
    assert.equal(await ann.ask('#t', '!give bob js 6 * 7'), 'bob: 42 [from ann]');
  });

  await t.test('a bridge that a mask names is heard, unless it has clipped the line', async () => {
    const bridge = await join('bridge2');
    assert.equal(await bridge.ask('#t', '[dora] !eval 1 <=> 2'), 'dora: -1');
    assert.match(await bridge.ask('#t', '[dora] !eval 1 <clipped message>'), /^dora: .* did not run it/);
  });
});
