import { fromBinary } from '../../../../capture/utf8.ts';
import { fail } from '../../../../system/errno.ts';
import { C_OPEN } from '../../../../system/fcntl.ts';
import { checkAccess, open, pipe } from '../../../../system/fs/calls.ts';
import type { Inode } from '../../../../system/fs/nodes.ts';
import type { Kernel } from '../../../../system/kernel.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import { FILE_TYPES } from '../../../../system/wasi.ts';
import { writeStatus } from '../../../../system/wasi-status.ts';
import type { Machine } from './machine.ts';

const FCNTL = { getDescriptor: 1, setDescriptor: 2, getFlags: 3, setFlags: 4 };
const LOCK = { shared: 1, exclusive: 2, dontWait: 4, release: 8 };
const WORKING_DIRECTORY = -2;
const TYPE_BITS = 0o170000;

/** The C library's calls on files that WASI cannot serve as Linux would: it has no modes, `..`, locks, pipes or dup. */
export function fileImports(machine: Machine, kernel: Kernel): Imports {
  const { files, descriptors } = kernel;
  const nodeAt = (path: Pointer): Inode => files.find(machine.string(path));
  const nodeOf = (descriptor: number): Inode => descriptors.get(descriptor).node;

  function within<T>(directory: number, call: () => T): T {
    const { workingDirectory } = files;
    if (directory !== WORKING_DIRECTORY) files.changeDirectory(nodeOf(directory));
    try {
      return call();
    } finally {
      files.workingDirectory = workingDirectory;
    }
  }

  const calls: Imports = {
    open: (path: Pointer, flags: number, rest: Pointer) =>
      open(kernel, machine.string(path), flags, flags & C_OPEN.create ? machine.u32(rest) : 0),
    __wasilibc_nocwd_openat_nomode: (directory: number, path: Pointer, flags: number) =>
      within(directory, () => open(kernel, machine.string(path), flags, 0o666)),
    __wasilibc_nocwd_fstatat: (directory: number, path: Pointer, status: Pointer, noFollow: number) =>
      within(directory, () => writeStatus(machine, kernel, files.find(machine.string(path), !noFollow), status)),
    fstat: (descriptor: number, status: Pointer) => writeStatus(machine, kernel, nodeOf(descriptor), status),
    access: (path: Pointer, mode: number) => checkAccess(nodeAt(path), mode),
    mkdir: (path: Pointer, mode: number) => files.makeDirectory(machine.string(path), mode),
    chdir: (path: Pointer) => files.changeDirectory(nodeAt(path)),
    chmod: (path: Pointer, mode: number) => change(nodeAt(path), { permissions: mode & 0o7777 }),
    fchmod: (descriptor: number, mode: number) => change(nodeOf(descriptor), { permissions: mode & 0o7777 }),
    chown: (path: Pointer, owner: number, group: number) =>
      change(nodeAt(path), { ...(owner !== -1 && { owner }), ...(group !== -1 && { group }) }),
    umask(mask: number): number {
      const previous = files.umask;
      files.umask = mask & 0o777;
      return previous;
    },
    dup: (descriptor: number) => descriptors.add(descriptors.get(descriptor)),
    dup2: (from: number, to: number) => descriptors.put(descriptors.get(from), to),
    pipe(ends: Pointer): void {
      for (const [index, end] of pipe(kernel).entries()) machine.setU32(ends + 4 * index, end);
    },
    fcntl: (descriptor: number, command: number, rest: Pointer) =>
      fcntl(kernel, descriptor, command, rest ? machine.u32(rest) : 0),
    flock(descriptor: number, operation: number): void {
      const file = descriptors.get(descriptor);
      if (operation & LOCK.release) file.lock = null;
      else if (!descriptors.tryLock(file, operation & LOCK.exclusive ? 'exclusive' : 'shared')) fail('EAGAIN');
    },
  };
  const settingErrno =
    (call: Imports[string]) =>
    (...args: never[]): unknown =>
      machine.systemCall(() => call(...args) ?? 0, -1);
  /** Passes each path on as it is. Our file system has the working directory. */
  const findPath = (path: Pointer, _prefix: Pointer, result: Pointer): number => {
    machine.setU32(result, path);
    return WORKING_DIRECTORY;
  };
  return {
    ...Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, settingErrno(call)])),
    /** The library's own knows no mode that has permissions in it. */
    __wasilibc_iftodt: (mode: number) => FILE_TYPES[mode & TYPE_BITS] ?? 0,
    __wasilibc_find_relpath: findPath,
    __wasilibc_find_relpath_alloc: findPath,
    getcwd: (buffer: Pointer, size: number) =>
      machine.systemCall(() => {
        const path = files.workingPath();
        if (!buffer) return machine.allocate(path);
        machine.bytes.set(fromBinary(path.length < size ? `${path}\0` : fail('ERANGE')), buffer);
        return buffer;
      }, 0),
  };
}

function change(node: Inode, fields: Partial<Pick<Inode, 'permissions' | 'owner' | 'group'>>): void {
  node.requireWritable();
  Object.assign(node, fields, { changedMs: Date.now() });
}

function fcntl({ descriptors }: Kernel, descriptor: number, command: number, argument: number): number {
  const { access } = descriptors.get(descriptor);
  if (command === FCNTL.getDescriptor) return Number(descriptors.closesOnExec(descriptor));
  if (command === FCNTL.getFlags)
    return access.flags | (access.readable ? C_OPEN.read : 0) | (access.writable ? C_OPEN.write : 0);
  if (command === FCNTL.setDescriptor) descriptors.setClosesOnExec(descriptor, (argument & 1) !== 0);
  else if (command === FCNTL.setFlags) access.flags = argument & C_OPEN.descriptorFlags;
  else fail('EINVAL');
  return 0;
}
