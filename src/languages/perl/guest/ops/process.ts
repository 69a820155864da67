import { fail } from '../../../../system/errno.ts';
import { SIGNAL_NAMES, signalNamed } from '../../../../system/signal-names.ts';
import type { Sv } from '../c/exports.ts';
import type { Value } from '../c/values.ts';
import type { System } from '../system.ts';
import { integer, readAll } from './operands.ts';
import type { Arity, OpCall, OpTable, Replacement } from './types.ts';

/** What this Perl's `$$` says. */
const OWN_PID = 42;
const TICKS_PER_SECOND = 100;

/** Undefined for a number that no signal has. A minus sign asks for the process group, which is just this process. */
function signalOf({ values }: System, sv: Sv): string | undefined {
  const text = values.text(values.fetch(sv));
  if (!/^-?[a-z]/i.test(text)) return SIGNAL_NAMES[Math.abs(values.integer(values.fetch(sv)))];
  return signalNamed(text.replace(/^-?(SIG)?/, '')) ?? values.croak(`Unrecognized signal name "${text}"`);
}

function kill({ system, args: [signal, ...targets] }: OpCall): number {
  const { values, signals } = system;
  // `kill 0`, with no process, is the usual way to ask whether a statement is tainted.
  system.state.checkTaint('kill');
  if (!signal) return 0;
  const name = signalOf(system, signal);
  system.state.checkTaint('kill');
  const send = (target: Sv): boolean => {
    if (!values.looksLikeNumber(values.fetch(target))) values.croak("Can't kill a non-numeric process ID");
    const pid = values.integer(target);
    system.state.checkTaint('kill');
    if (name === undefined) return fail('EINVAL');
    if (pid !== 0 && Math.abs(pid) !== OWN_PID) fail('ESRCH');
    if (name !== 'ZERO') signals.raise(name);
    return true;
  };
  const sent = targets.filter((target) => system.call(() => send(target), false)).length;
  signals.deliver();
  return sent;
}

function alarm({ system, args: [operand = 0] }: OpCall): number {
  const seconds = integer(system, operand) | 0;
  if (seconds < 0) {
    system.values.warn('misc', 'alarm() with negative argument', true);
    fail('EINVAL');
  }
  const leftMs = system.signals.setAlarm(seconds * 1000);
  return leftMs && Math.max(1, Math.round(leftMs / 1000));
}

function times({ system: { startedAt, signals } }: OpCall): number[] {
  const busyMs = Date.now() - startedAt - signals.sleptMs;
  return [Math.floor((busyMs * TICKS_PER_SECOND) / 1000) / TICKS_PER_SECOND, 0, 0, 0];
}

/** An op whose arguments, which are integers, change nothing. */
function constant(arity: Arity, value: Value): Replacement {
  return {
    arity,
    run({ system, args }): Value {
      readAll(system, args, 'ii');
      return value;
    },
  };
}

/** The one process that there is. */
export const PROCESS_OPS: OpTable = {
  alarm: { arity: 1, run: alarm },
  kill: { arity: 'list', run: kill },
  tms: { arity: 0, run: times },
  getlogin: constant(0, undefined),
  getppid: constant(0, 1),
  getpgrp: constant('counted', OWN_PID),
  getpriority: constant(2, 0),
};
