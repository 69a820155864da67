import type { Budget } from '../budget.ts';
import { fail } from '../errno.ts';
import { Directory, type Inode, RegularFile, Symlink } from './nodes.ts';

const MAX_NAME_BYTES = 255;
const MAX_PATH_BYTES = 4095;
const MAX_SYMLINKS = 40;
/** What a name and its node cost us, apart from content. */
const ENTRY_COST = 1024;

/** Where a path leads: a name in a directory, and what is there, if anything. */
export interface Place {
  parent: Directory;
  name: string;
  node: Inode | undefined;
  /** The path ended with a slash. */
  mustBeDirectory: boolean;
}

/** A private tree of files with Linux's rules for root. Paths are binary strings. */
export class FileSystem {
  readonly root = new Directory(0o755);
  workingDirectory = this.root;
  umask = 0o022;
  readonly #budget: Budget;
  #lastNumber = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
    this.root.links = 1;
  }

  numberOf(node: Inode): number {
    node.number ||= ++this.#lastNumber;
    return node.number;
  }

  locate(path: string, followLast: boolean): Place {
    if (path === '') fail('ENOENT');
    if (path.length > MAX_PATH_BYTES) fail('ENAMETOOLONG');
    return this.#walk(this.workingDirectory, path, followLast, { symlinks: 0 });
  }

  find(path: string, followLast = true): Inode {
    return existing(this.locate(path, followLast || path.endsWith('/')));
  }

  createFile(place: Place, permissions: number): RegularFile {
    if (place.mustBeDirectory) fail('EISDIR');
    return this.#link(place, new RegularFile(permissions & ~this.umask & 0o7777, this.#budget));
  }

  makeDirectory(path: string, permissions: number): void {
    this.#link(this.locate(path, false), new Directory(permissions & ~this.umask & 0o1777));
  }

  makeSymlink(target: string, path: string): void {
    if (target === '') fail('ENOENT');
    if (target.length > MAX_PATH_BYTES) fail('ENAMETOOLONG');
    this.#link(this.locate(path, false), new Symlink(target));
  }

  makeLink(existingPath: string, path: string): void {
    const node = this.find(existingPath, false);
    if (node.readOnly) fail('EXDEV');
    if (node instanceof Directory) fail('EPERM');
    this.#link(this.locate(path, false), node);
  }

  unlink(path: string): void {
    const place = this.locate(path, false);
    if (existing(place) instanceof Directory) fail('EISDIR');
    this.#unlink(place);
  }

  removeDirectory(path: string): void {
    const place = this.locate(path, false);
    if (place.name === '.') fail('EINVAL');
    requireEmptyDirectory(existing(place));
    this.#unlink(place);
  }

  rename(fromPath: string, toPath: string): void {
    const from = this.locate(fromPath, false);
    const to = this.locate(toPath, false);
    const node = existing(from);
    if ([from.name, to.name].some((name) => name === '.' || name === '..')) fail('EBUSY');
    if (node === to.node) return;
    from.parent.requireWritable();
    if (node.readOnly) fail('EBUSY');
    if (to.parent.readOnly) fail('EXDEV');
    if (node instanceof Directory) {
      if (ancestry(to.parent).includes(node)) fail('EINVAL');
      if (to.node) requireEmptyDirectory(to.node);
    } else if (to.mustBeDirectory) fail('ENOTDIR');
    else if (to.node instanceof Directory) fail('EISDIR');
    if (to.node) this.#unlink(to);
    this.#link({ ...to, node: undefined }, node);
    this.#unlink(from);
  }

  changeDirectory(node: Inode): void {
    this.workingDirectory = node instanceof Directory ? node : fail('ENOTDIR');
  }

  workingPath(): string {
    if (this.workingDirectory.links === 0) fail('ENOENT');
    const names = ancestry(this.workingDirectory).map(({ name }) => name);
    return names.reverse().join('/') || '/';
  }

  #walk(start: Directory, path: string, followLast: boolean, followed: { symlinks: number }): Place {
    const names = path.split('/').filter((name) => name !== '');
    const first = path.startsWith('/') ? this.root : start;
    let place: Place = { parent: first, name: '.', node: first, mustBeDirectory: false };
    for (const [index, name] of names.entries()) {
      const parent = existing(place);
      if (!(parent instanceof Directory)) return fail('ENOTDIR');
      if (name.length > MAX_NAME_BYTES) fail('ENAMETOOLONG');
      const node = name === '.' ? parent : name === '..' ? parent.parent : parent.entries.get(name);
      place = { parent, name, node, mustBeDirectory: false };
      if (node instanceof Symlink && (followLast || index < names.length - 1)) {
        if (++followed.symlinks > MAX_SYMLINKS) fail('ELOOP');
        place = this.#walk(parent, node.target, true, followed);
      }
    }
    place.mustBeDirectory ||= path.endsWith('/');
    return place;
  }

  #link<Node extends Inode>({ parent, name, node: present }: Place, node: Node): Node {
    if (present) fail('EEXIST');
    if (parent.links === 0) fail('ENOENT');
    parent.requireWritable();
    this.#budget.charge(costOf(node));
    return parent.add(name, node);
  }

  #unlink(place: Place): void {
    const node = existing(place);
    place.parent.requireWritable();
    node.requireWritable();
    place.parent.remove(place.name);
    this.#budget.charge(-costOf(node));
    node.freeIfUnused();
  }
}

export function existing({ node, mustBeDirectory }: Place): Inode {
  if (!node) return fail('ENOENT');
  if (mustBeDirectory && !(node instanceof Directory)) fail('ENOTDIR');
  return node;
}

function costOf(node: Inode): number {
  return ENTRY_COST + (node instanceof Symlink ? node.size : 0);
}

function requireEmptyDirectory(node: Inode): void {
  if (!(node instanceof Directory)) fail('ENOTDIR');
  else if (node.entries.size > 0) fail('ENOTEMPTY');
}

/** The directory and all above it, up to the root. */
function ancestry(directory: Directory): Directory[] {
  const line = [directory];
  for (let current = directory; current.parent !== current; current = current.parent) line.push(current.parent);
  return line;
}
