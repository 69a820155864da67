import { fromBinary } from '../capture/utf8.ts';
import { attempt, fail } from './errno.ts';
import type { OpenFile } from './fs/descriptors.ts';
import { Directory, type Inode, RegularFile, Symlink, TYPES } from './fs/nodes.ts';
import { Halt } from './halt.ts';
import type { Kernel } from './kernel.ts';
import type { Imports, Memory, Pointer } from './memory.ts';

/** The program that makes the calls. */
export interface WasiProcess {
  memory: Memory;
  kernel: Kernel;
  /** May fail with EINTR. */
  sleep(ms: number): void;
  /** The mode of the directory that is being made, which WASI's call leaves out. */
  directoryMode(): number;
}

export const FILE_TYPES = { [TYPES.device]: 2, [TYPES.directory]: 3, [TYPES.file]: 4, [TYPES.symlink]: 7 };
const RIGHTS = { read: 2n, seek: 4n | 32n, write: 64n };
const TIME_FLAGS = { accessed: 1, accessedNow: 2, modified: 4, modifiedNow: 8 };
const SUBSCRIPTION = { bytes: 48, type: 8, descriptor: 16, timeout: 24, clock: 0, read: 1 };
const EVENT = { bytes: 32, type: 10 };
const DIRECTORY_ENTRY_BYTES = 24;
const NANOSECONDS_PER_MS = 1e6;

/** WASI, for a program whose C library passes each path on as it is. */
export function wasiImports(process: WasiProcess): Imports {
  const calls = { ...descriptorCalls(process), ...pathCalls(process), ...processCalls(process) };
  const returningErrno =
    (call: Imports[string]) =>
    (...args: never[]): number =>
      attempt(
        () => {
          call(...args);
          return 0;
        },
        (errno) => errno,
      );
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, returningErrno(call)]));
}

function descriptorCalls(process: WasiProcess): Imports {
  const { memory } = process;
  const { descriptors } = process.kernel;
  const transfer = (vectors: Pointer, count: number, done: Pointer, move: (buffer: Uint8Array) => number): void => {
    let total = 0;
    for (let vector = vectors; vector < vectors + 8 * count; vector += 8) {
      const buffer = memory.slice(memory.u32(vector), memory.u32(vector + 4));
      const moved = move(buffer);
      total += moved;
      // A pipe would wait for more.
      if (moved < buffer.length) break;
    }
    memory.setU32(done, total);
  };
  return {
    // No folder is opened ahead, so a snippet's first file is descriptor 3, as on Linux.
    fd_prestat_get: () => fail('EBADF'),
    fd_close: (descriptor: number) => descriptors.close(descriptor),
    fd_sync: (descriptor: number) => descriptors.get(descriptor),
    fd_datasync: (descriptor: number) => descriptors.get(descriptor),
    fd_advise: (descriptor: number) => descriptors.get(descriptor),
    fd_pread: (descriptor: number, vectors: Pointer, count: number, offset: bigint, done: Pointer) =>
      atOffset(descriptors.get(descriptor), offset, (file) =>
        transfer(vectors, count, done, (buffer) => file.read(buffer)),
      ),
    fd_pwrite: (descriptor: number, vectors: Pointer, count: number, offset: bigint, done: Pointer) =>
      atOffset(descriptors.get(descriptor), offset, (file) =>
        transfer(vectors, count, done, (buffer) => file.write(buffer)),
      ),
    fd_read: (descriptor: number, vectors: Pointer, count: number, done: Pointer) =>
      transfer(vectors, count, done, (buffer) => descriptors.get(descriptor).read(buffer)),
    fd_write: (descriptor: number, vectors: Pointer, count: number, done: Pointer) =>
      transfer(vectors, count, done, (buffer) => descriptors.get(descriptor).write(buffer)),
    fd_seek: (descriptor: number, offset: bigint, whence: number, position: Pointer) =>
      memory.setU64(position, descriptors.get(descriptor).seek(Number(offset), whence)),
    fd_tell: (descriptor: number, position: Pointer) => memory.setU64(position, descriptors.get(descriptor).seek(0, 1)),
    fd_renumber(from: number, to: number): void {
      descriptors.put(descriptors.get(from), to);
      descriptors.close(from);
    },
    fd_fdstat_get(descriptor: number, status: Pointer): void {
      const { node, access } = descriptors.get(descriptor);
      // With the right to seek, a device does not pass for a terminal.
      const rights = RIGHTS.seek | (access.readable ? RIGHTS.read : 0n) | (access.writable ? RIGHTS.write : 0n);
      memory.setU32(status, (FILE_TYPES[node.type] ?? 0) | (access.flags << 16));
      memory.setU64(status + 8, rights);
    },
    fd_fdstat_set_flags(descriptor: number, flags: number): void {
      descriptors.get(descriptor).access.flags = flags;
    },
    fd_filestat_set_size(descriptor: number, size: bigint): void {
      const { node, access } = descriptors.get(descriptor);
      if (access.writable && node instanceof RegularFile) node.truncate(Number(size));
      else fail('EINVAL');
    },
    fd_filestat_set_times: (descriptor: number, accessed: bigint, modified: bigint, flags: number) =>
      setTimes(descriptors.get(descriptor).node, accessed, modified, flags),
    fd_readdir: (descriptor: number, buffer: Pointer, size: number, cookie: bigint, used: Pointer) =>
      memory.setU32(used, readDirectory(process.kernel, descriptor, Number(cookie), memory.slice(buffer, size))),
  };
}

/** Each path comes after a directory's descriptor, which we do not use. */
function pathCalls(process: WasiProcess): Imports {
  const { memory } = process;
  const { files } = process.kernel;
  const path = (address: Pointer, length: number): string => memory.string(address, length);
  return {
    path_create_directory(_: number, name: Pointer, length: number): void {
      files.makeDirectory(path(name, length), process.directoryMode());
    },
    path_remove_directory: (_: number, name: Pointer, length: number) => files.removeDirectory(path(name, length)),
    path_unlink_file: (_: number, name: Pointer, length: number) => files.unlink(path(name, length)),
    path_rename: (_: number, from: Pointer, fromLength: number, __: number, to: Pointer, toLength: number) =>
      files.rename(path(from, fromLength), path(to, toLength)),
    path_link: (_: number, __: number, from: Pointer, fromLength: number, ___: number, to: Pointer, toLength: number) =>
      files.makeLink(path(from, fromLength), path(to, toLength)),
    path_symlink: (target: Pointer, targetLength: number, _: number, name: Pointer, length: number) =>
      files.makeSymlink(path(target, targetLength), path(name, length)),
    path_readlink(_: number, name: Pointer, length: number, buffer: Pointer, size: number, used: Pointer): void {
      const node = files.find(path(name, length), false);
      const target = fromBinary(node instanceof Symlink ? node.target.slice(0, size) : fail('EINVAL'));
      memory.bytes.set(target, buffer);
      memory.setU32(used, target.length);
    },
    path_filestat_set_times: (
      _: number,
      follow: number,
      name: Pointer,
      length: number,
      accessed: bigint,
      modified: bigint,
      flags: number,
    ) => setTimes(files.find(path(name, length), follow !== 0), accessed, modified, flags),
  };
}

function processCalls({ memory, kernel, sleep }: WasiProcess): Imports {
  return {
    clock_time_get(_clock: number, precision: bigint, time: Pointer): void {
      // Only the host's clock has fractions of a millisecond, and asking it is slow.
      const ms = precision < NANOSECONDS_PER_MS ? kernel.preciseNow() : Date.now();
      memory.setU64(time, BigInt(Math.round(ms * 1000)) * 1000n);
    },
    poll_oneoff(first: Pointer, events: Pointer, count: number, eventCount: Pointer): void {
      const all = Array.from({ length: count }, (_, index) => first + index * SUBSCRIPTION.bytes);
      const typeOf = (subscription: Pointer): number => memory.u8(subscription + SUBSCRIPTION.type);
      const nodeOf = (subscription: Pointer): Inode | undefined =>
        kernel.descriptors.find(memory.u32(subscription + SUBSCRIPTION.descriptor))?.node;
      const clocks = all.filter((subscription) => typeOf(subscription) === SUBSCRIPTION.clock);
      const ready = all.filter(
        (each) =>
          !clocks.includes(each) &&
          (nodeOf(each)?.isReady(typeOf(each) === SUBSCRIPTION.read ? 'readable' : 'writable') ?? true),
      );
      if (ready.length === 0) {
        const timeouts = clocks.map((clock) => Number(memory.view.getBigUint64(clock + SUBSCRIPTION.timeout, true)));
        sleep(Math.min(...timeouts) / NANOSECONDS_PER_MS);
      }
      const reported = ready.length > 0 ? ready : clocks;
      for (const [index, subscription] of reported.entries()) {
        const event = events + index * EVENT.bytes;
        memory.bytes.fill(0, event, event + EVENT.bytes).copyWithin(event, subscription, subscription + 8);
        memory.bytes[event + EVENT.type] = memory.u8(subscription + SUBSCRIPTION.type);
      }
      memory.setU32(eventCount, reported.length);
    },
    proc_exit(code: number): never {
      throw new Halt('ok', null, code);
    },
  };
}

/** Leaves the file's position as it was. */
function atOffset(file: OpenFile, offset: bigint, use: (file: OpenFile) => void): void {
  const { position } = file;
  file.seek(Number(offset), 0);
  try {
    use(file);
  } finally {
    file.position = position;
  }
}

function setTimes(node: Inode, accessed: bigint, modified: bigint, flags: number): void {
  node.requireWritable();
  const now = Date.now();
  const inMs = (nanoseconds: bigint): number => Number(nanoseconds / 1000n) / 1000;
  if (flags & TIME_FLAGS.accessed) node.accessedMs = inMs(accessed);
  if (flags & TIME_FLAGS.accessedNow) node.accessedMs = now;
  if (flags & TIME_FLAGS.modified) node.modifiedMs = inMs(modified);
  if (flags & TIME_FLAGS.modifiedNow) node.modifiedMs = now;
  node.changedMs = now;
}

/** Fills the buffer with entries, the last one cut if need be, and returns the bytes used. */
function readDirectory({ descriptors, files }: Kernel, descriptor: number, first: number, buffer: Uint8Array): number {
  const file = descriptors.get(descriptor);
  const directory = file.node instanceof Directory ? file.node : fail('ENOTDIR');
  if (first === 0) file.names = ['.', '..', ...directory.entries.keys()];
  let used = 0;
  for (let index = first; index < file.names.length && used < buffer.length; index++) {
    const name = file.names[index] ?? '';
    const node = index < 2 ? directory : directory.entries.get(name);
    if (!node) continue;
    const entry = fromBinary('\0'.repeat(DIRECTORY_ENTRY_BYTES) + name);
    const view = new DataView(entry.buffer);
    view.setUint32(0, index + 1, true);
    view.setUint32(8, files.numberOf(node), true);
    view.setUint32(16, name.length, true);
    view.setUint8(20, FILE_TYPES[node.type] ?? 0);
    const part = entry.subarray(0, buffer.length - used);
    buffer.set(part, used);
    used += part.length;
  }
  return used;
}
