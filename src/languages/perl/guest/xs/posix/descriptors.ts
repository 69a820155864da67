import { toCFlags } from '../../../../../system/fcntl.ts';
import { checkAccess, open, pipe } from '../../../../../system/fs/calls.ts';
import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import { partOf } from '../../c/xs/layout.ts';
import { UNDEF } from '../../c/xs/scalars.ts';
import type { XsFunction, XsModule } from '../types.ts';

/** A call may always read less than was asked for. */
const MAX_READ_BYTES = 1024 * 1024;
const MAX_PATH_BYTES = 8192;
const DEFAULT_MODE = 0o666;

/** A system call gives undef when it fails, and a true zero when it gives 0. */
function systemCall(run: (api: Api, ...args: Sv[]) => number): XsFunction {
  return (api, ...args) => {
    const result = api.system.call(() => run(api, ...args), -1);
    return result < 0 ? UNDEF : result === 0 ? api.bytesResult('0 but true') : api.integerResult(result);
  };
}

export const POSIX_DESCRIPTORS: XsModule = {
  'open(filename, flags=O_RDONLY, mode=0666)': systemCall(({ scalars, system }: Api, name: Sv, how?: Sv, mode?: Sv) => {
    const [path, flags] = [scalars.bytes(name, MAX_PATH_BYTES), how ? scalars.int(how) : 0];
    if (flags !== 0) system.state.checkTaint('open');
    return open(system.kernel, path, toCFlags(flags), mode ? scalars.int(mode) : DEFAULT_MODE);
  }),

  'close(fd)': systemCall(({ scalars, system }, descriptor) => {
    system.descriptors.close(scalars.int(descriptor));
    return 0;
  }),

  'read(fd, buffer, nbytes)': systemCall(({ magics, scalars, system }, descriptor, buffer, count) => {
    const target = new Uint8Array(Math.max(0, Math.min(scalars.number(count) || 0, MAX_READ_BYTES)));
    const length = system.descriptors.get(scalars.int(descriptor)).read(target);
    scalars.setArray(buffer, target, length);
    if (magics.checksTaint) magics.taint(buffer);
    return length;
  }),

  'write(fd, buffer, nbytes)': systemCall(({ scalars, system }, descriptor, buffer, count) => {
    const [number, most] = [scalars.int(descriptor), Math.max(0, scalars.int(count))];
    return system.descriptors.get(number).write(scalars.view(partOf(scalars.span(buffer), 0, most)));
  }),

  'lseek(fd, offset, whence)'(api: Api, descriptor: Sv, offset: Sv, whence: Sv): Sv {
    const { scalars, system } = api;
    const [number, distance, origin] = [
      scalars.int(descriptor),
      Math.trunc(scalars.number(offset)),
      scalars.int(whence),
    ];
    return api.integerResult(system.call(() => system.descriptors.get(number).seek(distance || 0, origin), -1));
  },

  'dup(fd)': systemCall(({ scalars, system: { descriptors } }, from) =>
    descriptors.add(descriptors.get(scalars.int(from))),
  ),

  'dup2(fd1, fd2)': systemCall(({ scalars, system: { descriptors } }, from, to) => {
    const [source, target] = [scalars.int(from), scalars.int(to)];
    return descriptors.put(descriptors.get(source), target);
  }),

  'access(filename, mode)': systemCall(({ scalars, system }, path, mode) => {
    checkAccess(system.files.find(scalars.bytes(path, MAX_PATH_BYTES)), scalars.int(mode));
    return 0;
  }),

  'pipe()': ({ scalars, system }) =>
    system.call<number[]>(() => pipe(system.kernel), []).map((end) => scalars.newInteger(end)),

  /** There are no named pipes. */
  'mkfifo(filename, mode)'(api: Api, path: Sv): Sv {
    api.values.fetch(path);
    api.system.state.checkTaint('mkfifo');
    api.setErrno('ENOSYS');
    return UNDEF;
  },
};
