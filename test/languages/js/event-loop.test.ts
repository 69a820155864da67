import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { createTimerQueue } from '../../../src/languages/js/guest/timer-queue.ts';
import { javascript } from './support.ts';

const { run, shown, succeed } = javascript();
const printed = async (code) => (await succeed(code)).stdout.trim().replaceAll('\n', ' ');

test('runs every microtask between two timers', async () => {
  const code = `
    setTimeout(() => { print(5); (async () => { for (let i = 0; i < 1000; i++) await 0; print(6) })() });
    setTimeout(print, 0, 7);
    Promise.resolve().then(() => print(2)).then(() => print(4));
    queueMicrotask(() => print(3));
    print(1)`;
  assert.equal(await printed(code), '1 2 3 4 5 6 7');
});

test('runs pending timers by their time, and not before it', async () => {
  assert.equal(
    await printed('setTimeout(print, 1, "a"); setTimeout(print, 60, "c"); setTimeout(print, 1, "b")'),
    'a b c',
  );
  const waited = 'const t = Date.now(); await new Promise((r) => setTimeout(r, 30)); Date.now() - t >= 30';
  assert.equal(await shown(waited), 'true');
});

test('does not wait for a cleared timer', async () => {
  assert.equal(await printed('clearTimeout(setTimeout(print, 1e9, "no")); clearTimeout(); print("yes")'), 'yes');
  assert.equal(
    await printed('let n = 0; const id = setInterval(() => { print(++n); if (n > 2) clearInterval(id) })'),
    '1 2 3',
  );
});

test('a throw in a callback and an unhandled rejection end the snippet', async () => {
  for (const [code, message] of [
    ['setTimeout(() => { throw new RangeError("x") })', 'RangeError: x'],
    ['queueMicrotask(() => { throw 1 }); queueMicrotask(() => print("after"))', 'Uncaught 1'],
    ['Promise.reject(new TypeError("x")); 1', 'TypeError: x'],
    ['Promise.reject("text"); 1', "Uncaught 'text'"],
    ['Promise.reject({ message: "x" }); 1', 'Error: x'],
    ['Promise.reject(); 1', 'Uncaught undefined'],
    ['Promise.reject({ a: 1 }); 1', 'Uncaught [Object]'],
    ['class HttpError extends Error { name = "HttpError" }; Promise.reject(new HttpError("x")); 1', 'HttpError: x'],
    ['setTimeout(async () => null.x)', "TypeError: Cannot read properties of null (reading 'x')"],
    ['const p = Promise.reject(1); setTimeout(() => p.catch(print))', 'Uncaught 1'],
  ]) {
    const evaluation = await run(`print("before"); ${code}; setTimeout(print, 50, "after")`);
    assert.deepEqual([evaluation.status, evaluation.message, evaluation.stdout], ['died', message, 'before\n'], code);
  }
});

test('a rejection that is handled in the same turn is no error', async () => {
  assert.equal(await shown('const p = Promise.reject(1); await 0; await p.catch((x) => x + 1)'), '2');
});

test('the timer queue gives timers by time, then by order', () => {
  const steps = fc.array(fc.option(fc.nat(9), { freq: 3 }), { size: 'medium' });
  const property = fc.property(steps, (dues) => {
    const queue = createTimerQueue();
    const model = [];
    for (const [order, due] of [...dues, ...dues.map(() => null)].entries()) {
      if (due === null) assert.equal(queue.takeEarliest(), model.sort((a, b) => a.due - b.due).shift());
      else queue.add(model[model.push({ due, order }) - 1]);
    }
  });
  fc.assert(property, { seed: 7 });
});
