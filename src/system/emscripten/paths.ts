import { fromBinary } from '../../capture/utf8.ts';
import { fail } from '../errno.ts';
import { LINUX_FCNTL, toCFlags } from '../fcntl.ts';
import { checkAccess, open } from '../fs/calls.ts';
import { Directory, type Inode, RegularFile, Symlink, TYPES } from '../fs/nodes.ts';
import type { Imports, Pointer } from '../memory.ts';
import { O_CLOEXEC } from './descriptors.ts';
import { type EmscriptenProcess, putString, systemCalls } from './process.ts';
import { setOwner, setPermissions, setTimes, writeDiskStatus, writeStatus } from './status.ts';

const AT = { workingDirectory: -100, noFollow: 0x100, removeDirectory: 0x200, emptyPath: 0x1000 };
const TYPE_MASK = 0o170000;
const ACCESS_MASK = 7;

/** The calls that name a file by its path. */
export function pathCalls(process: EmscriptenProcess): Imports {
  const { memory, kernel } = process;
  const { files, descriptors } = kernel;

  /** A relative path starts from the directory that the descriptor has open. */
  function path(directory: number, address: Pointer): string {
    const text = memory.string(address);
    if (directory === AT.workingDirectory || text === '' || text.startsWith('/')) return text;
    return `${pathOf(descriptors.get(directory).node)}/${text}`;
  }

  function find(directory: number, address: Pointer, flags = 0): Inode {
    if (flags & AT.emptyPath && memory.u8(address) === 0) return descriptors.get(directory).node;
    return files.find(path(directory, address), !(flags & AT.noFollow));
  }

  const here = (address: Pointer, flags = 0): Inode => find(AT.workingDirectory, address, flags);

  return systemCalls({
    __syscall_openat(directory: number, name: Pointer, flags: number, varargs: Pointer): number {
      const permissions = flags & LINUX_FCNTL.O_CREAT ? memory.u32(varargs) : 0;
      const descriptor = open(kernel, path(directory, name), toCFlags(flags), permissions);
      descriptors.setClosesOnExec(descriptor, (flags & O_CLOEXEC) !== 0);
      return descriptor;
    },
    __syscall_stat64: (name: Pointer, status: Pointer) => writeStatus(process, here(name), status),
    __syscall_lstat64: (name: Pointer, status: Pointer) => writeStatus(process, here(name, AT.noFollow), status),
    __syscall_newfstatat: (directory: number, name: Pointer, status: Pointer, flags: number) =>
      writeStatus(process, find(directory, name, flags), status),
    __syscall_statfs64(name: Pointer, _size: number, status: Pointer): void {
      here(name);
      writeDiskStatus(process, status);
    },
    __syscall_faccessat: (directory: number, name: Pointer, mode: number, flags: number) =>
      mode & ~ACCESS_MASK ? fail('EINVAL') : checkAccess(find(directory, name, flags & AT.noFollow), mode),
    __syscall_chmod: (name: Pointer, permissions: number) => setPermissions(here(name), permissions),
    __syscall_fchmodat2(directory: number, name: Pointer, permissions: number, flags: number): void {
      const node = find(directory, name, flags);
      setPermissions(node instanceof Symlink ? fail('ENOTSUP') : node, permissions);
    },
    __syscall_fchownat: (directory: number, name: Pointer, owner: number, group: number, flags: number) =>
      setOwner(find(directory, name, flags), owner, group),
    __syscall_utimensat: (directory: number, name: Pointer, times: Pointer, flags: number) =>
      setTimes(process, name ? find(directory, name, flags) : descriptors.get(directory).node, times),
    __syscall_truncate64(name: Pointer, size: bigint): void {
      const node = here(name);
      node.requireWritable();
      if (node instanceof RegularFile && size >= 0) node.truncate(Number(size));
      else fail(node instanceof Directory ? 'EISDIR' : 'EINVAL');
    },
    __syscall_chdir: (name: Pointer) => files.changeDirectory(here(name)),
    __syscall_getcwd(buffer: Pointer, size: number): number {
      const text = files.workingPath();
      return size > text.length ? putString(memory, buffer, text) - buffer : fail('ERANGE');
    },
    __syscall_mkdirat: (directory: number, name: Pointer, permissions: number) =>
      files.makeDirectory(path(directory, name), permissions),
    __syscall_mknodat(directory: number, name: Pointer, mode: number): void {
      if (![0, TYPES.file].includes(mode & TYPE_MASK)) fail('EPERM');
      files.createFile(files.locate(path(directory, name), false), mode);
    },
    __syscall_rmdir: (name: Pointer) => files.removeDirectory(memory.string(name)),
    __syscall_unlinkat: (directory: number, name: Pointer, flags: number) =>
      flags & AT.removeDirectory ? files.removeDirectory(path(directory, name)) : files.unlink(path(directory, name)),
    __syscall_renameat: (fromDirectory: number, from: Pointer, toDirectory: number, to: Pointer) =>
      files.rename(path(fromDirectory, from), path(toDirectory, to)),
    __syscall_symlinkat: (target: Pointer, directory: number, name: Pointer) =>
      files.makeSymlink(memory.string(target), path(directory, name)),
    __syscall_readlinkat(directory: number, name: Pointer, buffer: Pointer, size: number): number {
      const node = find(directory, name, AT.noFollow);
      const target = fromBinary(node instanceof Symlink && size > 0 ? node.target.slice(0, size) : fail('EINVAL'));
      memory.bytes.set(target, buffer);
      return target.length;
    },
  });
}

function pathOf(node: Inode): string {
  if (!(node instanceof Directory)) return fail('ENOTDIR');
  if (node.links === 0) fail('ENOENT');
  let path = '';
  for (let each = node; each.parent !== each; each = each.parent) path = `/${each.name}${path}`;
  return path;
}
