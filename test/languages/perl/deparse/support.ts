import { spawnSync } from 'node:child_process';
import { after } from 'node:test';
import { createSandbox } from '../../../../src/sandbox/pool.ts';
import { native } from '../compare.ts';

export const MACHINE_LIBRARY = native('use Config; print $Config{privlibexp}');

export function useDeparse(options = { perlLibDirs: [MACHINE_LIBRARY] }) {
  const sandbox = createSandbox({ workers: 1, languages: ['perl'], warmUp: false, timeoutMs: 60_000, ...options });
  after(() => sandbox.close());
  return {
    deparse: (code) => sandbox.evaluate({ language: 'deparse', code }),
    snippet: (code) => sandbox.evaluate({ language: 'perl', code }),
    oneLiner: (...argv) => sandbox.evaluate({ language: 'perl', code: '', argv }),
  };
}

export function machinePerl(...argv) {
  const { stdout, stderr, error } = spawnSync('perl', argv, { encoding: 'utf8', env: { PATH: process.env.PATH } });
  if (error) throw error;
  return { stdout, stderr };
}
