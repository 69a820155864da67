import { fail } from '../../../../system/errno.ts';
import type { ErrorName } from '../../../../system/linux-errors.ts';
import { SIGNAL_NAMES, signalNamed } from '../../../../system/signal-names.ts';
import type { Sv } from '../c/exports.ts';
import type { Value } from '../c/values.ts';
import type { Arity, OpCall, OpTable, Replacement } from './types.ts';

/** What this Perl's `$$` says. */
const OWN_PID = 42;
const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;
const TICKS_PER_SECOND = 100;

function failing(arity: Arity, failed?: Value, error: ErrorName = 'ENOSYS'): Replacement {
  return { arity, failed, run: () => fail(error) };
}

/** Fails as an op that finds no child process does, with `$?` at -1. */
function childless(arity: Arity, result: Value | Value[], error: ErrorName): Replacement {
  return {
    arity,
    run({ system }): Value | Value[] {
      system.state.status = -1;
      return system.call(() => fail(error), result);
    },
  };
}

/** A look-up in the network's databases, which finds nothing. */
function notFound(arity: Arity): Replacement {
  return { arity, run: ({ system }) => system.call<Value[]>(() => fail('ENOSYS'), []) };
}

function constant(arity: Arity, value: Value | Value[]): Replacement {
  return { arity, run: () => value };
}

function each(arities: Record<string, Arity>, make: (arity: Arity) => Replacement): OpTable {
  return Object.fromEntries(Object.entries(arities).map(([name, arity]) => [name, make(arity)]));
}

function kill({ system, args: [signal, ...targets] }: OpCall): number {
  const { values, signals } = system;
  const given = signal ? values.text(signal).replace(/^-?(SIG)?/, '') : '0';
  const name = /^\d+$/.test(given) ? SIGNAL_NAMES[Number(given)] : signalNamed(given);
  const send = (pid: number): boolean => {
    if (name === undefined) return fail('EINVAL');
    if (pid !== 0 && Math.abs(pid) !== OWN_PID) fail('ESRCH');
    if (name !== 'ZERO') signals.raise(name);
    return true;
  };
  const isNumber = (sv: Sv): boolean => values.isDefined(sv) && NUMBER.test(values.text(sv));
  if (!targets.every(isNumber)) values.croak("Can't kill a non-numeric process ID");
  const sent = targets.filter((target) => system.call(() => send(values.number(target)), false)).length;
  signals.deliver();
  return sent;
}

export const PROCESS_OPS: OpTable = {
  alarm: {
    arity: 1,
    run({ system: { values, signals }, args: [seconds = 0] }): number {
      const whole = Math.trunc(values.number(seconds));
      const leftMs = whole < 0 ? fail('EINVAL') : signals.setAlarm(whole * 1000);
      return leftMs && Math.max(1, Math.round(leftMs / 1000));
    },
  },
  kill: { arity: 'list', run: kill },
  tms: {
    arity: 0,
    run({ system: { startedAt, signals } }): number[] {
      const busyMs = Date.now() - startedAt - signals.sleptMs;
      return [Math.floor((busyMs * TICKS_PER_SECOND) / 1000) / TICKS_PER_SECOND, 0, 0, 0];
    },
  },

  system: childless('list', -1, 'ENOSYS'),
  backtick: childless(1, [], 'ENOSYS'),
  wait: childless(0, -1, 'ECHILD'),
  waitpid: childless(2, -1, 'ECHILD'),
  exec: failing('list', 0),
  syscall: failing('list', -1),
  chroot: failing(1, 0, 'EPERM'),
  ...each({ fork: 0, pipe_op: 2, socket: 4, sockpair: 5, bind: 2, connect: 2, listen: 2, accept: 2 }, failing),
  ...each(
    { shutdown: 2, gsockopt: 3, ssockopt: 4, getsockname: 1, getpeername: 1, send: 'list', recv: 'list' },
    failing,
  ),
  ...each(
    { shmget: 'list', shmctl: 'list', shmread: 'list', shmwrite: 'list', semget: 'list', semop: 'list' },
    failing,
  ),
  ...each({ semctl: 'list', msgget: 'list', msgctl: 'list', msgsnd: 'list', msgrcv: 'list' }, failing),
  ...each({ ghbyname: 1, ghbyaddr: 2, ghostent: 0, gnbyname: 1, gnbyaddr: 2, gnetent: 0 }, notFound),
  ...each({ shostent: 1, snetent: 1, ehostent: 0, enetent: 0 }, (arity) => constant(arity, true)),

  getlogin: constant(0, undefined),
  getppid: constant(0, 1),
  getpgrp: constant('counted', OWN_PID),
  getpriority: constant(2, 0),
  setpgrp: failing('counted', 0, 'EPERM'),
  setpriority: failing(3, 0, 'EPERM'),
};
