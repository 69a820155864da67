import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { FolderEntry } from '../guest/types.ts';

const MAX_FILE_BYTES = 32 * 1024 * 1024;
const MAX_ENTRIES = 20_000;
/** What a snippet gets for a path that names nothing. Any other error is the operator's to know of. */
const ABSENT = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];

/** Read-only access to folders of the host. Whatever leads out of all of them, or is no plain file, is not there. */
export class Folders {
  readonly #roots: readonly string[];
  readonly #report: (cause: string) => void;

  /** The roots are real paths, without symlinks. */
  constructor(roots: readonly string[], report: (cause: string) => void) {
    this.#roots = roots;
    this.#report = report;
  }

  list(index: number, path: string): FolderEntry[] {
    const folder = this.#resolve(index, path);
    if (!folder?.stats.isDirectory()) return [];
    const entries = this.#unlessFailing(() => readdirSync(folder.path, { withFileTypes: true })) ?? [];
    return entries.slice(0, MAX_ENTRIES).flatMap((entry): FolderEntry[] => {
      const kind = entry.isSymbolicLink() ? this.#resolve(index, join(path, entry.name))?.stats : entry;
      return kind?.isDirectory() || kind?.isFile() ? [[entry.name, kind.isDirectory()]] : [];
    });
  }

  read(index: number, path: string): Uint8Array | null {
    const file = this.#resolve(index, path);
    if (!file?.stats.isFile() || file.stats.size > MAX_FILE_BYTES) return null;
    // A small Buffer is a window on a pool that holds other data, and the whole pool would be copied.
    return this.#unlessFailing(() => new Uint8Array(readFileSync(file.path)));
  }

  #resolve(index: number, path: string): { path: string; stats: Stats } | null {
    const root = this.#roots[index];
    if (root === undefined) return null;
    return this.#unlessFailing(() => {
      const real = realpathSync.native(join(root, path));
      const inside = this.#roots.some((folder) => `${real}${sep}`.startsWith(join(folder, sep)));
      return inside ? { path: real, stats: statSync(real) } : null;
    });
  }

  #unlessFailing<T>(access: () => T): T | null {
    try {
      return access();
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      if (!ABSENT.includes(code)) this.#report(message);
      return null;
    }
  }
}
