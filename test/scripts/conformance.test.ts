import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { conformance } from '../../scripts/conformance/command.ts';
import { KnownFailures } from '../../scripts/conformance/known-failures.ts';
import { scratch as languages } from '../support/scratch.ts';

const verdicts = (failures) =>
  new Map(Object.entries(failures).map(([name, failure]) => [name, { failure, output: '' }]));
const LIST = '# A comment.\na | fails 1 | It needs a network.\n';

for (const [what, list, failures, expected] of [
  ['a run that agrees', LIST, { a: 'fails 1', b: null }, []],
  ['a listed case that was not run', LIST, { b: null }, []],
  ['a new failure', LIST, { a: 'fails 1', b: 'fails 2' }, ['b: new failure: fails 2']],
  ['a new pass', LIST, { a: null }, ['a: passes now, but is listed']],
  ['one more failure in a case', LIST, { a: 'fails 1-2' }, ['a: fails differently: was "fails 1", is "fails 1-2"']],
  ['no reason', 'a | fails 1 |', { a: 'fails 1' }, ['a: needs a reason']],
  ['an unchecked reason', 'a | fails 1 | CHECK: Why.', { a: 'fails 1' }, ['a: needs a reason']],
  ['a case that is gone', 'c | fails 1 | Why.', { a: null }, ['c: is listed, but the suite has no such case']],
  ['a failure of two lines with a bar', 'a | x y z | Why.', { a: 'x | y\nz' }, []],
]) {
  test(`the comparison with ${what}`, () => {
    assert.deepEqual(new KnownFailures(list).differences(verdicts(failures), ['a', 'b']), expected);
  });
}

test('a malformed list is refused', () => {
  assert.throws(() => new KnownFailures('a'), /CASE \| FAILURE \| REASON: a/);
  assert.throws(() => new KnownFailures(LIST + LIST), /listed twice: a/);
});

test('an update keeps only those reasons that still belong to their failure', () => {
  const list = new KnownFailures(`${LIST}b | x | Old.\nc | x | Mended.\nd | x | Not run.\ngone | x | Why.`);
  assert.equal(
    list.updated(verdicts({ a: 'fails 1', b: 'y', c: null, e: 'z' }), ['e', 'd', 'c', 'b', 'a']),
    `${LIST}b | y | CHECK: Old.\nd | x | Not run.\ne | z |\n`,
  );
});

const folder = join(languages, 'toy/conformance/sums');
mkdirSync(folder, { recursive: true });
writeFileSync(
  join(folder, 'suite.ts'),
  `export default () => ({
    options: {},
    cases: ['1 + 1', '1 + 2', 'crash'],
    async run(code, sandbox) {
      const { value } = await sandbox.evaluate({ language: 'js', code });
      return { failure: value === '2' ? null : 'gives ' + value, crashed: code === 'crash', output: 'said ' + value };
    },
  });`,
);

async function run(...args) {
  const lines = [];
  const agrees = await conformance([...args, '--workers', '1'], languages, (text) => lines.push(text));
  return { agrees, text: lines.join('\n') };
}

test('the command fails until each failure is listed with a reason', async () => {
  const first = await run('toy:sums', languages, '--update', '--verbose');
  assert.equal(first.agrees, false);
  assert.match(first.text, /^fail 1 \+ 2: gives 3\n {4}said 3$/m);
  assert.match(first.text, /^all +3 +1 +0 +1 +1 +0 +0\ncrashed: crash: gives null$/m);

  const list = join(folder, 'known-failures.txt');
  assert.equal((await run('toy:sums', languages, '2')).agrees, false);
  writeFileSync(list, readFileSync(list, 'utf8').replaceAll('|\n', '| It is meant to.\n'));
  assert.equal((await run('toy:sums', languages)).agrees, true);
});

test('the command says what is wrong with its arguments', async () => {
  await assert.rejects(run('toy:sums', languages, 'nothing'), /found no cases of toy:sums .* for nothing/);
  await assert.rejects(run('toy', languages), /no suite named toy/);
  await assert.rejects(run('toy:sums', join(languages, 'absent')), /no source tree at/);
  await assert.rejects(run('toy:sums'), /usage:/);
});
