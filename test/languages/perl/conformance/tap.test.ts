import assert from 'node:assert/strict';
import { test } from 'node:test';
import { judgeTap } from '../../../../src/languages/perl/conformance/tap.ts';

const judge = (stdout, ending = {}) =>
  judgeTap({ status: 'ok', stdout, output: stdout, message: null, exitCode: 0, ...ending });

for (const [stdout, ending, failure] of [
  ['1..2\nok 1\nnot ok 2 # TODO later\n', {}, null],
  ['ok 1\n    not ok 1 - in a subtest\n1..1\n', {}, null],
  ['1..4\nnot ok\nok\nnot ok\nnot ok\n', { exitCode: 3 }, 'fails 1, 3-4'],
  ['1..2\nok 1\n', {}, 'ends after 1 of 2'],
  ['', {}, 'ends after 0'],
  ['1..1\nok 1\n', { exitCode: 1 }, 'exits with 1'],
  ['1..1\nnot ok 1\n', { status: 'crashed' }, 'fails 1; crashed after 1 of 1'],
]) {
  test(`${JSON.stringify(stdout)} is judged as ${failure}`, () => assert.equal(judge(stdout, ending).failure, failure));
}

test('a file that skips everything is no pass', () => assert.equal(judge('1..0 # Skip\n').skipped, true));

test('long lists of failures still differ', () => {
  const many = 'not ok\nok\n'.repeat(20);
  assert.notEqual(judge(`1..42\n${many}ok\nnot ok\n`).failure, judge(`1..42\n${many}not ok\nok\n`).failure);
});
