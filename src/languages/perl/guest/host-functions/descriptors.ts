import { fromBinary, toBinary } from '../../../../capture/utf8.ts';
import { toCFlags } from '../../../../system/fcntl.ts';
import { checkAccess, open, pipe } from '../../../../system/fs/calls.ts';
import type { Sv } from '../c/exports.ts';
import { Bytes } from '../c/values.ts';
import type { System } from '../system.ts';
import type { HostFunctions } from './types.ts';

/** A call may always read less than was asked for. */
const MAX_READ_BYTES = 1024 * 1024;

/** The system's calls on descriptors, for POSIX. */
export const DESCRIPTOR_FUNCTIONS: HostFunctions = {
  open: ({ kernel, values }: System, path: Sv, flags: Sv, mode: Sv): number =>
    open(kernel, values.binary(path), toCFlags(values.integer(flags)), values.integer(mode)),

  pipe: ({ kernel }) => pipe(kernel),

  close({ descriptors, values }: System, descriptor: Sv): number {
    descriptors.close(values.integer(descriptor));
    return 0;
  },

  read({ descriptors, values }: System, descriptor: Sv, count: Sv): Bytes {
    const target = new Uint8Array(Math.max(0, Math.min(values.integer(count), MAX_READ_BYTES)));
    return new Bytes(toBinary(target.subarray(0, descriptors.get(values.integer(descriptor)).read(target))));
  },

  write({ descriptors, values }: System, descriptor: Sv, content: Sv, count: Sv): number {
    const bytes = fromBinary(values.binary(content, Math.max(0, values.integer(count))));
    return descriptors.get(values.integer(descriptor)).write(bytes);
  },

  lseek({ descriptors, values }: System, descriptor: Sv, offset: Sv, whence: Sv): number {
    const [number = 0, distance = 0, origin = 0] = [descriptor, offset, whence].map((sv) => values.integer(sv));
    return descriptors.get(number).seek(distance, origin);
  },

  dup: ({ descriptors, values }: System, descriptor: Sv): number =>
    descriptors.add(descriptors.get(values.integer(descriptor))),

  dup2({ descriptors, values }: System, from: Sv, to: Sv): number {
    const [source = 0, target = 0] = [from, to].map((sv) => values.integer(sv));
    return descriptors.put(descriptors.get(source), target);
  },

  access({ files, values }: System, path: Sv, mode: Sv): number {
    checkAccess(files.find(values.binary(path)), values.integer(mode));
    return 0;
  },
};
