import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** What the machine's ruby prints. Its fibers get room to go as deep as ours. */
export function native(code) {
  const cwd = mkdtempSync(join(tmpdir(), 'sandcamel-'));
  const stacks = { RUBY_FIBER_VM_STACK_SIZE: String(2 ** 20), RUBY_FIBER_MACHINE_STACK_SIZE: String(2 ** 22) };
  const env = { PATH: process.env.PATH, TZ: 'UTC', LANG: 'C.UTF-8', ...stacks };
  const { stdout, stderr, status, error } = spawnSync('ruby', ['--disable-gems', '-e', code], {
    cwd,
    env,
    encoding: 'utf8',
  });
  rmSync(cwd, { recursive: true });
  if (error) throw error;
  if (status !== 0) throw new Error(`the machine's ruby failed: ${stderr}`);
  return stdout;
}
