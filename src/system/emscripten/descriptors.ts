import { fail } from '../errno.ts';
import { C_OPEN, LINUX_FCNTL, toCFlags, toLinuxFlags } from '../fcntl.ts';
import { pipe } from '../fs/calls.ts';
import { MAX_DESCRIPTORS, type OpenFile } from '../fs/descriptors.ts';
import { Directory, RegularFile } from '../fs/nodes.ts';
import type { Imports, Pointer } from '../memory.ts';
import { type EmscriptenProcess, putString, systemCalls } from './process.ts';
import { setOwner, setPermissions, writeDiskStatus, writeStatus } from './status.ts';

export const O_CLOEXEC = 0o2000000;
const FCNTL = { ...LINUX_FCNTL, F_GETLK: 12, F_SETLK: 13, F_SETLKW: 14, F_DUPFD_CLOEXEC: 1030 };
const IOCTL = { nonBlocking: 0x5421, keepOnExec: 0x5450, closeOnExec: 0x5451 };
const DIRENT = { next: 8, length: 16, type: 18, name: 19, bytes: 280 };
/** An entry's type is the top four bits of its node's mode. */
const TYPE_SHIFT = 12;

/** The calls on an open file, apart from those that Emscripten takes from WASI. */
export function descriptorCalls(process: EmscriptenProcess): Imports {
  const { memory, kernel } = process;
  const { descriptors, files } = kernel;
  const withExecFlag = (descriptor: number, closes: boolean): number => {
    descriptors.setClosesOnExec(descriptor, closes);
    return descriptor;
  };
  return systemCalls({
    __syscall_dup: (descriptor: number) => withExecFlag(descriptors.add(descriptors.get(descriptor)), false),
    __syscall_dup3: (from: number, to: number, flags: number) =>
      from === to ? fail('EINVAL') : withExecFlag(descriptors.put(descriptors.get(from), to), flags === O_CLOEXEC),
    __syscall_pipe(ends: Pointer): void {
      for (const [index, end] of pipe(kernel).entries()) memory.setU32(ends + 4 * index, withExecFlag(end, false));
    },
    __syscall_fcntl64: (descriptor: number, command: number, varargs: Pointer) =>
      fcntl(process, descriptor, command, varargs ? memory.i32(varargs) : 0),
    __syscall_ioctl(descriptor: number, request: number, varargs: Pointer): void {
      const { access } = descriptors.get(descriptor);
      if (request === IOCTL.nonBlocking) {
        access.flags &= ~C_OPEN.nonBlocking;
        if (memory.i32(memory.u32(varargs))) access.flags |= C_OPEN.nonBlocking;
      } else if (request === IOCTL.keepOnExec || request === IOCTL.closeOnExec) {
        descriptors.setClosesOnExec(descriptor, request === IOCTL.closeOnExec);
      } else fail('ENOTTY');
    },
    __syscall_fstat64: (descriptor: number, status: Pointer) =>
      writeStatus(process, descriptors.get(descriptor).node, status),
    __syscall_fstatfs64(descriptor: number, _size: number, status: Pointer): void {
      descriptors.get(descriptor);
      writeDiskStatus(process, status);
    },
    __syscall_fchmod: (descriptor: number, permissions: number) =>
      setPermissions(descriptors.get(descriptor).node, permissions),
    __syscall_fchown32: (descriptor: number, owner: number, group: number) =>
      setOwner(descriptors.get(descriptor).node, owner, group),
    __syscall_fchdir: (descriptor: number) => files.changeDirectory(descriptors.get(descriptor).node),
    __syscall_fdatasync: (descriptor: number) => void descriptors.get(descriptor),
    __syscall_fadvise64: (descriptor: number) => void descriptors.get(descriptor),
    __syscall_ftruncate64: (descriptor: number, size: bigint) =>
      size < 0 ? fail('EINVAL') : writableFile(descriptors.get(descriptor)).truncate(Number(size)),
    __syscall_fallocate(descriptor: number, mode: number, offset: bigint, length: bigint): void {
      const file = writableFile(descriptors.get(descriptor));
      if (mode !== 0) fail('ENOTSUP');
      if (offset < 0 || length <= 0) fail('EINVAL');
      file.truncate(Math.max(file.size, Number(offset + length)));
    },
    __syscall_getdents64: (descriptor: number, buffer: Pointer, size: number) =>
      readDirectory(process, descriptors.get(descriptor), buffer, size),
  });
}

function writableFile({ node, access }: OpenFile): RegularFile {
  return access.writable && node instanceof RegularFile ? node : fail('EINVAL');
}

function fcntl({ memory, kernel }: EmscriptenProcess, descriptor: number, command: number, argument: number): number {
  const { descriptors } = kernel;
  const file = descriptors.get(descriptor);
  const { access } = file;
  switch (command) {
    case FCNTL.F_DUPFD:
    case FCNTL.F_DUPFD_CLOEXEC: {
      const copy = argument < 0 || argument >= MAX_DESCRIPTORS ? fail('EINVAL') : descriptors.add(file, argument);
      descriptors.setClosesOnExec(copy, command === FCNTL.F_DUPFD_CLOEXEC);
      return copy;
    }
    case FCNTL.F_GETFD:
      return Number(descriptors.closesOnExec(descriptor));
    case FCNTL.F_SETFD:
      descriptors.setClosesOnExec(descriptor, (argument & 1) !== 0);
      return 0;
    case FCNTL.F_GETFL:
      return toLinuxFlags(access.flags) | (access.writable ? (access.readable ? FCNTL.O_RDWR : FCNTL.O_WRONLY) : 0);
    case FCNTL.F_SETFL:
      access.flags = toCFlags(argument) & C_OPEN.descriptorFlags;
      return 0;
    // A process's own locks are never in its way, and there is no other process.
    case FCNTL.F_GETLK:
      memory.view.setInt16(argument, FCNTL.F_UNLCK, true);
      return 0;
    case FCNTL.F_SETLK:
    case FCNTL.F_SETLKW:
      return 0;
    default:
      return fail('EINVAL');
  }
}

/** The file's position counts names. Returns the bytes used. */
function readDirectory({ memory, kernel }: EmscriptenProcess, file: OpenFile, buffer: Pointer, size: number): number {
  const directory = file.node instanceof Directory ? file.node : fail('ENOTDIR');
  if (file.position === 0) file.names = ['.', '..', ...directory.entries.keys()];
  let entry = buffer;
  while (file.position < file.names.length && entry + DIRENT.bytes <= buffer + size) {
    const name = file.names[file.position++] as string;
    const node = name === '.' ? directory : name === '..' ? directory.parent : directory.entries.get(name);
    if (!node) continue;
    memory.setU64(entry, kernel.files.numberOf(node));
    memory.setU64(entry + DIRENT.next, file.position);
    memory.view.setUint16(entry + DIRENT.length, DIRENT.bytes, true);
    memory.view.setUint8(entry + DIRENT.type, node.type >> TYPE_SHIFT);
    putString(memory, entry + DIRENT.name, name);
    entry += DIRENT.bytes;
  }
  return entry - buffer;
}
