import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startChat } from './chat.ts';

async function assertRuns(rows) {
  const { say, requests } = startChat();
  for (const [typed, code] of rows) {
    await say(`!js ${typed}`);
    assert.equal(requests.at(-1).code, code ?? typed);
  }
}

test('a fence is dropped with its tag, but a first word that may be code stays', () =>
  assertRuns([
    ['```1```', '1'],
    ['``` 1 ```', '1'],
    ['```JS 1```', '1'],
    ['```node -1```', '-1'],
    ['```whatever␤1␤2␤```', '1\n2'],
    ['````js "```"````', '"```"'],
    ['```js `a````', '`a`'],
    ['```typeof 1```', 'typeof 1'],
    ['```js = 1```', 'js = 1'],
    ['```text + 1```', 'text + 1'],
    ['```print␤(1)```', 'print\n(1)'],
    ['```Math␤  .PI```', 'Math\n  .PI'],
    ['```js␤/a/```', '/a/'],
    ['```js```', 'js'],
    ['`1`'],
    ['``'],
    ['"```1```"'],
    ['```1``` + 1'],
  ]));

test('invisible characters go from the ends only, and an emoji keeps its own', () =>
  assertRuns([
    ['\ufeff\u200e 1\u200b \u2060\u00ad', '1'],
    ['1 \u{e0000}', '1'],
    ['1\ufe0f', '1'],
    ['\u28001\u2800', '1'],
    ['\u200b```1\u200b```\u200b', '1'],
    ['"\u200b"'],
    ['1 // ❤\ufe0f'],
    ['1 // 🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}'],
  ]));
