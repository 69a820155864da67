import assert from 'node:assert/strict';
import { start } from 'node:repl';
import { PassThrough } from 'node:stream';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { javascript, shownByNode } from './support.ts';

const { run, shown, succeed, errorOf } = javascript();

async function replValueOf(code) {
  const repl = start({ input: new PassThrough(), output: new PassThrough() });
  try {
    return await promisify(repl.eval).call(repl, `${code}\n`, repl.context, 'test');
  } finally {
    repl.close();
  }
}

test("reads code as Node's REPL does", async () => {
  for (const code of [
    '{a:1}',
    ' { a: 1, b: 2 } ',
    '{a:1};',
    '{a:1}.a',
    '{}',
    '{} + []',
    '{ let x = 2; x }',
    '1; var x = 2',
    'function f() {}',
    'var x = 1; [delete x, this.x]',
    'y = 1; delete y',
    'const before = typeof f; { function f() {} } [before, typeof f]',
    'let URL = 1; var print = 2; URL + print',
  ]) {
    assert.equal(await shown(code), shownByNode(await replValueOf(code)), code);
  }
});

test('top-level await keeps the completion value that the script would have', async () => {
  for (const code of [
    'await 1',
    'const a = await 1\n;(a, a + 1)\nlet b',
    '(await 1) // comment',
    'await 1; () => {}',
    'await 1; ({ then: 1 })',
    '1; if (await 0) 2',
    'if (await 0) 1; else if (1) { 2; var x } else 3',
    'outer: for (const a of await [1, 2]) for (;;) { a; continue outer }',
    'let i = await 0; do i++\nwhile (i < 3)',
    'block: { await 1; break block; 2 }',
    'try { await 1; throw 2 } catch (error) { error } finally { 3 }',
    'switch (await 1) { case 1: "a"; case 2: "b"; break; default: "c" }',
    '"use strict"; await 1; (function () { return this })()',
    '"text"; var x = await 1',
    'await 1; f(); function f() { 5; return 6 }',
    '#!/usr/bin/env node\nawait 1',
  ]) {
    assert.equal(await shown(code), shownByNode(runInNewContext(code.replaceAll('await ', ''))), code);
  }
  assert.equal(await shown('await (Promise.resolve(1))'), '1');
  assert.equal(await shown('var await = 3; await'), '3');
  assert.equal(await shown('{ a: await 1 }'), '{ a: 1 }');
  assert.equal(await shown('for await (const a of [Promise.resolve(2)]) a'), '2');
});

test('awaits a promise', async () => {
  assert.equal(await shown('new Promise((resolve) => setTimeout(resolve, 5, { a: 1 }))'), '{ a: 1 }');
  assert.equal(await shown('await 0; Promise.resolve(2)'), '2');
  assert.equal(await errorOf('Promise.reject({ a: 1 })'), 'Uncaught { a: 1 }');
});

test('is sloppy unless asked to be strict', async () => {
  assert.equal(await shown('x = 1'), '1');
  assert.equal(await shown('let x', { strict: true }), null);
  for (const code of ['x = 1', 'x = await 1']) {
    assert.equal(await errorOf(code, { strict: true }), 'ReferenceError: x is not defined');
  }
});

test('has the input as `stdin`', async () => {
  assert.equal(await shown('stdin.split("\\n")', { stdin: 'é\nb' }), "[ 'é', 'b' ]");
});

test('errors read as in Node, and keep what was printed', async () => {
  for (const [code, message] of [
    ['let x = 1; x()', 'TypeError: x is not a function'],
    ['let x = await 1; x()', 'TypeError: x is not a function'],
    ['1 +', 'SyntaxError: Unexpected end of input'],
    ['{ a: 1, b }}', "SyntaxError: Unexpected token '}'"],
    ['await 1 +', 'SyntaxError: Unexpected end of input'],
    ['await f(1 2)', 'SyntaxError: missing ) after argument list'],
    ['await 1; )', "SyntaxError: Unexpected token ')'"],
    ['return 1', 'SyntaxError: Illegal return statement'],
    ['(function f() { f() })()', 'RangeError: Maximum call stack size exceeded'],
    ['throw "a"', "Uncaught 'a'"],
    ['throw undefined', 'Uncaught undefined'],
    ['throw new (class extends Error { name = "Oops" })("x")', 'Oops: x'],
    ['throw { get [Symbol.for("nodejs.util.inspect.custom")]() { throw this } }', /cannot be shown$/],
    ['setTimeout("1")', 'TypeError: The callback must be a function'],
  ]) {
    (typeof message === 'string' ? assert.equal : assert.match)(await errorOf(code), message, code);
  }
  const { stdout, stderr } = await run('print("before"); null.x');
  assert.deepEqual([stdout, stderr], ['before\n', '']);
});

test("stacks hold the snippet's frames and no others", async () => {
  for (const code of [
    'function f() { return new Error("x").stack }\nf()',
    'await 0; new Error("x").stack',
    'new Promise((resolve) => setTimeout(() => resolve(new Error("x").stack)))',
    'try { new URL("x") } catch (error) { error.stack }',
    'try { atob("*") } catch (error) { error.stack }',
    'const old = Error.prepareStackTrace; Error.prepareStackTrace = (e, s) => old(e, s); new Error("x").stack',
    'Error.prepareStackTrace = undefined; delete Error.prepareStackTrace; new Error("x").stack',
  ]) {
    assert.match((await succeed(code)).result, /^\w+: .*(\n {4}at (f \()?snippet:\d+:\d+\)?){1,2}$/, code);
  }
  assert.equal(await shown('Error.prepareStackTrace = (_, sites) => sites.length; new Error().stack'), '1');
  assert.doesNotMatch(await errorOf('class A extends setTimeout {}'), /callback|=>/);
});

test('what only inherits from a promise is shown, not awaited', async () => {
  assert.match(await shown('Object.create(Promise.prototype)'), /^Promise \{/);
});
