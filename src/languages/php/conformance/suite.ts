import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeUtf8 } from '../../../capture/utf8.ts';
import type { Evaluation, Sandbox } from '../../../sandbox/types.ts';
import type { Suite, Verdict } from '../../conformance.ts';
import { firstDifference, type Sections, sectionsOf, settingsOf } from './phpt.ts';

const TESTS = 'Zend/tests';
const HOME = '/tmp';
/** Those of run-tests.php's settings that differ from a snippet's. */
const SETTINGS = { display_errors: '1', memory_limit: '128M' };
/** A stack trace ends with run.php's `require`, which run-tests.php does not have. */
const OWN_FRAME = /#(\d+) Command line code\(\d+\): require\(.*\)(?:\n#\d+( \{main\})|\n)/g;
const MAX_FAILURE_LENGTH = 70;

const linesOf = (text = ''): string[] => text.split(/\s*\n\s*/).filter(Boolean);

export default function openSuite(root: string): Suite {
  const runner = readFileSync(new URL('run.php', import.meta.url), 'utf8');
  const found = existsSync(join(root, TESTS))
    ? readdirSync(join(root, TESTS), { recursive: true, encoding: 'utf8' })
    : [];
  const paths = found.map((path) => join(TESTS, path)).sort();
  const supporting = paths.filter((path) => /\.(?!phpt$)\w+$/.test(path));
  const read = (path: string): string => readFileSync(join(root, path), 'latin1');

  /** With the files whose names stand in the script or in such a file, and those that are named for the test's bug. */
  function filesFor(script: string, code: string): Map<string, string> {
    const files = new Map([[script, code]]);
    const subject = /^.*?\d{4,}/.exec(script)?.[0] ?? script.slice(0, -'php'.length);
    for (const text of files.values()) {
      const isNeeded = (path: string): boolean => text.includes(basename(path)) || path.startsWith(subject);
      for (const path of supporting) if (!files.has(path) && isNeeded(path)) files.set(path, read(path));
    }
    return files;
  }

  function evaluate(sandbox: Sandbox, script: string, code: string, sections: Sections): Promise<Evaluation> {
    const files = [...filesFor(script, code)].map(([path, text]) => [join(HOME, path), btoa(text)]);
    const test = {
      script: join(HOME, script),
      files: Object.fromEntries(files),
      extensions: linesOf(sections.EXTENSIONS).map((name) => (name === 'opcache' ? 'Zend OPcache' : name)),
      settings: { ...SETTINGS, ...settingsOf(sections) },
      environment: linesOf(sections.ENV),
    };
    const stdin = Buffer.concat([
      Buffer.from(`${JSON.stringify(test)}\n`),
      Buffer.from(sections.STDIN ?? '', 'latin1'),
    ]);
    return sandbox.evaluate({ language: 'php', code: runner, stdin });
  }

  async function run(name: string, sandbox: Sandbox): Promise<Verdict> {
    const sections = sectionsOf(read(name));
    const script = name.replace(/t$/, '');
    if (sections.SKIPIF !== undefined || sections.EXTENSIONS !== undefined) {
      const { output } = await evaluate(sandbox, script, sections.SKIPIF ?? '', sections);
      if (/^\s*skip/i.test(output)) return { failure: null, skipped: true, output };
    }
    const external = sections.FILE_EXTERNAL?.trim();
    const code = external ? read(join(dirname(name), external)) : (sections.FILE ?? sections.FILEEOF?.trimEnd() ?? '');
    const { status, message, ...printed } = await evaluate(sandbox, script, code, sections);
    const output = printed.output.replace(OWN_FRAME, (_, number, main) => (main ? `#${number}${main}` : ''));
    if (status === 'crashed' || status === 'timeout' || status === 'output') {
      return { failure: message, crashed: status === 'crashed', output };
    }
    const line = firstDifference(sectionsOf(decodeUtf8(read(name))), output);
    return { failure: line === null ? null : describe(line), output };
  }

  return {
    options: { languages: ['php'], timeoutMs: 60_000, memoryMb: 256 },
    cases: paths.filter((path) => path.endsWith('.phpt')),
    run,
  };
}

function describe(line: string): string {
  const plain = line.replaceAll(`${HOME}/${TESTS}/`, '').replace(/[^ -{}~]/g, '?');
  return plain === '' ? 'ends too soon' : `prints ${plain.slice(0, MAX_FAILURE_LENGTH)}`.trim();
}
