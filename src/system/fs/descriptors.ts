import { fail } from '../errno.ts';
import { C_OPEN } from '../fcntl.ts';
import { type Inode, TYPES } from './nodes.ts';
import { PipeEnd } from './pipes.ts';

export const MAX_DESCRIPTORS = 1024;

export interface Access {
  readable: boolean;
  writable: boolean;
  /** WASI's descriptor flags, of which only APPEND and NONBLOCK change anything here. */
  flags: number;
}

const STANDARD_DESCRIPTORS = 3;
export type Lock = 'shared' | 'exclusive';

/** One opening of a node. Duplicated descriptors share it, and so share its position and its lock. */
export class OpenFile {
  readonly node: Inode;
  readonly access: Access;
  position: number;
  lock: Lock | null = null;
  #holders = 0;
  /** A directory's names as they were when reading began, so that deleting while reading skips none. */
  names: string[] = [];

  constructor(node: Inode, access: Access) {
    this.node = node;
    this.access = access;
    this.position = node.open();
  }

  /** Each descriptor holds it once. */
  hold(): void {
    if (this.#holders++ === 0) this.node.users++;
  }

  release(): void {
    if (--this.#holders > 0) return;
    this.node.users--;
    this.node.freeIfUnused();
  }

  get blocks(): boolean {
    return !(this.access.flags & C_OPEN.nonBlocking);
  }

  read(target: Uint8Array): number {
    const { node } = this;
    if (!this.access.readable) fail('EBADF');
    if (node instanceof PipeEnd)
      return node.receive(target, { patienceMs: this.blocks ? node.patienceMs('readable') : 0 });
    const count = node.read(this.position, target);
    this.position += count;
    return count;
  }

  write(bytes: Uint8Array): number {
    const { node } = this;
    if (!this.access.writable) fail('EBADF');
    if (node instanceof PipeEnd) return node.send(bytes, { patienceMs: this.blocks ? node.patienceMs('writable') : 0 });
    if (this.access.flags & C_OPEN.append) this.position = node.size;
    node.write(this.position, bytes);
    this.position += bytes.length;
    return bytes.length;
  }

  seek(offset: number, whence: number): number {
    if (this.node.type === TYPES.pipe || this.node.type === TYPES.socket) fail('ESPIPE');
    const position = ([0, this.position, this.node.size][whence] ?? fail('EINVAL')) + offset;
    if (position < Math.min(0, this.position) || !Number.isSafeInteger(position)) fail('EINVAL');
    this.position = position;
    return position;
  }
}

export class Descriptors {
  readonly #files: (OpenFile | undefined)[] = [];
  /** What `fcntl` has set. Interpreters set the flag on all but the standard descriptors. */
  readonly #closesOnExec = new Map<number, boolean>();

  find(descriptor: number): OpenFile | undefined {
    return this.#files[descriptor];
  }

  get(descriptor: number): OpenFile {
    return this.#files[descriptor] ?? fail('EBADF');
  }

  /** Gives the file the lowest free number. */
  add(file: OpenFile, lowest = 0): number {
    let descriptor = lowest;
    while (this.#files[descriptor]) descriptor++;
    if (descriptor >= MAX_DESCRIPTORS) fail('EMFILE');
    return this.put(file, descriptor);
  }

  /** Adds both or neither. */
  addPair(first: OpenFile, second: OpenFile): [number, number] {
    if (this.#files.filter(Boolean).length + 2 > MAX_DESCRIPTORS) fail('EMFILE');
    return [this.add(first), this.add(second)];
  }

  /** Gives the file this number, closing what had it. */
  put(file: OpenFile, descriptor: number): number {
    if (descriptor < 0 || descriptor >= MAX_DESCRIPTORS) fail('EBADF');
    file.hold();
    if (this.#files[descriptor]) this.close(descriptor);
    this.#files[descriptor] = file;
    return descriptor;
  }

  close(descriptor: number): void {
    const file = this.get(descriptor);
    this.#files[descriptor] = undefined;
    this.#closesOnExec.delete(descriptor);
    file.release();
  }

  closesOnExec(descriptor: number): boolean {
    return this.#closesOnExec.get(descriptor) ?? descriptor >= STANDARD_DESCRIPTORS;
  }

  setClosesOnExec(descriptor: number, closes: boolean): void {
    this.#closesOnExec.set(descriptor, closes);
  }

  /** Like Linux, gives up the file's old lock even when the new one cannot be had. */
  tryLock(file: OpenFile, lock: Lock): boolean {
    file.lock = null;
    const blocks = (other?: OpenFile): boolean =>
      other?.node === file.node && other.lock !== null && (other.lock === 'exclusive' || lock === 'exclusive');
    if (this.#files.some(blocks)) return false;
    file.lock = lock;
    return true;
  }
}
