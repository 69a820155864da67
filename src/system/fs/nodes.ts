import type { Budget } from '../budget.ts';
import { fail } from '../errno.ts';

export const TYPES = {
  pipe: 0o10000,
  device: 0o20000,
  directory: 0o40000,
  file: 0o100000,
  symlink: 0o120000,
  socket: 0o140000,
};
export const BLOCK_BYTES = 4096;
/** What a block costs us, with the objects that hold it. */
const BLOCK_COST = BLOCK_BYTES + 256;

export type Readiness = 'readable' | 'writable' | 'exceptional';

export abstract class Inode {
  abstract readonly type: number;
  /** Given when the node is first looked at, so that it says nothing of other snippets. */
  number = 0;
  permissions: number;
  links = 0;
  /** Open descriptions of it. Its content is freed when it has neither these nor links. */
  users = 0;
  owner = 0;
  group = 0;
  accessedMs = Date.now();
  modifiedMs = this.accessedMs;
  changedMs = this.accessedMs;
  readOnly = false;

  constructor(permissions: number) {
    this.permissions = permissions;
  }

  get size(): number {
    return 0;
  }

  /** Returns the position at which a new opening starts. */
  open(): number {
    return 0;
  }

  /** Fills `target` from a position, and returns how many bytes there were. */
  read(_position: number, _target: Uint8Array): number {
    return fail('EISDIR');
  }

  write(_position: number, _bytes: Uint8Array): void {
    fail('EBADF');
  }

  /** Whether a call would return without waiting. Only a pipe or a socket can say no. */
  isReady(event: Readiness): boolean {
    return event === 'readable' || event === 'writable';
  }

  touch(): void {
    this.modifiedMs = this.changedMs = Date.now();
  }

  requireWritable(): void {
    if (this.readOnly) fail('EROFS');
  }

  freeIfUnused(): void {}
}

/** Kept in blocks, so that a hole costs nothing and growing never copies. */
export class RegularFile extends Inode {
  readonly type = TYPES.file;
  readonly #blocks = new Map<number, Uint8Array>();
  readonly #budget: Budget;
  #size = 0;

  constructor(permissions: number, budget: Budget) {
    super(permissions);
    this.#budget = budget;
  }

  override get size(): number {
    return this.#size;
  }

  override read(position: number, target: Uint8Array): number {
    const length = Math.max(0, Math.min(target.length, this.#size - position));
    forEachBlock(position, length, (index, offset, done, count) => {
      const block = this.#blocks.get(index);
      if (block) target.set(block.subarray(offset, offset + count), done);
      else target.fill(0, done, done + count);
    });
    return length;
  }

  override write(position: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (!Number.isSafeInteger(position + bytes.length)) fail('EFBIG');
    forEachBlock(position, bytes.length, (index, offset, done, count) => {
      this.#blockAt(index).set(bytes.subarray(done, done + count), offset);
    });
    this.#size = Math.max(this.#size, position + bytes.length);
    this.touch();
  }

  truncate(size: number): void {
    if (!Number.isSafeInteger(size)) fail('EFBIG');
    for (const index of this.#blocks.keys()) {
      if (index * BLOCK_BYTES < size) continue;
      this.#blocks.delete(index);
      this.#budget.charge(-BLOCK_COST);
    }
    this.#blocks.get(Math.floor(size / BLOCK_BYTES))?.fill(0, size % BLOCK_BYTES);
    this.#size = size;
    this.touch();
  }

  override freeIfUnused(): void {
    if (this.links === 0 && this.users === 0) this.truncate(0);
  }

  #blockAt(index: number): Uint8Array {
    let block = this.#blocks.get(index);
    if (!block) {
      this.#budget.charge(BLOCK_COST);
      block = new Uint8Array(BLOCK_BYTES);
      this.#blocks.set(index, block);
    }
    return block;
  }
}

function forEachBlock(
  position: number,
  length: number,
  visit: (index: number, offset: number, done: number, count: number) => void,
): void {
  for (let done = 0; done < length; ) {
    const offset = (position + done) % BLOCK_BYTES;
    const count = Math.min(BLOCK_BYTES - offset, length - done);
    visit(Math.floor((position + done) / BLOCK_BYTES), offset, done, count);
    done += count;
  }
}

/** Names are binary strings, as they are bytes on Linux. */
export class Directory extends Inode {
  readonly type = TYPES.directory;
  parent: Directory = this;
  name = '';
  subdirectories = 0;
  readonly #entries = new Map<string, Inode>();

  override get size(): number {
    return BLOCK_BYTES;
  }

  get entries(): ReadonlyMap<string, Inode> {
    return this.#entries;
  }

  add<Node extends Inode>(name: string, node: Node): Node {
    this.#entries.set(name, node);
    node.links++;
    if (node instanceof Directory) {
      node.parent = this;
      node.name = name;
      this.subdirectories++;
    }
    this.touch();
    return node;
  }

  remove(name: string): void {
    const node = this.#entries.get(name) ?? fail('ENOENT');
    this.#entries.delete(name);
    node.links--;
    if (node instanceof Directory) this.subdirectories--;
    this.touch();
  }
}

export class Symlink extends Inode {
  readonly type = TYPES.symlink;
  readonly target: string;

  constructor(target: string) {
    super(0o777);
    this.target = target;
  }

  override get size(): number {
    return this.target.length;
  }
}

export interface StreamBehaviour {
  read?(target: Uint8Array): number;
  write?(bytes: Uint8Array): void;
}

/** A pipe or a character device: it has no position. */
export class Stream extends Inode {
  readonly type: number;
  readonly #behaviour: StreamBehaviour;

  constructor(type: 'pipe' | 'device', behaviour: StreamBehaviour) {
    super(type === 'pipe' ? 0o600 : 0o666);
    this.type = TYPES[type];
    this.#behaviour = behaviour;
  }

  override read(_position: number, target: Uint8Array): number {
    return this.#behaviour.read?.(target) ?? 0;
  }

  override write(_position: number, bytes: Uint8Array): void {
    this.#behaviour.write?.(bytes);
  }
}

/** Copies from bytes that are already in memory. */
export function readFrom(content: Uint8Array, position: number, target: Uint8Array): number {
  const part = content.subarray(position, position + target.length);
  target.set(part);
  return part.length;
}
