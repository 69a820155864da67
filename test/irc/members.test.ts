import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Members } from '../../src/irc/members.ts';
import { openChannel } from '../support/channel.ts';
import { parse } from './fakes.ts';
import { runNetwork } from './scripted.ts';

test('it knows who is in a channel, through joins, renames, kicks, parts and quits', async (t) => {
  const { server, ann, join } = await openChannel(t);
  const { network, logs, messages } = runNetwork(t, server.port);
  await logs.take(/joined #t/);
  const present = async () => {
    ann.say('#t', 'now');
    await messages.take(/now/);
    return ['ANN', 'bob', 'rob', 'cy', 'di'].filter((nick) => network.hasMember('#T', nick));
  };
  const [bob, cy, di] = [await join('bob'), await join('cy'), await join('di')];
  assert.deepEqual(await present(), ['ANN', 'bob', 'cy', 'di']);
  await bob.rename('rob');
  cy.send('PART #t');
  di.send('QUIT');
  await Promise.all([ann.lines.take(/ PART /), ann.lines.take(/ QUIT /)]);
  assert.deepEqual(await present(), ['ANN', 'rob']);
  ann.send('KICK #t rob');
  assert.deepEqual(await present(), ['ANN']);
  ann.send('KICK #t sandcamel');
  await logs.take(/kicked/);
  assert.equal(network.hasMember('#t', 'ann'), false);
});

test('ranks and hosts are no part of a nick, and the list is bounded', () => {
  const members = new Members({ fold: (name) => name, isSelf: () => false, isJoined: (name) => name !== '#not' });
  members.handle(parse(':s 353 bot = #a :~@+[ann]!u@h %bob'));
  members.handle(parse(':s 353 bot = #not :cy'));
  assert.deepEqual(
    [members.has('#a', '[ann]'), members.has('#a', 'bob'), members.has('#not', 'cy')],
    [true, true, false],
  );
  assert.deepEqual([members.has(null, 'bob'), members.has(null, 'cy')], [true, false]);
  const crowd = Array.from({ length: 100_000 }, (_, i) => `n${i}`);
  members.handle({ command: '353', params: ['bot', '=', '#b', crowd.join(' ')] });
  assert.equal(members.has('#b', 'n99999'), false);
  members.forget('#b');
  members.handle(parse(':di!u@h JOIN #a'));
  assert.equal(members.has('#a', 'di'), true);
});
