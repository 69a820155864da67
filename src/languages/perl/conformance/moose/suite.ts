import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from '../../../../sandbox/types.ts';
import type { Suite, Verdict } from '../../../conformance.ts';
import { judgeTap } from '../tap.ts';

/** Such a test would pass without its child's answers, having checked nothing of them. */
const STARTS_PERL = '$^X';

/** The tests of a Moose source tree, run on the Moose that the machine's perl has. The two must be of one version. */
export default function openSuite(root: string): Suite {
  const tests = join(root, 't');
  const files = existsSync(tests) ? readdirSync(tests, { recursive: true, encoding: 'utf8' }) : [];
  const names = files.flatMap((file) => (file.endsWith('.t') ? [`t/${file}`] : [])).sort();
  return {
    options: { perlLibDirs: [tests, 'auto'], timeoutMs: 120_000, memoryMb: 512, outputKb: 16 * 1024, warmUp: false },
    cases: names.filter((name) => !readFileSync(join(root, name), 'latin1').includes(STARTS_PERL)),
    run: (name, sandbox) => runTest(root, name, sandbox),
  };
}

/** The script comes as stdin, under its usual name, and finds its helpers in `t/lib` as it would in the tree. */
async function runTest(root: string, name: string, sandbox: Sandbox): Promise<Verdict> {
  const prelude = `BEGIN { symlink '/lib1', 't'; $0 = '${name}' }\n#line 1 "${name}"\n`;
  const stdin = Buffer.concat([Buffer.from(prelude), readFileSync(join(root, name))]);
  return judgeTap(await sandbox.evaluate({ language: 'perl', code: '', argv: ['-'], stdin }));
}
