import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from '../../../sandbox/types.ts';
import type { Suite, Verdict } from '../../conformance.ts';

/** These are no tests: one runs the others, and the rest are modules that tests load. */
const SUPPORT = ['all.lua', 'bwcoercion.lua', 'tracegc.lua'];
/** A test prints nothing when all of it needs a shell, and only this when all of it needs a debugging build of Lua. */
const NOT_APPLICABLE = /^\s*(>>> testC not active: skipping [^\n]*\s*)?$/;

export default function openSuite(root: string): Suite {
  const folder = existsSync(join(root, 'testes')) ? join(root, 'testes') : root;
  const runner = readFileSync(new URL('run.lua', import.meta.url), 'utf8');
  const files = existsSync(join(folder, 'all.lua')) ? readdirSync(folder).filter((name) => name.endsWith('.lua')) : [];

  async function run(name: string, sandbox: Sandbox): Promise<Verdict> {
    const stdin = Buffer.concat(
      [...SUPPORT, name].flatMap((file) => {
        const source = readFileSync(join(folder, file));
        return [Buffer.from(`${file} ${source.length}\n`), source];
      }),
    );
    const { status, message, output } = await sandbox.evaluate({ language: 'lua', code: runner, stdin });
    return {
      failure: status === 'ok' ? null : (message?.split('\n')[0] ?? status),
      crashed: status === 'crashed',
      skipped: status === 'ok' && NOT_APPLICABLE.test(output),
      output: `${output}${message ?? ''}`,
    };
  }

  return {
    options: { languages: ['lua'], timeoutMs: 300_000, memoryMb: 1024 },
    cases: files.filter((name) => !SUPPORT.includes(name)).sort(),
    run,
  };
}
