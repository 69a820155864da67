import { fail } from '../../../../system/errno.ts';
import { C_OPEN, LINUX_FCNTL, toCFlags, toLinuxFlags } from '../../../../system/fcntl.ts';
import { MAX_DESCRIPTORS } from '../../../../system/fs/descriptors.ts';
import { integer } from './operands.ts';
import type { OpCall, OpTable, Wrapper } from './types.ts';

const { F_DUPFD, F_GETFD, F_SETFD, F_GETFL, F_SETFL, F_GETLK, F_SETLK, F_SETLKW, F_UNLCK } = LINUX_FCNTL;
const { O_RDONLY, O_WRONLY, O_RDWR } = LINUX_FCNTL;
const FLAGS_ARGUMENT = 2;
/** The kernel reports this for every file, although a 64-bit C library has no name for it. */
const LARGE_FILE = 0o100000;

const sysopen: Wrapper = {
  arity: 'counted',
  around({ system, args }, runOp): void {
    const { stack, values } = system;
    const [flags = 0, permissions] = args
      .slice(FLAGS_ARGUMENT)
      .reverse()
      .map((sv) => (sv ? integer(system, sv) : undefined))
      .reverse();
    const converted = permissions === undefined ? [0 as const] : [values.mortal(permissions)];
    const count = args.length - FLAGS_ARGUMENT;
    stack.pop(count);
    stack.push([values.mortal(toCFlags(flags)), ...converted].slice(0, count));
    runOp();
  },
};

function control({ system, args: [glob = 0, command = 0, argument = 0] }: OpCall): number {
  const { handles, values, descriptors } = system;
  const request = integer(system, command);
  handles.provide(glob);
  const descriptor = handles.fileno(handles.requireFile(glob));
  values.fetch(argument);
  system.state.checkTaint('fcntl');
  const file = descriptors.get(descriptor);
  const { access } = file;
  switch (request) {
    case F_DUPFD: {
      const lowest = values.integer(argument);
      if (!(lowest >= 0 && lowest < MAX_DESCRIPTORS)) fail('EINVAL');
      const copy = descriptors.add(file, lowest);
      descriptors.setClosesOnExec(copy, false);
      return copy;
    }
    case F_GETFD:
      return Number(descriptors.closesOnExec(descriptor));
    case F_SETFD:
      descriptors.setClosesOnExec(descriptor, (values.integer(argument) & 1) !== 0);
      return 0;
    case F_GETFL: {
      const mode = !access.writable ? O_RDONLY : access.readable ? O_RDWR : O_WRONLY;
      return mode | toLinuxFlags(access.flags) | LARGE_FILE;
    }
    case F_SETFL:
      access.flags = toCFlags(values.integer(argument)) & C_OPEN.descriptorFlags;
      return 0;
    // Only another process could hold a record lock that is in the way.
    case F_GETLK:
      values.setString(argument, String.fromCharCode(F_UNLCK, 0) + values.binary(argument).slice(2));
      values.announce(argument);
      return 0;
    case F_SETLK:
    case F_SETLKW:
      return 0;
    default:
      return fail('EINVAL');
  }
}

/** The two ops that take Fcntl's constants. */
export const FCNTL_OPS: OpTable = {
  sysopen,
  fcntl: { arity: 3, run: (call) => control(call) || '0 but true' },
};
