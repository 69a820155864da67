import type { Attempt } from '../../../../sandbox/types.ts';
import { fail } from '../../../../system/errno.ts';
import type { ErrorName } from '../../../../system/linux-errors.ts';
import { Bytes, type Value } from '../c/values.ts';
import { parseLooseIpv4 } from '../xs/socket/addresses.ts';
import { binary, bytes, integer, readAll } from './operands.ts';
import type { Arity, OpCall, OpTable, Replacement } from './types.ts';

const AF_INET = 2;

interface Failure {
  /** By default there is one argument for each of the kinds. */
  arity?: Arity;
  result?: Value | Value[];
  error?: ErrorName;
  /** Under `-T`, the op refuses tainted arguments by this name. */
  taint?: string;
  /** `$?` becomes -1, as when there is no child process. */
  childless?: boolean;
}

/** An op that reads its arguments as it does on Linux, and then fails. `readAll` has the kinds. */
function failing(
  kinds: string,
  { arity = kinds.length, result, error = 'ENOSYS', taint, childless }: Failure = {},
): Replacement {
  return {
    arity,
    run({ system, args }): Value | Value[] {
      if (arity === 'list') for (const [index, sv] of args.entries()) readAll(system, [sv], kinds[index] ?? '');
      else readAll(system, args, kinds);
      if (taint) system.state.checkTaint(taint);
      if (childless) system.state.status = -1;
      return system.call(() => fail(error), result);
    },
  };
}

/** An op for a socket of the network. A handle that is not open gets Perl's warning. */
function onSocket(kinds: string, handleIndex = 0): Replacement {
  return {
    arity: kinds.length,
    run({ system, args }): never {
      readAll(system, args, kinds);
      system.call(() => system.handles.requireFile(args[handleIndex] ?? 0), 0);
      return fail('ENOSYS');
    },
  };
}

function exec({ system, args }: OpCall): never {
  const [program = ''] = args.map((sv) => binary(system, sv));
  system.state.checkTaint('exec');
  const name = args.length > 1 ? program : program.trim().split(/\s/)[0];
  if (args.length > 0) system.values.warn('exec', `Can't exec "${name}": Function not implemented`);
  return fail('ENOSYS');
}

/** An address needs no look-up. */
function hostByName({ system, args: [operand = 0], wantsList }: OpCall): Value | Value[] {
  const name = binary(system, operand);
  const address = /^[\d.]+$/.test(name) ? parseLooseIpv4(name) : null;
  if (address) return wantsList ? [name, '', AF_INET, address.length, new Bytes(address)] : new Bytes(address);
  system.kernel.attempted.add('network');
  return system.call<Value[]>(() => fail('ENOSYS'), []);
}

function hostByAddress({ system, args: [address = 0, family = 0] }: OpCall): Value[] {
  integer(system, family);
  bytes(system, address, 'gethostbyaddr');
  return system.call<Value[]>(() => fail('ENOSYS'), []);
}

/** The network's databases have no entries, but can be opened and closed. */
function succeeding(kinds: string): Replacement {
  return {
    arity: kinds.length,
    run({ system, args }): boolean {
      readAll(system, args, kinds);
      return true;
    },
  };
}

/** Notes what the snippet was after, for the hint that its author gets. */
function attempting(attempt: Attempt, ops: Record<string, Replacement>): OpTable {
  const noting = (op: Replacement): Replacement => ({
    ...op,
    run(call): Value | Value[] {
      call.system.kernel.attempted.add(attempt);
      return op.run(call);
    },
  });
  return Object.fromEntries(Object.entries(ops).map(([name, op]) => [name, noting(op)]));
}

const SYSTEM_V_KINDS = {
  shmget: 'iii',
  shmctl: 'ii-',
  shmread: 'i-ii',
  shmwrite: 'isii',
  semget: 'iii',
  semctl: 'iii-',
  semop: 'is',
  msgget: 'ii',
  msgctl: 'ii-',
  msgsnd: 'isi',
  msgrcv: 'i-iii',
};

/** Other processes and the network. */
export const UNAVAILABLE_OPS: OpTable = {
  ...attempting('process', {
    system: failing('', { arity: 'list', result: -1, taint: 'system', childless: true }),
    backtick: failing('s', { result: [], taint: '``', childless: true }),
    exec: { arity: 'list', failed: 0, run: exec },
    fork: failing(''),
  }),
  wait: failing('', { result: -1, error: 'ECHILD', childless: true }),
  waitpid: failing('ii', { result: -1, error: 'ECHILD', childless: true }),
  syscall: failing('', { arity: 'list', result: -1, taint: 'syscall' }),
  chroot: failing('s', { result: 0, error: 'EPERM', taint: 'chroot' }),
  setpgrp: failing('ii', { arity: 'counted', result: 0, error: 'EPERM', taint: 'setpgrp' }),
  setpriority: failing('iii', { result: 0, error: 'EPERM', taint: 'setpriority' }),
  ...Object.fromEntries(
    Object.entries(SYSTEM_V_KINDS).map(([name, kinds]) => [name, failing(kinds, { arity: 'list' })]),
  ),

  ...attempting('network', {
    socket: failing('hiii', { taint: 'socket' }),
    bind: onSocket('hs'),
    connect: onSocket('hs'),
    listen: onSocket('hi'),
    accept: onSocket('--', 1),
    ghbyaddr: { arity: 2, run: hostByAddress },
    ghostent: failing('', { result: [] }),
    gnbyname: failing('s', { result: [] }),
    gnbyaddr: failing('ii', { result: [] }),
    gnetent: failing('', { result: [] }),
  }),
  ghbyname: { arity: 1, run: hostByName },
  shostent: succeeding('i'),
  snetent: succeeding('i'),
  ehostent: succeeding(''),
  enetent: succeeding(''),
};
