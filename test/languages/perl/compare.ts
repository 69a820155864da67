import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { createSandbox } from '../../../src/sandbox/pool.ts';

const PRELUDE = ['-Mfeature=say', '-Mutf8', '-CO'];

/** The text of a script in probes/, which reads its cases from stdin. */
export function probe(name) {
  return readFileSync(new URL(`probes/${name}.pl`, import.meta.url), 'utf8');
}

/** What the machine's perl prints, and its error if it dies. */
export function native(code, stdin = '') {
  const cwd = mkdtempSync(join(tmpdir(), 'sandcamel-'));
  const env = { PATH: process.env.PATH, TZ: 'UTC' };
  const { stdout, stderr, error } = spawnSync('perl', [...PRELUDE, '-e', code], {
    cwd,
    env,
    input: stdin,
    maxBuffer: 2 ** 26,
  });
  rmSync(cwd, { recursive: true });
  if (error) throw error;
  return `${stdout}${stderr}`;
}

/** A sandbox for one test file, with ways to compare it with the machine's perl. */
export function usePerl(options = {}) {
  const sandbox = createSandbox({ workers: 1, timeoutMs: 60_000, outputKb: 16_384, ...options });
  after(() => sandbox.close());

  async function ours(code, stdin = '') {
    const argv = [...PRELUDE, '-e', code];
    const { stdout, stderr, message } = await sandbox.evaluate({ language: 'perl', code: '', argv, stdin });
    return `${stdout}${stderr}${message ?? ''}`;
  }

  /** Both run `code`, which prints one line for each of `cases`. */
  async function agreeOn(code, cases) {
    const stdin = `${cases.join('\n')}\n`;
    const [actual, expected] = [await ours(code, stdin), native(code, stdin)].map((text) => text.split('\n'));
    assert.equal(expected.length, cases.length + 1, expected.slice(-3).join('\n'));
    const misses = cases.flatMap((input, line) =>
      actual[line] === expected[line] ? [] : [{ input, actual: actual[line], expected: expected[line] }],
    );
    assert.deepEqual(
      misses.slice(0, 10),
      [],
      `${misses.length} differ: ${JSON.stringify(misses.slice(0, 10), null, 1)}`,
    );
  }

  /** A test for each snippet, which must print the same in both. */
  function testAgainstNative(snippets) {
    for (const [name, code] of Object.entries(snippets)) {
      test(name, async () => {
        const expected = native(code);
        assert.notEqual(expected, '');
        assert.doesNotMatch(expected, /Can't locate .* in @INC|syntax error/);
        assert.equal((await ours(code)).trimEnd(), expected.trimEnd());
      });
    }
  }

  return { ours, agreeOn, testAgainstNative };
}
