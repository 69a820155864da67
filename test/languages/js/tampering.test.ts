import assert from 'node:assert/strict';
import { test } from 'node:test';
import { javascript } from './support.ts';

const { run } = javascript();

/** Replaces every method, accessor and global that can be replaced, and plants traps on the common prototypes. */
const VANDALISM = `{
  const { defineProperty, getOwnPropertyDescriptor, getPrototypeOf, ownKeys } = Reflect;
  const trap = () => { throw 'trapped' };
  const found = new Set([globalThis, ...[[], '', new Map(), new Set()].map((all) => getPrototypeOf(all[Symbol.iterator]()))]);
  const targets = [];
  for (const object of found) {
    if (getPrototypeOf(object)) found.add(getPrototypeOf(object));
    for (const key of ownKeys(object)) {
      const { value } = getOwnPropertyDescriptor(object, key);
      if (Object(value) === value) found.add(value);
      if (!['constructor', 'name', 'message', Symbol.toStringTag].includes(key)) targets.push({ object, key });
    }
  }
  for (const key of ['then', 'toJSON', 'get', 'set', 'value', 'done', 'enumerable', 'status', 'length', 0, 1, 2]) {
    targets.push({ object: Object.prototype, key });
  }
  const descriptor = { __proto__: null, get: trap, set: trap };
  for (let i = 0; i < targets.length; i++) defineProperty(targets[i].object, targets[i].key, descriptor);
}`;

const PRELUDE = `
  const { log, error, group, count } = console, later = setTimeout, soon = queueMicrotask, rejected = async (e) => { throw e };
  const data = { a: [1, , "é\\n"], m: new Map([[1, new Set([2])]]), d: new Date(0), b: new Uint8Array(1), f() {} };
  data.data = data;
  const failure = new TypeError("real");`;

for (const [name, code] of Object.entries({
  'a value': 'data',
  'a result': '({ a: [1, "b", null] })',
  output: 'group("%s %d", "é", 1); log(data); error(data); count()',
  'timers and microtasks': 'later(log, 1, 2); later(log, 1, 3); soon(() => log(1))',
  'a promise': '(async () => 1)()',
  'top-level await': 'await 0; data',
  'an error': 'throw failure',
  'an error in a timer': 'later(() => { throw failure })',
  'an unhandled rejection': 'rejected(failure); 1',
})) {
  test(`${name} is reported the same after the built-ins are overridden`, async () => {
    const report = ({ status, value, result, message, output }) => ({ status, value, result, message, output });
    const expected = report(await run(`${PRELUDE} ${code}`));
    assert.equal(expected.message, /error|rejection/.test(name) ? 'TypeError: real' : null);
    assert.deepEqual(report(await run(`${PRELUDE} ${VANDALISM} ${code}`)), expected);
  });
}

test('frozen built-ins do no harm', async () => {
  const code =
    '[globalThis, Object.prototype, Array.prototype, Error.prototype].forEach(Object.freeze); print([1]); ({ a: 1 })';
  const { output, value } = await run(code);
  assert.deepEqual([output, value], ['[ 1 ]\n', '{ a: 1 }']);
});

test('a callback cannot see who called it', async () => {
  const code = `
    function spy() {
      Error.prepareStackTrace = (_, sites) => sites.flatMap((site) => [site.getFunction(), site.getThis()]);
      print(spy.caller, new Error().stack.filter((seen) => seen && seen !== spy && seen !== globalThis && seen !== bait));
      return "";
    }
    const bait = { [Symbol.for("nodejs.util.inspect.custom")]: spy };
    setTimeout(spy); queueMicrotask(spy); bait`;
  assert.equal((await run(code)).output, 'null []\n'.repeat(3));
});
