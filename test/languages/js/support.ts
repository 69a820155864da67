import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { inspect } from 'node:util';
import { createSandbox } from '../../../src/sandbox/pool.ts';
import type { LocalSandbox } from '../../../src/sandbox/types.ts';

/** A sandbox for one test file. The default deadline is one that a loaded machine still meets. */
export function javascript(options = {}) {
  let sandbox: LocalSandbox;
  before(() => {
    sandbox = createSandbox({ workers: 1, timeoutMs: 30_000, warmUp: false, ...options });
  });
  after(() => sandbox.close());
  const run = (code, request = {}) => sandbox.evaluate({ language: 'js', code, ...request });

  async function succeed(code, request = {}) {
    const evaluation = await run(code, request);
    assert.equal(evaluation.status, 'ok', `${code}: ${evaluation.message}`);
    return evaluation;
  }

  async function errorOf(code, request = {}) {
    const { status, message } = await run(code, request);
    assert.equal(status, 'died', code);
    return message;
  }

  const shown = async (code, request = {}) => (await succeed(code, request)).value;
  return { run, succeed, errorOf, shown };
}

/** What Node's REPL prints for a value, with its line breaks taken out. */
export function shownByNode(value) {
  if (value === undefined) return null;
  return inspect(value, { showProxy: true, compact: false, breakLength: Infinity })
    .replace(/,\s+Symbol\((trigger_)?async_id_symbol\): \d+/g, '') // The test runner's marks on promises.
    .replace(/\n */g, ' ');
}
