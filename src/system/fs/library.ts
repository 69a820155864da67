import { encodeUtf8 } from '../../capture/utf8.ts';
import type { FolderEntry, SystemServices } from '../../sandbox/guest/types.ts';
import type { Budget } from '../budget.ts';
import { fail } from '../errno.ts';
import { Directory, Inode, readFrom, TYPES } from './nodes.ts';

const ENTRY_COST = 512;

/** One read-only folder of the host. Paths in it are lists of names that the host itself gave us. */
export interface Library {
  list(path: string): readonly FolderEntry[];
  read(path: string): Uint8Array | null;
}

/** An interpreter's own library, which is folder 0, never changes, and bounds this cache by its size. No snippet can write to what is kept. */
export function bundledLibrary(services: SystemServices): Library {
  const listings = new Map<string, readonly FolderEntry[]>();
  const contents = new Map<string, Uint8Array | null>();
  return {
    list: (path) => remembered(listings, path, () => services.list(0, path)),
    read: (path) => remembered(contents, path, () => services.read(0, path)),
  };
}

/** An operator's folder may be of any size, and may change: each snippet reads it anew, at its own cost. */
export function operatorLibrary(services: SystemServices, index: number, budget: Budget): Library {
  return {
    list(path: string): readonly FolderEntry[] {
      const entries = services.list(index, path);
      budget.charge(entries.length * ENTRY_COST);
      return entries;
    },
    read(path: string): Uint8Array | null {
      const content = services.read(index, path);
      budget.charge(content?.length ?? 0);
      return content;
    },
  };
}

function remembered<T>(cache: Map<string, T>, key: string, make: () => T): T {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as T;
}

export class LibraryDirectory extends Directory {
  override readOnly = true;
  readonly #library: Library;
  readonly #path: string;
  #listed = false;

  constructor(library: Library, path = '') {
    super(0o555);
    this.#library = library;
    this.#path = path;
  }

  override get entries(): ReadonlyMap<string, Inode> {
    if (!this.#listed) {
      this.#listed = true;
      for (const [name, isDirectory] of this.#library.list(this.#path)) {
        const path = `${this.#path}/${name}`;
        const node = isDirectory ? new LibraryDirectory(this.#library, path) : new LibraryFile(this.#library, path);
        this.add(encodeUtf8(name), node);
      }
    }
    return super.entries;
  }
}

class LibraryFile extends Inode {
  readonly type = TYPES.file;
  override readOnly = true;
  readonly #library: Library;
  readonly #path: string;
  #loaded: Uint8Array | undefined;

  constructor(library: Library, path: string) {
    super(0o444);
    this.#library = library;
    this.#path = path;
  }

  override get size(): number {
    return this.#content.length;
  }

  override read(position: number, target: Uint8Array): number {
    return readFrom(this.#content, position, target);
  }

  get #content(): Uint8Array {
    this.#loaded ??= this.#library.read(this.#path) ?? fail('EACCES');
    return this.#loaded;
  }
}
