import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Outbox } from '../../src/irc/outbox.ts';
import { fakeServer } from './fakes.ts';

function setUp(intervalMs = 1000) {
  const server = fakeServer();
  const outbox = new Outbox({ intervalMs, write: server.send, after: server.after });
  const dropped: string[] = [];
  const push = (place: string, person: string, count = 1) => {
    for (let i = 1; i <= count; i++) {
      outbox.push(place, person, { line: () => person + i, dropped: () => dropped.push(person + i) });
    }
  };
  return { server, outbox, push, dropped };
}

test('a burst of four, then one line per interval', () => {
  const { server, push } = setUp();
  push('#a', 'ann', 6);
  server.advance(999);
  assert.deepEqual(server.takeSent(), ['ann1', 'ann2', 'ann3', 'ann4']);
  server.advance(1);
  assert.deepEqual(server.takeSent(), ['ann5']);
  server.advance(1000);
  assert.deepEqual(server.takeSent(), ['ann6']);
});

test('under full load a ping costs a turn, but frequent pings do not starve replies', () => {
  const { server, outbox, push } = setUp();
  push('#a', 'ann', 50);
  for (let second = 0; second < 22; second++) {
    outbox.countUnpaced();
    server.advance(1000);
  }
  assert.equal(server.takeSent().length, 4 + 22 - 2);
});

test('quiet earns the burst back and no more, and leaves no timer', () => {
  const { server, push } = setUp();
  push('#a', 'ann', 4);
  server.advance(3_600_000);
  assert.equal(server.timers.size, 0);
  server.takeSent();
  push('#a', 'ann', 9);
  assert.equal(server.takeSent().length, 4);
});

test('an interval of 0 turns pacing off', () => {
  const { server, push } = setUp(0);
  push('#a', 'ann', 5000);
  assert.equal(server.takeSent().length, 5000);
});

test('channels take turns, and so do the people in one', () => {
  const { server, push } = setUp();
  push('#a', 'burst', 4);
  server.takeSent();
  push('#a', 'ann', 3);
  push('#a', 'bob');
  push('#b', 'cat', 2);
  server.advance(6000);
  assert.deepEqual(server.takeSent(), ['ann1', 'cat1', 'bob1', 'cat2', 'ann2', 'ann3']);
});

test("a channel holds a minute's lines, and the one who floods it loses theirs", () => {
  const { server, push, dropped } = setUp();
  push('#a', 'ann', 65);
  push('#a', 'bob');
  push('#b', 'cat');
  assert.deepEqual(dropped, ['ann65', 'ann64']);
  server.advance(3_600_000);
  assert.equal(server.takeSent().length, 65);
});

test('a line that is no longer wanted costs no turn', () => {
  const { server, outbox, push } = setUp();
  for (let i = 0; i < 9; i++) outbox.push('#a', 'ann', { line: () => null });
  push('#a', 'bob', 4);
  assert.equal(server.takeSent().length, 4);
});

test('it tells when the last line has gone', () => {
  const { server, outbox, push } = setUp();
  push('#a', 'ann', 5);
  outbox.whenEmpty(() => server.send('empty'));
  server.advance(60_000);
  assert.deepEqual(server.takeSent().slice(3), ['ann4', 'ann5', 'empty']);
});
