import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MAX_QUEUED, MAX_QUEUED_PER_OWNER, TurnQueue } from '../../src/sandbox/queue.ts';

test('a newcomer goes before the rest of a flood', () => {
  const queue = new TurnQueue(1);
  for (const item of ['flood 1', 'flood 2', 'flood 3']) queue.add('flooder', item);
  assert.equal(queue.take(), 'flood 1');
  queue.add('ann', 'hers');
  queue.finished('flooder');
  assert.deepEqual([queue.take(), queue.take()], ['hers', 'flood 2']);
});

test('an owner runs only so many at once, and requests without one are not held back', () => {
  const queue = new TurnQueue(1);
  for (const item of ['a', 'b']) queue.add('ann', item);
  for (const item of ['x', 'y']) queue.add(undefined, item);
  assert.deepEqual([queue.take(), queue.take(), queue.take(), queue.take()], ['a', 'x', 'y', undefined]);
});

test("one owner's flood is refused while others still get in, until the queue is full", () => {
  const queue = new TurnQueue(1);
  const busy = { reason: 'busy', message: /try again/ };
  for (let item = 0; item < MAX_QUEUED_PER_OWNER; item++) queue.add('flooder', item);
  assert.throws(() => queue.add('flooder', -1), busy);
  while (queue.size < MAX_QUEUED) queue.add(undefined, queue.size);
  assert.throws(() => queue.add('ann', -1), busy);
  assert.ok(queue.remove('flooder', 0));
  queue.add('ann', -1);
  assert.equal(queue.size, MAX_QUEUED);
});

test("an item that cannot run yet holds back only its own owner's", () => {
  const queue = new TurnQueue(2);
  for (const item of ['slow a', 'b']) queue.add('ann', item);
  for (const item of ['slow x', 'y']) queue.add(undefined, item);
  const isQuick = (item) => !item.startsWith('slow');
  assert.deepEqual([queue.take(isQuick), queue.take(isQuick)], ['y', undefined]);
  assert.deepEqual(queue.due(), ['slow a', 'slow x']);
});
