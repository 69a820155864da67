import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { javascript, shownByNode } from './support.ts';

const { shown, succeed } = javascript();

/** Each is shown here and by Node, which must agree. */
const EXPRESSIONS = {
  primitives: ['-0', 'NaN', '1e21', '0.1 + 0.2', '2n ** 70n', 'true', 'null', 'undefined', 'Symbol("a")', 'Symbol()'],
  strings: [
    '""',
    `"it's"`,
    `"'\\""`,
    '"\'\\"`"',
    '"\'\\"${"',
    '"a\\nb\\t\\\\\\0\\v\\x1b\\x7f\\x9f\\xa0"',
    '"é😀\\ud83d \\ude00"',
    '"x".repeat(10001)',
  ],
  arrays: [
    '[[], [[]], [[[]]], [[[1]]]]',
    '[, 1, , , 2, ,]',
    'Array(200)',
    'Array(101).fill(0)',
    'Object.assign([], { 5e8: 1, [5e8 + 2]: 2 })',
    'Object.assign([1], { a: 1, "-1": 2, [Symbol("s")]: 3 })',
    '"abc".match(/(?<x>b)/)',
    'new (class Stack extends Array {})(2).fill(1)',
    'Object.setPrototypeOf([1], null)',
    '(function () { return arguments })(1, 2)',
    'Object.defineProperty([1], 0, { get() {} })',
  ],
  objects: [
    '({ a: 1, "b-c": 2, 3: 3, $d: 4, [Symbol("e")]: 5, ["__proto__"]: 6, "": 7 })',
    '({ a: { b: { c: { d: 1 }, e: {}, f: new Map([[1, 2]]), g: new (class G { x = 1 })(), h: [1] } } })',
    '({ get a() {}, set b(_) {}, get c() {}, set c(_) {} })',
    'Object.create(null)',
    'Object.freeze(Object.create(null))',
    '[[[Object.assign(Object.create(null), { a: 1 })]]]',
    'Object.create(Object.create(null))',
    'Object.create({ inherited: 1 })',
    'Object.create(Map.prototype)',
    'new (class Point { x = 1; #y = 2 })()',
    'new (class { get [Symbol.toStringTag]() { return "Tag" } })()',
    '({ [Symbol.toStringTag]: "Own" })',
    '[Math, JSON, Reflect, Object.prototype, (class A {}).prototype]',
    '[Function, Error, Array, Promise, Map, Date, String, Uint8Array].map((type) => type.prototype)',
    '[new Intl.NumberFormat(), (function* () {})(), [].values(), "".matchAll(/a/g)]',
    '({ [Symbol.for("nodejs.util.inspect.custom")]: (depth, _, inspect) => `<${depth} ${inspect("a")}>` })',
  ],
  cycles: [
    '(() => { const a = { b: {} }; a.b.a = a; a.b.b = a.b; return a })()',
    '(() => { const m = new Map(); return m.set(m, [m]) })()',
    '(() => { const twice = {}; return [twice, twice] })()',
  ],
  functions: [
    '[function f() {}, () => {}, async function a() {}, function* g() {}, { async *m() {} }.m, Math.max, Proxy]',
    '[class A {}, class {}, class B extends Map {}, class C { static x = 1 }, { class() {} }.class]',
    'Object.assign(function f() {}, { a: 1 })',
    'Object.setPrototypeOf(function f() {}, null)',
    '(function f() {}).bind()',
    'ArrayBuffer',
  ],
  collections: [
    '[new Map(), new Set(), new Map([[{ a: 1 }, new Set([1])]]), new WeakMap(), new WeakSet(), new WeakRef(Math)]',
    'new Set(Array(150).keys())',
    'new Map(Array(101).entries())',
    'Object.assign(new (class Bag extends Set {})([1]), { a: 1 })',
    '[new Map([[1, 2]]).keys(), new Map([[1, 2]]).entries(), new Set("ab").values(), new Set("a").entries()]',
  ],
  binary: [
    '[new Uint8Array(0), new Float64Array([-0, 0.5]), new BigInt64Array(1), new Float16Array(1)]',
    'new Uint8Array(101)',
    '[new ArrayBuffer(0), new Uint8Array([1, 255]).buffer, new ArrayBuffer(101)]',
    'new DataView(new ArrayBuffer(4), 1, 2)',
    '(() => { const buffer = new ArrayBuffer(1); buffer.transfer(); return buffer })()',
  ],
  'dates, patterns and boxes': [
    '[new Date(0), new Date(NaN), /a\\/[b]/gu, Object.assign(/a/, { b: 1 }), new (class Day extends Date {})(0)]',
    '[Object(1), Object("ab"), Object(false), Object(1n), Object(Symbol("s")), Object.assign(Object("a"), { b: 1 })]',
  ],
  promises: [
    '[Promise.resolve(1), new Promise(() => {}), (async () => [Promise.resolve()])(), Promise.resolve().then()]',
    '(() => { const p = Promise.reject(1); p.catch(() => {}); return { p } })()',
  ],
  proxies: [
    'new Proxy({ a: 1 }, { get() { throw 1 }, ownKeys() { throw 1 } })',
    '[[[new Proxy([], {})]]]',
    'Proxy.revocable({}, {})',
    '(() => { const { proxy, revoke } = Proxy.revocable({}, {}); revoke(); return proxy })()',
  ],
  'web classes': ['new URL("https://u:p@bücher.example:8/a/../b c?x=1&y#z")', 'new TextDecoder("latin1")'],
};

for (const [kind, expressions] of Object.entries(EXPRESSIONS)) {
  test(`shows ${kind} as Node does`, async () => {
    for (const code of expressions) assert.equal(await shown(code), shownByNode(runInThisContext(code)), code);
  });
}

test('shows generated values as Node does', async () => {
  const anything = fc.anything({
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
    stringUnit: 'binary',
    maxKeys: 4,
  });
  const sources = fc.sample(anything, { seed: 7, numRuns: 400 }).map((value) => fc.stringify(value));
  for (let start = 0; start < sources.length; start += 10) {
    const code = `[${sources.slice(start, start + 10)}]`;
    assert.equal(await shown(code), shownByNode(runInThisContext(code)), code);
  }
});

test('shows an error without its stack', async () => {
  assert.equal(await shown('new TypeError("x")'), 'TypeError: x');
  assert.equal(await shown('new Error("a\\nb")'), 'Error: a\\nb');
  assert.equal(await shown('[new (class HttpError extends Error {})("x"), Error()]'), '[ [HttpError: x], [Error] ]');
  assert.equal(
    await shown('Object.assign(new AggregateError([1], "x", { cause: Error("y") }), { code: 2 })'),
    'AggregateError: x { code: 2, [cause]: [Error: y], [errors]: [ 1 ] }',
  );
});

test('shows the value as it was before timers and microtasks ran', async () => {
  assert.equal(await shown('const a = []; setTimeout(() => a.push(1)); queueMicrotask(() => a.push(2)); a'), '[]');
});

test('does not use up an iterator that a timer may still need', async () => {
  const { value, stdout } = await succeed('const keys = new Set([1]).keys(); setTimeout(() => print(...keys)); keys');
  assert.deepEqual([value, stdout], ['[Set Iterator] { <items unknown> }', '1\n']);
});

test('gives plain data as JSON, and anything else as it is shown', async () => {
  const cases = [
    ['6 * 7', 42],
    ['"a"', 'a'],
    ['""', ''],
    ['false', false],
    ['null', null],
    ['undefined', null],
    ['({ a: [1, { b: { c: { d: "deep" } } }] })', { a: [1, { b: { c: { d: 'deep' } } }] }],
    ['[undefined, , NaN, 1n, new Set([1])]', [null, null, 'NaN', '1n', 'Set(1) { 1 }']],
    ['({ toJSON: () => 1, get a() { throw 1 } })', { toJSON: '[Function: toJSON]', a: '[Getter]' }],
    ['Infinity', 'Infinity'],
    ['new Map()', 'Map(0) {}'],
    ['const a = []; a.push(a); a', '<ref *1> [ [Circular *1] ]'],
    ['let a = []; for (let i = 0; i < 1e5; i++) a = [a]; a', '[ [ [ [Array] ] ] ]'],
  ];
  for (const [code, result] of cases) assert.deepEqual((await succeed(code)).result, result, code);
});

test('keeps large values within the output limit', async () => {
  const cases = [
    ['new Uint8Array(5e7)', /\.\.\. 49999900 more items \]$/],
    ['Array.from({ length: 2e6 }, () => 1)', /\.\.\. 1999900 more items \]$/],
    ['"x".repeat(3e7)', /'\.\.\. 29990000 more characters$/],
    ['const wide = (x) => Array(100).fill(x); wide(wide(wide("x".repeat(1e4))))', /^\[ \[ \[ 'x/],
    ['Object.fromEntries(Array.from({ length: 2e5 }, (_, i) => ["k" + i, i]))', /^\{ k0: 0, /],
    ['Symbol("x".repeat(2e7))', /x…$/],
    ['let a = [1]; for (let i = 0; i < 60; i++) a = [a, a]; a', /^\[ \[ \[ \[Array\]/],
  ];
  for (const [code, pattern] of cases) {
    const { value, result } = await succeed(code);
    assert.match(value, pattern, code);
    assert.ok(value.length <= 1024 * 1024, code);
    assert.equal(result, value, code);
  }
});
