import { fail } from '../../../../system/errno.ts';
import { MAX_DESCRIPTORS } from '../../../../system/fs/descriptors.ts';
import { BLOCK_BYTES, type Inode } from '../../../../system/fs/nodes.ts';
import type { Sv } from '../c/exports.ts';
import type { System } from '../system.ts';
import type { Arity, OpCall, OpTable, Replacement, Wrapper } from './types.ts';

const LOCK = { shared: 1, exclusive: 2, nonBlocking: 4, unlock: 8 };
const STAT_FIELDS = { count: 13, size: 7 };
const SECTOR_BYTES = 512;

function nodeOf(system: System, sv: Sv): Inode {
  const handle = system.handles.from(sv);
  return handle ? system.openFile(handle).node : system.files.find(system.values.binary(sv));
}

/** chmod and its like: some settings, then paths or handles. The result is how many were changed. */
function changeEach(
  settingCount: number,
  change: (node: Inode, settings: (number | undefined)[]) => void,
): Replacement {
  return {
    arity: 'list',
    run({ system, args }): number {
      const { values } = system;
      const settings = args.slice(0, settingCount).map((sv) => (values.isDefined(sv) ? values.number(sv) : undefined));
      const changeOne = (sv: Sv): boolean => {
        const node = nodeOf(system, sv);
        node.requireWritable();
        change(node, settings);
        node.changedMs = Date.now();
        return true;
      };
      return args.slice(settingCount).filter((sv) => system.call(() => changeOne(sv), false)).length;
    },
  };
}

function flock({ system, args: [glob = 0, operation = 0] }: OpCall): number {
  const { handles, values, descriptors, signals } = system;
  handles.flush(handles.requireFile(glob));
  const opened = system.openFile(glob);
  const flags = values.number(operation);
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

/** Four-argument select. WASI's sets are not bit vectors, and every file and pipe here is always ready. */
function select({ system, args }: OpCall): number[] {
  const { values, descriptors, signals } = system;
  const [reading, writing, failing, timeout] = args.map((sv) => (values.isDefined(sv) ? sv : 0));
  const [readable = [], writable = [], others = []] = [reading, writing, failing].map((sv) =>
    sv ? setBits(values.binary(sv)) : [],
  );
  for (const descriptor of [...readable, ...writable, ...others]) descriptors.get(descriptor);
  if (failing) values.setString(failing, '\0'.repeat(values.binary(failing).length));
  const seconds = timeout ? Math.max(0, values.number(timeout)) : Number.POSITIVE_INFINITY;
  const ready = readable.length + writable.length;
  if (ready === 0) signals.sleep(seconds * 1000);
  return timeout ? [ready, ready ? seconds : 0] : [ready];
}

function setBits(vector: string): number[] {
  const bits = Array.from({ length: 8 * Math.min(vector.length, MAX_DESCRIPTORS / 8) }, (_, bit) => bit);
  return bits.filter((bit) => vector.charCodeAt(bit >> 3) & (1 << (bit & 7)));
}

function rememberingArguments(arity: Arity): Wrapper {
  return {
    arity,
    around({ system, args }, runOp): void {
      system.opArguments = args;
      runOp();
      system.opArguments = [];
    },
  };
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
  open: rememberingArguments('list'),
  mkdir: rememberingArguments('counted'),
  stat,
  lstat: stat,
  flock: { arity: 2, failed: 0, run: flock },
  sselect: { arity: 4, failed: -1, run: select },
  chmod: changeEach(1, (node, [mode = 0]) => {
    node.permissions = mode & 0o7777;
  }),
  chown: changeEach(2, (node, [owner = 0, group = 0]) => {
    if (owner >= 0) node.owner = owner;
    if (group >= 0) node.group = group;
  }),
  utime: changeEach(2, (node, times) => {
    const [accessed = 0, modified = 0] = times.map((seconds) => Math.trunc(seconds ?? 0) * 1000 || 0);
    const now = times.every((seconds) => seconds === undefined) ? Date.now() : undefined;
    if (![accessed, modified].every(Number.isFinite)) fail('EINVAL');
    node.accessedMs = now ?? accessed;
    node.modifiedMs = now ?? modified;
  }),
  umask: {
    arity: 'counted',
    run({ system: { files, values }, args: [mask] }): number {
      const previous = files.umask;
      if (mask) files.umask = values.number(mask) & 0o777;
      return previous;
    },
  },
  chdir: {
    arity: 'counted',
    failed: false,
    unless: ({ system, args: [target] }) => !target || !system.handles.from(target),
    run({ system, args: [target = 0] }): boolean {
      system.files.changeDirectory(nodeOf(system, target));
      return true;
    },
  },
};
