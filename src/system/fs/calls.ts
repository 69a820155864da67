import { fail } from '../errno.ts';
import { C_OPEN as OPEN } from '../fcntl.ts';
import type { Kernel } from '../kernel.ts';
import { Channel } from './channel.ts';
import { OpenFile } from './descriptors.ts';
import { DescriptorAlias } from './devices.ts';
import { existing } from './file-system.ts';
import { Directory, type Inode, RegularFile, Symlink } from './nodes.ts';
import { PipeEnd } from './pipes.ts';

const ACCESS = { execute: 1, write: 2 };
const PIPE_CAPACITY = 65536;

/** Returns the new descriptor. The flags are WASI's; `toCFlags` makes them of Linux's. */
export function open({ files, descriptors }: Kernel, path: string, flags: number, permissions: number): number {
  const mustCreate = (flags & OPEN.create) !== 0 && (flags & OPEN.exclusive) !== 0;
  const place = files.locate(path, !mustCreate && !(flags & OPEN.noFollow));
  if (mustCreate && place.node) fail('EEXIST');
  let node = !place.node && flags & OPEN.create ? files.createFile(place, permissions) : existing(place);
  if (node instanceof DescriptorAlias) node = (descriptors.find(node.descriptor) ?? fail('ENOENT')).node;
  const writable = (flags & OPEN.write) !== 0;
  const readable = (flags & OPEN.read) !== 0;
  if (node instanceof Symlink) fail('ELOOP');
  if (node instanceof Directory ? writable : flags & OPEN.directory) fail(writable ? 'EISDIR' : 'ENOTDIR');
  if (writable) node.requireWritable();
  if (flags & OPEN.truncate && node instanceof RegularFile) node.truncate(0);
  return descriptors.add(new OpenFile(node, { readable, writable, flags: flags & OPEN.descriptorFlags }));
}

/** Returns the descriptors of the reading end and the writing end. */
export function pipe(kernel: Kernel): [number, number] {
  const channel = new Channel(kernel.budget, PIPE_CAPACITY);
  return kernel.descriptors.addPair(
    new OpenFile(new PipeEnd(kernel, channel), { readable: true, writable: false, flags: 0 }),
    new OpenFile(new PipeEnd(kernel, undefined, channel), { readable: false, writable: true, flags: 0 }),
  );
}

export function checkAccess(node: Inode, mode: number): void {
  if (mode & ACCESS.write) node.requireWritable();
  if (mode & ACCESS.execute && !(node instanceof Directory) && !(node.permissions & 0o111)) fail('EACCES');
}

/** Programs that walk a tree count on a directory's links to say how many it has below it, unless they are under two. */
export function linkCount(node: Inode): number {
  return node instanceof Directory && node.links > 0 && !node.readOnly ? 2 + node.subdirectories : node.links;
}
