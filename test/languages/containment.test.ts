import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { SAMPLES } from '../../scripts/load/samples.ts';
import { useLanguage } from './support.ts';

process.env.SANDCAMEL_SECRET = 'secret';

for (const { row, code, marked } of SAMPLES) {
  /** A test of a sample, for the languages that have such a thing. */
  const check = (name, title, body) => code[name] && test(title, () => body(code[name]));

  /** The snippet prints, then ends as expected; the output is kept, and the next snippet works. */
  async function contained(run, snippet, ...statuses) {
    const evaluation = await run(marked('before', snippet));
    assert.ok(statuses.includes(evaluation.status), `${evaluation.status}: ${evaluation.message}`);
    assert.equal(evaluation.stdout.slice(0, 6), 'before');
    assert.equal((await run(code.value)).value, '42');
    return evaluation;
  }

  describe(`${row.title}, under a short time limit`, () => {
    const { run } = useLanguage(row.name, { timeoutMs: 1500 });
    for (const name of ['loop', 'sleep']) {
      check(name, `a ${name} times out`, async (snippet) => {
        assert.equal((await contained(run, snippet, 'timeout')).message, 'timed out after 1.5 s');
      });
    }
  });

  describe(row.title, () => {
    const { run, shown, stats } = useLanguage(row.name, { memoryMb: 48, outputKb: 64 });
    const printed = async (snippet, request) => {
      const { stdout, message } = await run(snippet, request);
      assert.equal(message, null);
      return stdout.trimEnd();
    };

    check('data', 'plain data is the result', async (snippet) => {
      assert.deepEqual((await run(snippet)).result, [1, 'a', { k: 2 }]);
    });
    check('error', 'an error keeps the output, and names nothing of ours', async (snippet) => {
      const { message } = await contained(run, snippet, 'died');
      assert.match(message, /boom/);
      assert.doesNotMatch(message, /driver|sandcamel/i);
    });
    check('exit', 'exit gives its code', async (snippet) => {
      assert.equal((await contained(run, snippet, 'ok')).exitCode, 3);
    });
    check('echo', 'input arrives as it was given, and only once', async (snippet) => {
      assert.equal(await printed(snippet, { stdin: 'é☃\nb' }), 'é☃\nb');
      assert.equal(await printed(snippet, { stdin: ' ' }), '');
    });
    check('look', 'nothing is carried over', async (snippet) => {
      assert.equal(await printed(`${code.leave}; ${snippet}`), 'found');
      assert.equal(await printed(snippet), 'clean');
    });
    for (const name of ['random', 'hash']) {
      check(name, `each snippet has its own ${name} seed`, async (snippet) => {
        assert.notEqual(await shown(snippet), await shown(snippet));
      });
    }
    check('host', 'nothing of the host is in reach', async (snippet) => assert.equal(await printed(snippet), 'clean'));
    check('zone', 'time zones are known', async (snippet) => assert.equal(await printed(snippet), '2'));
    for (const name of ['process', 'network']) {
      check(name, `a try at a ${name} fails within the language, and is noted`, async (snippet) => {
        assert.deepEqual((await contained(run, snippet, 'ok', 'died')).attempted, [name]);
      });
    }
    test('none of that cost a worker', () => assert.equal(stats().restarts, 0));

    for (const name of ['hog', 'fill']) {
      check(name, `the memory limit ends a ${name === 'hog' ? 'growing heap' : 'growing file'}`, async (snippet) => {
        assert.equal((await contained(run, snippet, 'memory')).message, 'out of memory: 48 MB');
      });
    }
    check('flood', 'the output limit ends a flood', async (snippet) => {
      assert.equal((await contained(run, snippet, 'output')).stdout.length, 64 * 1024);
    });
    check('recurse', 'endless recursion ends', (snippet) => contained(run, snippet, 'died', 'memory', 'crashed'));
  });
}
