import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { useLanguage } from '../support.ts';

const { run, shown, stats } = useLanguage('python', { memoryMb: 64 });

test('every key is found under each new hash seed', async () => {
  const finder = readFileSync(new URL('../../../src/languages/python/build/hashed.py', import.meta.url), 'utf8');
  for (let round = 0; round < 3; round++) assert.equal(await shown(`${finder}\nmisplaced()`), "b''");
});

test('old and new objects of equal value hash alike', async () => {
  const code = `
import keyword, re, sys
again = lambda text: "".join(list(text))
print(all(again(word) in keyword.iskeyword.__self__ for word in keyword.kwlist))
print(all(sys.intern(again(name)) is name for name in vars(object)))
print(all(hash(bytes([n])) == hash(memoryview(bytes([0, n]))[1:]) for n in range(256)))
print(hash(names := re.compile.__code__.co_names) == hash(tuple(map(again, names))))`;
  assert.equal((await run(code)).stdout, 'True\n'.repeat(4));
});

test('the order of a set of strings changes', async () => {
  const orders = new Set();
  for (let round = 0; round < 4; round++) orders.add(await shown('set("abcdefghijklmnopqrstuvwxyz")'));
  assert.ok(orders.size > 1);
});

test('what a snippet writes straight into memory is gone for the next', async () => {
  const everywhere = 'for place in (id(7) + 12, 5_000_000, 18_000_000)';
  const look = `from ctypes import c_int; [c_int.from_address(place).value ${everywhere}]`;
  const before = await shown(look);
  await run(`from ctypes import c_int; [setattr(c_int.from_address(place), "value", 9) ${everywhere}]`);
  assert.equal(await shown(look), before);
});

test('there is no way to JavaScript', async () => {
  for (const module of ['js', 'pyodide', 'pyodide_js', '_pyodide', '_pyodide_core']) {
    assert.match((await run(`import ${module}`)).message, /ModuleNotFoundError/);
  }
  assert.equal(await shown('import webbrowser; webbrowser.open("about:blank")'), 'False');
  assert.match((await run('import ctypes; ctypes.CDLL(None).emscripten_run_script')).message, /AttributeError/);
});

test('threads, processes and the network raise, and are noted', async () => {
  const cases = [
    ['import threading; threading.Thread().start()', 'process'],
    ['import asyncio; asyncio.run(asyncio.to_thread(print))', 'process'],
    ['import os; os.fork()', 'process'],
    ['import os; os.system("true")', 'process'],
    ['import os; os.popen("true")', 'process'],
    ['import os; os.execvp("true", ["true"])', 'process'],
    ['import multiprocessing; multiprocessing.Pool()', 'process'],
    ['import socket; socket.socket()', 'network'],
    ['import socket; socket.gethostbyname("localhost")', 'network'],
    ['import urllib.request; urllib.request.urlopen("https://localhost/")', 'network'],
  ];
  for (const [code, attempt] of cases) {
    const { status, attempted } = await run(code);
    assert.deepEqual([status, attempted], ['died', [attempt]], code);
  }
  assert.equal(
    (await run('import asyncio, subprocess, threading; asyncio.run(asyncio.sleep(0))')).attempted,
    undefined,
  );
});

test('recursion in C raises RecursionError', async () => {
  const nested = (start, wrap) => `a = ${start}\nfor _ in range(50_000): a = ${wrap}\n`;
  const snippets = [
    `${nested('[]', '[a]')}repr(a)`,
    `${nested('int', 'a,')}isinstance("", a)`,
    'a = []; a.append(a); b = []; b.append(b); a == b',
    'import json; json.loads("[" * 100_000)',
    'import json; json.dumps(5j, default=lambda each: [each], check_circular=False)',
    'class A: pass\nA.__call__ = A(); A()()',
    'e = Exception(); e.args = e,; str(e)',
    'eval("a" + ".a" * 50_000)',
    'import functools, sys; sys.setrecursionlimit(10**8); f = functools.cache(lambda n: f(n + 1)); f(0)',
  ];
  for (const code of snippets) assert.match((await run(code)).message, /^RecursionError/m, code);
});

test('a long chain of objects is freed', async () => {
  const code =
    'class Link:\n def __init__(self, to): self.to = to\na = None\nfor _ in range(200_000): a = Link(a)\ndel a; 1';
  assert.equal(await shown(code), '1');
});

test('recursion that Python does not check is a crash, of the snippet alone', async () => {
  const { status, message, stdout } = await run('print("a"); a = 1\nfor _ in range(400_000): a = a,\nhash(a)');
  assert.deepEqual([status, message, stdout], ['crashed', 'crashed: stack overflow', 'a\n']);
  assert.equal(await shown('6 * 7'), '42');
  assert.equal(stats().restarts, 0);
});

test('the memory limit is the same however it is asked for', async () => {
  assert.equal(await shown('len(bytearray(56 * 2**20))'), String(56 * 2 ** 20));
  for (const code of ['bytearray(70 * 2**20)', '[0] * 10**9', 'try: "x" * 10**9\nexcept MemoryError: pass']) {
    assert.equal((await run(code)).status, 'memory', code);
  }
});
