import { fail } from '../../../../system/errno.ts';
import { BLOCK_BYTES, type Inode } from '../../../../system/fs/nodes.ts';
import type { Sv } from '../c/exports.ts';
import type { System } from '../system.ts';
import { binary, integer, safePath, upToNul } from './operands.ts';
import type { OpCall, OpTable, Replacement, Wrapper } from './types.ts';

const LOCK = { shared: 1, exclusive: 2, nonBlocking: 4, unlock: 8 };
const STAT_FIELDS = { count: 13, size: 7 };
const SECTOR_BYTES = 512;

/** chmod and its like: some settings, then paths or handles. The result is how many were changed. */
function changeEach(
  name: string,
  settingCount: number,
  prepare: (system: System, settings: Sv[]) => (node: Inode) => void,
): Replacement {
  return {
    arity: 'list',
    run({ system, args }): number {
      system.state.checkTaint(name);
      // Of the three, only chmod reads its setting when there is nothing to change.
      if (args.length < (settingCount === 1 ? 1 : settingCount + 1)) return 0;
      const change = prepare(system, args.slice(0, settingCount));
      system.state.checkTaint(name);
      const changeOne = (sv: Sv): boolean => {
        const handle = system.handles.from(sv);
        const path = handle ? '' : safePath(system, sv, name);
        system.state.checkTaint(name);
        const node = handle ? system.openFile(handle).node : system.files.find(path);
        node.requireWritable();
        change(node);
        node.changedMs = Date.now();
        return true;
      };
      return args.slice(settingCount).filter((sv) => system.call(() => changeOne(sv), false)).length;
    },
  };
}

const chmod = changeEach('chmod', 1, (system, [mode = 0]) => {
  const permissions = integer(system, mode) & 0o7777;
  return (node) => {
    node.permissions = permissions;
  };
});

const chown = changeEach('chown', 2, (system, ids) => {
  const [owner = -1, group = -1] = ids.map((sv) => integer(system, sv) | 0);
  return (node) => {
    if (owner !== -1) node.owner = owner >>> 0;
    if (group !== -1) node.group = group >>> 0;
  };
});

const utime = changeEach('utime', 2, (system, times) => {
  const isNow = times.every((sv) => system.values.isLiteralUndef(sv));
  const [accessedMs = 0, modifiedMs = 0] = times.map((sv) => (isNow ? Date.now() : 1000 * integer(system, sv)));
  return (node) => {
    node.accessedMs = accessedMs;
    node.modifiedMs = modifiedMs;
  };
});

function flock({ system, args: [glob = 0, operation = 0] }: OpCall): number {
  const { handles, descriptors, signals } = system;
  const flags = integer(system, operation);
  handles.flush(handles.requireFile(glob));
  const opened = system.openFile(glob);
  const kind = flags & ~LOCK.nonBlocking;
  if (kind === LOCK.unlock) opened.lock = null;
  else if (kind !== LOCK.shared && kind !== LOCK.exclusive) fail('EINVAL');
  else if (!descriptors.tryLock(opened, kind === LOCK.shared ? 'shared' : 'exclusive')) {
    // The snippet itself holds the other lock, so only a signal can end the wait.
    if (flags & LOCK.nonBlocking) fail('EAGAIN');
    signals.sleep(Number.POSITIVE_INFINITY);
  }
  return 1;
}

/** WASI's call has no mode. */
function mkdir({ system, args: [path = 0, mode] }: OpCall): number {
  const permissions = mode ? integer(system, mode) : 0o777;
  const name = upToNul(binary(system, path));
  system.state.checkTaint('mkdir');
  system.files.makeDirectory(name, permissions);
  return 1;
}

function umask({ system, args: [mask] }: OpCall): number {
  const { files } = system;
  const previous = files.umask;
  if (mask) files.umask = integer(system, mask) & 0o777;
  if (mask) system.state.checkTaint('umask');
  return previous;
}

/** This Perl has no fchdir. */
function chdir({ system, args: [target = 0], isSpecial: isBareword }: OpCall): boolean {
  const { handles, values, files, descriptors } = system;
  const handle = isBareword ? handles.named(target) : handles.from(target);
  if (isBareword && !handle) {
    values.warn('unopened', `chdir() on unopened filehandle ${values.text(target)}`);
    fail('EBADF');
  }
  const path = handle ? '' : upToNul(values.binary(target));
  system.state.checkTaint('chdir');
  if (handle && handles.descriptor(handle) < 0) handles.requireFile(handle);
  files.changeDirectory(handle ? descriptors.get(handles.descriptor(handle)).node : files.find(path));
  return true;
}

/** This Perl leaves the last two fields, block size and blocks, empty. */
const stat: Wrapper = {
  arity: 0,
  around({ system: { stack, values }, wantsList }, runOp): void {
    const results = runOp();
    if (!wantsList || results.length < STAT_FIELDS.count - 1) return;
    const size = values.number(stack.peek(STAT_FIELDS.count)[STAT_FIELDS.size] ?? 0);
    const sectors = Math.ceil(size / BLOCK_BYTES) * (BLOCK_BYTES / SECTOR_BYTES);
    stack.pop(2);
    stack.push([values.mortal(BLOCK_BYTES), values.mortal(sectors)]);
  },
};

export const FILE_OPS: OpTable = {
  stat,
  lstat: stat,
  chmod,
  chown,
  utime,
  mkdir: { arity: 'counted', failed: 0, run: mkdir },
  flock: { arity: 2, failed: 0, run: flock },
  umask: { arity: 'counted', run: umask },
  chdir: { arity: 'counted', failed: false, unless: ({ args: [target] }) => !target, run: chdir },
};
