import { readdirSync } from 'node:fs';
import { HOOKED_CALLS, HOOKED_FUNCTIONS } from '../../../src/languages/perl/guest/c/abi.ts';
import { OPS } from '../../../src/languages/perl/guest/ops/index.ts';
import { XS_FUNCTIONS } from '../../../src/languages/perl/guest/xs/table.ts';
import { perlSource, readCases } from './cases.ts';

const OUR_MODULES = new URL('../../../src/languages/perl/lib', import.meta.url);

/** Every function, op and hook of Perl that is our own code. `run` gives what a snippet prints. */
async function subjects(run: (code: string) => Promise<string | undefined>): Promise<Set<string>> {
  const files = readdirSync(OUR_MODULES, { recursive: true, encoding: 'utf8' });
  const modules = files.filter((file) => file.endsWith('.pm') && !file.startsWith('Sandcamel'));
  const exported = await run(`our @FILES = qw(${modules.join(' ')});\n${perlSource('exports.pl')}`);
  if (!exported) throw new Error('could not list the functions of our modules');
  return new Set([
    ...exported.trim().split('\n'),
    ...XS_FUNCTIONS.map(({ name }) => name),
    ...Object.keys(OPS).map((name) => `op:${name}`),
    ...Object.keys({ ...HOOKED_FUNCTIONS, ...HOOKED_CALLS }).map((name) => `hook:${name}`),
  ]);
}

/** What is our own code, but is neither timed nor excused in cases.txt. */
export async function forgottenSubjects(run: (code: string) => Promise<string | undefined>): Promise<string[]> {
  const { timed, untimed } = readCases();
  const listed = new Set([...timed.flatMap((each) => each.subjects), ...untimed]);
  return [...(await subjects(run))].filter((name) => !listed.has(name) && !listed.has(name.replace(/\w+$/, '*')));
}
