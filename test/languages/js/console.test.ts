import assert from 'node:assert/strict';
import { Console } from 'node:console';
import { PassThrough } from 'node:stream';
import { test } from 'node:test';
import { javascript } from './support.ts';

const { succeed } = javascript();

function printedByNode(code) {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  new Function('console', code)(new Console({ stdout, stderr }));
  return { stdout: String(stdout.read() ?? ''), stderr: String(stderr.read() ?? '') };
}

test('prints what Node prints', async () => {
  for (const code of [
    'console.log(); console.log("a", "b", 1, -0, 1n, null, undefined, ["c"], Symbol("d")); console.log("", "")',
    'console.info(1); console.debug(2); console.warn(3); console.error({ a: 4 }); console.dirxml(5)',
    'console.log("é€😀\\ud800".repeat(1200))',
    'console.log("%s|%d|%i|%f|%j|%O|%c|%%|%x|%", "a", "0x10", 1.9, "1.5x", { a: [1] }, { b: 2 }, "css", "rest")',
    'console.log("%s %s %%", 1); console.log("%%"); console.log(1, "%s", 2); console.log("%%s", 1)',
    'console.log("%s %s %s %s %s", -0, 1n, { a: { b: 1 } }, { toString: () => "own" }, Symbol("s"))',
    'console.log("%s %s %s", [1, [2]], new (class A { toString() { return "a" } })(), null)',
    'console.log("%d %d %i %f %j", {}, 1n, Symbol(), Symbol(), undefined)',
    'const a = {}; a.a = a; console.log("%j", a)',
    'console.log(new Proxy({ a: 1 }, { get: () => 2 }))',
    'console.group("a"); console.log("b\\nc"); console.group(); console.warn(1); console.groupEnd(); console.log(2)',
    'console.groupEnd(); console.log(1)',
    'console.count(); console.count("x"); console.count(); console.countReset(); console.count(); console.count("__proto__")',
    'console.assert(true, "no"); console.assert(false); console.assert(0, "a %d", 1); console.assert(0, { a: 1 })',
    'console.dir("a"); console.dir({ a: { b: 1 } }, { depth: 0 })',
    'console.table([{ a: 1, b: "x" }, { c: [1], 2: { d: 1, e: 2, f: 3 } }, 3, [4]])',
    'console.table({ x: { a: "日本", b: 2 } }, ["a", "z"]); console.table(1); console.table([])',
    'console.table(new Map([["a", { b: 1 }]])); console.table(new Set("ab"))',
    'const { log } = console; log(1); console.clear()',
  ]) {
    const { stdout, stderr } = await succeed(code);
    assert.deepEqual({ stdout, stderr }, printedByNode(code), code);
  }
});

test('prints an object on one line, since a reply is the first line', async () => {
  const { stdout } = await succeed('print([...Array(8).keys()]); console.dir([[[[1]]]], { depth: null })');
  assert.equal(stdout, '[ 0, 1, 2, 3, 4, 5, 6, 7 ]\n[ [ [ [ 1 ] ] ] ]\n');
});

test('keeps the order of the two streams', async () => {
  assert.equal((await succeed('print(1); console.error(2); print(3)')).output, '1\n2\n3\n');
});

test('says what it cannot know, and disturbs nothing', async () => {
  const { stdout } = await succeed('const keys = new Set([1]).keys(); print(keys, Promise.resolve()); print(...keys)');
  assert.equal(stdout, '[Set Iterator] { <items unknown> } Promise { <unknown> }\n1\n');
});

test('times and traces', async () => {
  const { stdout, stderr } = await succeed(
    'console.time(); console.timeLog(undefined, 1); console.timeEnd(); console.timeEnd(); console.trace("a", 1)',
  );
  assert.match(stdout, /^default: [\d.]+m?s 1\ndefault: [\d.]+m?s\n$/);
  assert.match(
    stderr,
    /^Warning: No such label 'default' for console.timeEnd\(\)\nTrace: a 1\n {4}at snippet:1:\d+\n$/,
  );
});
