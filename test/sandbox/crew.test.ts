import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { test } from 'node:test';
import { Pool } from '../../src/sandbox/pool.ts';
import { spawnWorker } from '../../src/sandbox/spawn.ts';
import { until } from './support.ts';

/** A pool whose timers fire only when they are told to, and which notes the languages of each worker that it starts. */
function managedPool(t, options, start = spawnWorker) {
  const timers = new Set();
  const started = [];
  const after = (ms, action) => {
    const timer = { ms, action };
    timers.add(timer);
    return () => timers.delete(timer);
  };
  const noting = (settings) => {
    const child = start(settings);
    started.push({ runtimes: Object.keys(settings.runtimes).join(), child });
    return child;
  };
  const pool = new Pool({ timeoutMs: 60_000, ...options }, noting, after);
  t.after(() => pool.close());
  return {
    pool,
    started,
    answer: async (language, code = '6 * 7', options = {}) => (await pool.evaluate({ language, code }, options)).value,
    alive: () =>
      started.filter(({ child }) => pool.stats().workerPids.includes(child.pid)).map(({ runtimes }) => runtimes),
    pass(ms) {
      for (const timer of [...timers]) if (timer.ms <= ms && timers.delete(timer)) timer.action();
    },
  };
}

test('a language gets its worker when it is first used, and loses it after a quiet minute', async (t) => {
  const { pool, answer, alive, pass, started } = managedPool(t, { workers: 2 });
  assert.deepEqual(await Promise.all([answer('perl'), answer('js')]), ['42', '42']);
  assert.deepEqual(alive(), ['perl,js', 'perl,js']);
  assert.equal(await answer('lua'), '42');
  assert.deepEqual(alive(), ['perl,js', 'perl,js', 'lua']);
  const { child } = started[2];

  pass(60_000);
  await until(() => alive().length === 1 && child.signalCode !== null);
  assert.deepEqual([alive(), pool.stats().restarts, await pool.healthy()], [['perl,js'], 0, true]);
  assert.deepEqual([await answer('perl'), await answer('lua')], ['42', '42']);
});

test('after a rest a one-liner starts no worker, but long work brings the others back', async (t) => {
  const { answer, alive, pass } = managedPool(t, { workers: 2, languages: ['js'] });
  await answer('js');
  pass(60_000);
  await until(() => alive().length === 1);
  await answer('js');
  pass(1000);
  assert.equal(alive().length, 1);

  const controller = new AbortController();
  const endless = answer('js', 'for (;;);', { signal: controller.signal });
  pass(1000);
  assert.equal(await answer('js'), '42');
  controller.abort(new Error('enough'));
  await assert.rejects(endless, /enough/);
});

test('a worker that has grown is replaced at a rest, and serves until the new one is ready', async (t) => {
  const { pool, answer, pass, started } = managedPool(t, { workers: 1, languages: ['perl'] });
  await answer('perl', 'use POSIX; use Data::Dumper; use Encode; use Math::BigInt; my @all = 1 .. 1e5; 1');
  pass(60_000);
  assert.equal(pool.stats().workerPids.length, 2);
  await until(() => pool.stats().workerPids.length === 1);
  assert.deepEqual(pool.stats().workerPids, [started[1].child.pid]);
  pass(60_000);
  assert.equal(started.length, 2);
});

test('a snippet that outlasts the quiet minute keeps its worker', async (t) => {
  const { pool, answer, alive, pass } = managedPool(t, { workers: 1, languages: ['lua'] });
  const controller = new AbortController();
  const endless = answer('lua', 'while true do end', { signal: controller.signal });
  await until(() => pool.stats().running === 1);
  pass(60_000);
  assert.deepEqual(alive(), ['lua']);
  controller.abort(new Error('enough'));
  await assert.rejects(endless, /enough/);
});

test('a language that is still loading holds up no other', async (t) => {
  let lua = null;
  const { answer } = managedPool(t, { workers: 1, languages: ['js', 'lua'] }, (settings) => {
    const child = spawnWorker(settings);
    if (settings.runtimes.lua) lua = child;
    lua?.kill('SIGSTOP');
    return child;
  });
  const waiting = answer('lua');
  assert.equal(await answer('js'), '42');
  lua.kill('SIGCONT');
  assert.equal(await waiting, '42');
});

test('a language that cannot start is refused, and the others go on', async (t) => {
  let broken = true;
  const { pool, answer, alive } = managedPool(t, { workers: 1, languages: ['js', 'lua'] }, (settings) =>
    broken && settings.runtimes.lua ? spawn('false') : spawnWorker(settings),
  );
  await assert.rejects(answer('lua'), { reason: 'unavailable' });
  assert.deepEqual([await answer('js'), await pool.healthy(), alive()], ['42', true, ['js']]);
  broken = false;
  assert.equal(await answer('lua'), '42');
});

test('a language that is not on offer is refused, and starts nothing', async (t) => {
  const { answer, started } = managedPool(t, { languages: ['lua'] });
  await assert.rejects(answer('perl'), { reason: 'invalid', message: 'Language not supported' });
  assert.deepEqual(started, []);
  assert.throws(() => new Pool({ languages: 'js' }, spawnWorker), /^RangeError: languages must be an array/);
  assert.throws(() => new Pool({ languages: ['cobol'] }, spawnWorker), /languages: each must be perl, .* not cobol/);
});
