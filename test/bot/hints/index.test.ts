import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startChat } from '../chat.ts';

const answer = (evaluation, line, from) => startChat({ evaluate: () => evaluation }).say(line, from);

test('a hint comes after all other notes, and there is only one', async () => {
  assert.equal(
    await answer({ stdout: '[\n1]', stderr: 'w', attempted: ['network'] }, '!time x'),
    'ann: [ [+1 line: !more] [stderr: w] [12.3 ms] [hint: there is no network in this sandbox]',
  );
});

test('a hint takes no room from the answer', async () => {
  const value = 'x'.repeat(380);
  assert.equal(await answer({ value, attempted: ['process'] }, '!eval x'), `ann: ${value}`);
});

test('formatting does not run into a hint', async () => {
  assert.match(await answer({ value: '\x02b', attempted: ['process'] }, '!eval x'), /^ann: \x02b\x0f \[hint/);
});

test('an opening bracket needs later lines to get a hint', async () => {
  assert.equal(await answer({ stdout: 'a (\n' }, '!eval x'), 'ann: a (');
  assert.equal(await answer({ stdout: '{\n}' }, '!evalnl x'), 'ann: {␤}');
});
