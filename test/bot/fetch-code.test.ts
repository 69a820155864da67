import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { createFetchCode } from '../../src/bot/fetch-code.ts';
import { redirectTo, startPastebin } from '../support/pastebin.ts';
import { startChat } from './chat.ts';

const chatFor = (origin) => startChat({ codeUrlPrefixes: [`${origin}/raw/`] });

test('nothing is asked of an address that only looks as if it were on the list', async (t) => {
  const [bin, other] = [await startPastebin(t, {}), await startPastebin(t, {})];
  const { say, requests } = chatFor(bin.origin);
  const paths = [
    '/raw',
    '/rawer/a',
    '/raw/../a',
    '/raw/%2e%2E/a',
    '/raw/..\\a',
    '/raw/..%2fa',
    '/raw/..;/a',
    '/?/raw/',
  ];
  for (const address of [...paths.map((path) => bin.origin + path), `${other.origin}/raw/a`]) {
    assert.equal(await say(`!eval ${address}`), `ann: I fetch code only from ${bin.origin}/raw/`, address);
  }
  for (const address of [
    bin.origin.replace('//', '//ann:secret@'),
    other.origin.replace('http://', `${bin.origin}@`),
  ]) {
    assert.equal(await say(`!eval ${address}/raw/a`), 'ann: I do not fetch an address that holds a login');
  }
  assert.deepEqual([bin.requests, other.requests, requests], [[], [], []]);
});

test('a redirect is followed only within the list, and no cookie goes back', async (t) => {
  const other = await startPastebin(t, {});
  const bin = await startPastebin(t, {
    '/raw/a': '1',
    '/raw/in': (response) => response.writeHead(301, { location: 'a', 'set-cookie': 'a=b' }).end(),
    '/raw/up': redirectTo('../a'),
    '/raw/out': redirectTo(`${other.origin}/raw/a`),
    '/raw/loop': redirectTo('loop'),
  });
  const ask = (name) => chatFor(bin.origin).say(`!eval ${bin.origin}/raw/${name}`);
  assert.equal(await ask('in'), 'ann: 1');
  for (const name of ['up', 'out']) assert.match(await ask(name), /redirects to one that I may not fetch/);
  assert.match(await ask('loop'), /redirects too often/);
  assert.deepEqual(other.requests, []);
  assert.ok(bin.requests.every(({ url, headers }) => url.startsWith('/raw/') && !headers.cookie));
});

test('what is not code gets a line that says why', async (t) => {
  const bin = await startPastebin(t, {
    '/raw/page': (response) => response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end('1'),
    '/raw/untyped': '\n<!DOCTYPE html><p>',
    '/raw/long': 'x'.repeat(65_537),
    '/raw/packed': (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('x'.repeat(1e6))),
    '/raw/binary': 'a\0',
    '/raw/empty': '\n',
  });
  const { say, requests } = chatFor(bin.origin);
  const reasons = {
    page: /HTML/,
    untyped: /HTML/,
    long: /64 KB/,
    packed: /64 KB/,
    binary: /not text/,
    empty: /no text/,
  };
  for (const [name, why] of Object.entries({ ...reasons, gone: /404/ })) {
    assert.match(await say(`!eval ${bin.origin}/raw/${name}`), why);
  }
  bin.stop();
  assert.match(await say(`!eval ${bin.origin}/raw/a`), /^ann: I could not fetch that address: \S/);
  assert.deepEqual(requests, []);
});

test('the text runs just as it is, up to 64 KB, and can be edited', async (t) => {
  const pages = { '/raw/a': '\ufeff"␤é"\n', '/raw/old': Buffer.from([0xe9]), '/raw/full': 'x'.repeat(65_536) };
  const { origin } = await startPastebin(t, pages);
  const { say, requests } = chatFor(origin);
  for (const line of [
    `!js <${origin}/raw/a#L1>`,
    '!s/é/e/',
    `sand[camel]: ${origin}/raw/old`,
    `!js ${origin}/raw/full`,
  ]) {
    await say(line);
  }
  assert.deepEqual(
    requests.map(({ code }) => code),
    ['"␤é"\n', '"␤e"\n', 'é', pages['/raw/full']],
  );
});

test('a server that never ends its answer is given up on', async (t) => {
  const { origin } = await startPastebin(t, { '/a': (response) => response.write('1') });
  await assert.rejects(createFetchCode([origin], 100)(new URL(`${origin}/a`)), /timed out after 0.1 s/);
});
