import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Sandbox } from '../../../sandbox/types.ts';
import type { Suite, Verdict } from '../../conformance.ts';
import { machineFolders } from '../machine-folders.ts';
import { runWithChildren } from './children.ts';
import { judgeTap } from './tap.ts';

const CORE = ['base', 'cmd', 'comp', 'opbasic', 'op', 'uni', 'mro', 'class', 'io', 're', 'lib'].map(
  (name) => `t/${name}`,
);
/** The modules that we supply or patch, but for those whose tests are in `t` or `lib`. */
const MODULES = [
  'cpan/Socket',
  'cpan/Time-Piece',
  'dist/I18N-LangTags',
  'dist/Safe',
  'dist/Storable',
  'dist/Time-HiRes',
  'dist/XSLoader',
  'ext/B',
  'ext/DynaLoader',
  'ext/Errno',
  'ext/Fcntl',
  'ext/Opcode',
  'ext/POSIX',
  'ext/SDBM_File',
];
/** These go through a hash, so the numbers of their assertions change from run to run. */
const IN_HASH_ORDER = ['dist/Storable/t/file_magic.t'];
const STARTS_PROCESS = /fresh_perl|runperl|watchdog/;

export default function openSuite(root: string): Suite {
  if (!existsSync(join(root, 't/test.pl'))) throw new Error(`${root} is no source tree of Perl: it has no t/test.pl`);
  // The machine's own core library has what we load from an operator's folders: B::Deparse, Unicode::UCD and a few more.
  const coreLibrary = machineFolders().filter((folder) => existsSync(join(folder, 'B/Deparse.pm')));
  return {
    options: {
      languages: ['perl'],
      perlLibDirs: [root, fileURLToPath(new URL('lib', import.meta.url)), ...coreLibrary],
      timeoutMs: 300_000,
      memoryMb: 1024,
      outputKb: 64 * 1024,
      warmUp: false,
    },
    cases: [...CORE, 'lib', ...MODULES].flatMap((folder) => testsIn(root, folder)),
    run: (name, sandbox) => runTest(root, name, sandbox),
  };
}

function testsIn(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  const files = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });
  return files.flatMap((file) => (file.endsWith('.t') ? [`${folder}/${file}`] : [])).sort();
}

/** Runs a file in the folder and with the switches that Perl's own `t/TEST` would use. */
async function runTest(root: string, name: string, sandbox: Sandbox): Promise<Verdict> {
  const source = readFileSync(join(root, name), 'latin1');
  const module = MODULES.find((folder) => name.startsWith(`${folder}/`));
  const home = module ?? 't';
  const taint = /^#!.*\bperl.*\s-\w*([tT])/.exec(source)?.[1];
  const setUp = module
    ? ['-I../..', '-MTestInit=U2T']
    : ['-I..', name.startsWith('lib/') ? '-MTestInit=U1' : '-MTestInit'];
  const switches = [...(taint ? [`-${taint}`] : []), ...(/^t\/(base|comp)\//.test(name) ? ['-I../lib'] : setUp)];
  const script = relative(home, name);
  // Perl opens the script before the writable tree exists, so it is opened at its source and then given its usual name.
  const argv = [...switches, `-M5;\n#line 0 "${script}"\n`, `/lib1/${name}`];
  const evaluation = await runWithChildren(sandbox, argv, { home, script });
  const part = module ? 'modules' : name.startsWith('lib/') ? 'lib' : name.split('/', 2).join('/');
  const verdict = judgeTap(evaluation);
  const unordered = verdict.failure?.replace(/^fails [^;]+/, `fails ${verdict.assertions?.failed} assertions`) ?? null;
  return {
    ...verdict,
    failure: IN_HASH_ORDER.includes(name) ? unordered : verdict.failure,
    groups: STARTS_PROCESS.test(source) ? [part] : [part, 'without processes'],
  };
}
