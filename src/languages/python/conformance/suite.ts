import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox, Status } from '../../../sandbox/types.ts';
import type { Suite, Verdict } from '../../conformance.ts';
import { GROUPS, LEFT_OUT } from './cases.ts';

/** The value of run.py. */
interface Report {
  passed: number;
  /** The names of the tests that failed, by what they needed and the sandbox lacks, or else under `fails`. */
  failed: Record<string, string[]>;
}

const MAX_RERUNS = 20;

/** Many classes may share a method, which is then named once, with the number of them that it failed in. */
function methodsOf(tests: readonly string[]): string {
  const byMethod = Map.groupBy(tests, (test) => test.split('.').at(-1));
  return [...byMethod].map(([method, { length }]) => (length > 1 ? `${method} (${length})` : method)).join(', ');
}

function judge(
  { passed, failed }: Report,
  leftOut: string[],
  ended: ReadonlyMap<string, Status>,
): Omit<Verdict, 'output'> {
  const parts = Object.entries(failed).map(([kind, names]) =>
    kind === 'fails' ? `fails ${methodsOf(names)}` : `${names.length} ${names.length > 1 ? 'need' : 'needs'} ${kind}`,
  );
  const endings = [...ended].map(([test, status]) => `${test} ends with ${status}`);
  if (leftOut.length > 0) endings.push(`leaves out ${leftOut.join(', ')}`);
  const assertions = { passed, failed: Object.values(failed).flat().length + leftOut.length + ended.size };
  return {
    failure: [...parts.sort(), ...endings].join('; ') || null,
    crashed: [...ended.values()].includes('crashed'),
    skipped: assertions.passed + assertions.failed === 0,
    assertions,
  };
}

export default function openSuite(root: string): Suite {
  const library = join(root, 'Lib');
  const code = readFileSync(new URL('run.py', import.meta.url), 'utf8');
  const isThere = (name: string): boolean =>
    ['', '.py'].some((ending) => existsSync(join(library, 'test', name.replace('.', '/') + ending)));

  /** A test that ends the snippet is noted, and the module is run again without it. */
  async function run(name: string, sandbox: Sandbox): Promise<Verdict> {
    const groups = Object.keys(GROUPS).filter((group) => GROUPS[group]?.includes(name));
    const leftOut = LEFT_OUT[name]?.split(/\s+/) ?? [];
    const ended = new Map<string, Status>();
    for (;;) {
      const stdin = [name, ...leftOut, ...ended.keys()].join(' ');
      const { status, message, stdout, stderr, result } = await sandbox.evaluate({ language: 'python', code, stdin });
      const output = `${stdout}${message ?? ''}`;
      if (status === 'ok' && result !== null)
        return { ...judge(result as unknown as Report, leftOut, ended), groups, output };
      const last = stderr.match(/(?<=^started )\S+$/gm)?.at(-1);
      if (!last || ended.has(last) || ended.size === MAX_RERUNS) {
        return { failure: message?.split('\n').at(-1) ?? 'exits', crashed: status === 'crashed', groups, output };
      }
      ended.set(last, status);
    }
  }

  return {
    options: { languages: ['python'], pythonLibDirs: [library], timeoutMs: 240_000, memoryMb: 1024, outputKb: 16384 },
    cases: Object.values(GROUPS).flat().filter(isThere),
    run,
  };
}
