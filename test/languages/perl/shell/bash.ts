import { spawnSync } from 'node:child_process';

/** Runs a line in the machine's bash, in a UTF-8 locale and with no input. */
export function runBash(script) {
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' };
  const { stdout, stderr, status, error } = spawnSync('bash', ['--norc', '-c', script], {
    env,
    cwd: import.meta.dirname,
  });
  if (error) throw error;
  return { stdout, stderr, status };
}
