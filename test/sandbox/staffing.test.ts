import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Staffing } from '../../src/sandbox/staffing.ts';

/** Crews that only count their workers. With one worker configured, there is room for two. */
function crews(workers = 1) {
  const all = ['a', 'b', 'c'].map((name) => ({
    name,
    isResident: false,
    size: 0,
    busy: 0,
    get spare() {
      return this.size - this.busy;
    },
    grow() {
      this.size++;
    },
    shrink() {
      this.size--;
    },
    used() {},
  }));
  const staffing = new Staffing(all, workers);
  const ask = (...wanted) => staffing.provide(wanted.map((crew, arrival) => ({ crew, arrival })));
  return { all, staffing, ask, loaded: () => all.map(({ name, size }) => name.repeat(size)).join('') };
}

test('the language that was used longest ago makes room', () => {
  const { all, staffing, ask, loaded } = crews();
  const [a, b, c] = all;
  ask(a, b);
  for (const crew of [b, a, c]) staffing.used(crew);
  ask(c);
  assert.equal(loaded(), 'ac');
});

test('a worker that runs a snippet is not taken', () => {
  const { all, ask, loaded } = crews();
  const [a, b, c] = all;
  ask(a, b);
  a.busy = 1;
  ask(c);
  assert.equal(loaded(), 'ac');
});

test('a snippet takes no worker from an earlier one, but does from a later one', () => {
  const { all, ask, loaded } = crews();
  const [a, b, c] = all;
  ask(a, b, c);
  assert.equal(loaded(), 'ab');
  ask(a, c, b);
  assert.equal(loaded(), 'ac');
});

test('a busy language gets a second worker, which is the first to go', () => {
  const { all, staffing, ask, loaded } = crews(2);
  const [a, b, c] = all;
  ask(a, b);
  b.busy = 1;
  staffing.reinforce([b], [{ crew: b, arrival: 0 }]);
  assert.equal(loaded(), 'abb');
  ask(c);
  assert.equal(loaded(), 'abc');
});
