import assert from 'node:assert/strict';
import { test } from 'node:test';
import { watchClock } from '../../../src/system/time/due.ts';

function watch() {
  const world = { now: 0, ticks: 0, readings: 0 };
  const read = () => {
    world.readings++;
    return world.now;
  };
  return { world, hasCome: watchClock(read, () => world.ticks) };
}

test('a time that is far off costs few readings, and is seen at the first tick after it', () => {
  const { world, hasCome } = watch();
  for (let count = 0; count < 50; count++) assert.equal(hasCome(1000), false);
  assert.equal(world.readings, 1);
  Object.assign(world, { now: 1000, ticks: 1 });
  assert.equal(hasCome(1000), true);
});

test('a time that is near is seen at once, without a tick', () => {
  const { world, hasCome } = watch();
  world.now = 990;
  assert.equal(hasCome(1000), false);
  world.now = 1000;
  assert.equal(hasCome(1000), true);
});

test('another time is looked at anew', () => {
  const { hasCome } = watch();
  assert.deepEqual([hasCome(1000), hasCome(0)], [false, true]);
});

test('a time comes even if the ticks have stopped', () => {
  const { world, hasCome } = watch();
  hasCome(1000);
  world.now = 1000;
  assert.ok(Array.from({ length: 100 }, () => hasCome(1000)).includes(true));
});
