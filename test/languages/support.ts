import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { createSandbox } from '../../src/sandbox/pool.ts';

/** A sandbox of one language, for one file or suite. The default deadline is one that a loaded machine still meets. */
export function useLanguage(language, options = {}) {
  let sandbox = null;
  before(() => {
    sandbox = createSandbox({ workers: 1, timeoutMs: 60_000, languages: [language], ...options });
  });
  after(() => sandbox.close());
  const run = (code, request = {}) => sandbox.evaluate({ language, code, ...request });

  async function shown(code) {
    const { status, message, value } = await run(code);
    assert.equal(status, 'ok', `${code}: ${message}`);
    return value;
  }

  return { run, shown, stats: () => sandbox.stats() };
}
