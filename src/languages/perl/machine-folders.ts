import { spawnSync } from 'node:child_process';
import { realpathSync, statSync } from 'node:fs';
import { isAbsolute } from 'node:path';

const ANSWER_TIMEOUT_MS = 10_000;
/** `/etc/perl` holds settings, which may have passwords. Debian's `perl-base` only repeats a part of the core library. */
const NOT_FOR_SNIPPETS = /^\/etc\/|\/perl-base$/;

/**
 * The module folders of the `perl` in `PATH`, in its own order. They follow our library in `@INC`, so its core modules
 * never replace ours. An error's message can follow the word `auto`.
 */
export function machineFolders(): string[] {
  // Snippets can read every file in these folders, so a PERL5LIB that was set for another purpose must not add any.
  const { stdout, stderr, status, error } = spawnSync('perl', ['-e', 'print join "\\0", @INC'], {
    env: { PATH: process.env.PATH, HOME: process.env.HOME },
    encoding: 'utf8',
    timeout: ANSWER_TIMEOUT_MS,
  });
  if (error && 'code' in error && error.code === 'ENOENT') {
    throw new Error('needs a perl in PATH, and there is none: install Perl, or name the folders');
  }
  if (status !== 0) {
    throw new Error(`could not ask perl for its folders: ${error?.message ?? (stderr.trim() || 'it failed')}`);
  }
  const folders = stdout.split('\0').filter((path) => isAbsolute(path) && !NOT_FOR_SNIPPETS.test(path));
  return [...new Set(folders.filter(isFolder).map((path) => realpathSync(path)))];
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
