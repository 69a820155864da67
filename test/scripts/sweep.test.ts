import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { forgottenSubjects } from '../../scripts/bench/sweep/subjects.ts';
import { createSandbox } from '../../src/sandbox/pool.ts';

const sandbox = createSandbox({ workers: 1, timeoutMs: 60_000, languages: ['perl'], perlLibDirs: ['auto'] });
after(() => sandbox.close());

const evaluate = (code) => sandbox.evaluate({ language: 'perl', code });

test('the sweep lists every function, op and hook that is our own', async () => {
  assert.deepEqual(await forgottenSubjects(async (code) => (await evaluate(code)).stdout), []);
});
