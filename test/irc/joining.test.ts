import assert from 'node:assert/strict';
import { test } from 'node:test';
import { showsAbsence } from '../../src/irc/joining.ts';
import { parse } from './fakes.ts';

test('a refusal to join shows that we are outside, and one to speak or to change our nick does not', () => {
  for (const [numeric, words, isOutside] of [
    [473, 'Invite only', true],
    [437, 'Nick/channel is temporarily unavailable', true],
    [480, 'Cannot join channel (+j) - throttle exceeded', true],
    [437, 'Cannot change nickname while banned on channel', false],
    [477, 'You need a registered nick to speak there', false],
    [404, 'You need to join before you send', false],
  ]) {
    assert.equal(showsAbsence(parse(`:s ${numeric} bot #a :${words}`)), isOutside, words);
  }
});
