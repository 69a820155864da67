import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInThisContext } from 'node:vm';
import { javascript, shownByNode } from './support.ts';

const { shown, succeed, errorOf } = javascript();

async function assertAgreesWithNode(expressions) {
  for (const expression of expressions) {
    const code = `(() => { try { return ${expression} } catch (error) { return "threw " + error.name } })()`;
    assert.equal(await shown(code), shownByNode(runInThisContext(code)), expression);
  }
}

test('TextEncoder and TextDecoder', () =>
  assertAgreesWithNode([
    'new TextEncoder().encode("aé😀\\ud800")',
    'new TextEncoder().encodeInto("aé😀", new Uint8Array(4))',
    'new TextDecoder().decode(new Uint8Array([0xef, 0xbb, 0xbf, 0xc3, 0xa9, 0xff]))',
    'new TextDecoder("utf-8", { fatal: true }).decode(new Uint8Array([0xff]))',
    '[[0xe2, 0x82], [0xac]].map(function (b) { return this.decode(new Uint8Array(b), { stream: true }) }, new TextDecoder())',
    '["utf-16le", "koi8-r", "shift_jis"].map((name) => new TextDecoder(name).decode(new Uint8Array([0x82, 0xa0])))',
    'new TextDecoder("nonsense")',
  ]));

test('URL and URLSearchParams', () =>
  assertAgreesWithNode([
    'new URL("../c?d=é#f", "http://0x7f.1:80/a/b/").href',
    '((url) => (url.searchParams.append("a b", "&"), JSON.stringify(url)))(new URL("a://b?c"))',
    '[URL.canParse("x"), URL.parse("x"), URL.name, new URL("a:b") instanceof URL]',
    '[new URLSearchParams({ a: 1, b: "é" }), new URLSearchParams(), [...new URLSearchParams("a=1&a=%32")]]',
    'new URL("x")',
    'new globalThis["U" + "RL"]("http://é.example").host + new globalThis["Text" + "Encoder"]().encode("a")',
  ]));

test('atob and btoa', () =>
  assertAgreesWithNode([
    '["", "a", "ab", "abc", "\\xff\\0\\n\\xfe", null].map((text) => btoa(text))',
    '["", "YQ==", "YQ", " Y W\\nI= ", "/wAK/g==", "YR"].map((text) => atob(text))',
    'btoa("€")',
    'btoa()',
    'atob("Y")',
    'atob("YQ=")',
    'atob("Y=Q=")',
  ]));

test('structuredClone', () =>
  assertAgreesWithNode([
    'structuredClone([1n, , new Date(0), /a/g, Object("s"), new Map([[{}, new Set([1])]]), { get a() { return 1 } }])',
    'structuredClone([new (class A { a = 1; [Symbol()] = 2 })(), JSON.parse(\'{"__proto__":1}\')])',
    '((a) => (a.push(a), structuredClone(a)))([])',
    '((b) => structuredClone([new Uint16Array(b, 2, 1), new DataView(b)]))(new ArrayBuffer(4)).map((v, _, all) => [v, v.buffer === all[0].buffer])',
    '((e) => [e instanceof RangeError, e.message, e.cause])(structuredClone(new RangeError("x", { cause: [1] })))',
    '((b) => [structuredClone(b, { transfer: [b] }), b.detached])(new ArrayBuffer(1))',
    ...['() => {}', 'Symbol()', 'new WeakMap()', 'Promise.resolve()', 'new Proxy({}, {})', '[].values()'].map(
      (value) => `structuredClone({ a: ${value} })`,
    ),
    'structuredClone(new Intl.Collator())',
    'structuredClone()',
  ]));

test('performance.now counts from the start of the snippet', async () => {
  const { result, realTimeMs } = await succeed('await new Promise((done) => setTimeout(done, 20)); performance.now()');
  assert.ok(result > 18 && result <= realTimeMs, `${result} of ${realTimeMs}`);
});

test('Intl, in UTC', async () => {
  assert.equal(await shown('new Intl.NumberFormat("de").format(1234.5)'), "'1.234,5'");
  assert.equal(await shown('new Date(0).getTimezoneOffset()'), '0');
});

test('has nothing of Node, and nothing that cannot be bounded', async () => {
  const names = [
    ...['process', 'require', 'module', 'global', 'Buffer', 'fetch', 'setImmediate'],
    ...['WebAssembly', 'SharedArrayBuffer', 'Atomics', 'FinalizationRegistry'],
  ];
  assert.equal(await shown(`new URL("a:b"); ${JSON.stringify(names)}.filter((name) => name in globalThis)`), '[]');
  assert.match(await errorOf('import("node:fs")'), /^Error: Not supported/);
});

test('no way leads to a resizable buffer', async () => {
  for (const maker of [
    'ArrayBuffer',
    'new Uint8Array(1).buffer.constructor',
    'ArrayBuffer[Symbol.species]',
    'class extends ArrayBuffer {}',
    'ArrayBuffer.bind()',
  ]) {
    assert.match(await errorOf(`new (${maker})(1, { maxByteLength: 2 ** 30 })`), /^TypeError: Resizable/, maker);
  }
  const secondAnswer = 'let n = 0; new ArrayBuffer(1, { get maxByteLength() { if (n++) return 9 } }).resizable';
  assert.equal(await shown(secondAnswer), 'false');
});
