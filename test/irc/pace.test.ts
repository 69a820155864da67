import assert from 'node:assert/strict';
import { test } from 'node:test';
import { intervalAfter } from '../../src/irc/pace.ts';

test('only a disconnection for flooding slows the pace, and only so far', () => {
  const flood = 'the server closed the connection (Closing Link: host (Excess Flood))';
  const slowed = [0, 2000, 9000, 30_000].map((ms) => intervalAfter(flood, ms));
  assert.deepEqual(slowed, [1000, 3000, 10_000, 30_000]);
  assert.equal(intervalAfter('the server closed the connection (RecvQ exceeded)', 2000), 3000);
  assert.equal(intervalAfter('ping timeout', 2000), 2000);
});
