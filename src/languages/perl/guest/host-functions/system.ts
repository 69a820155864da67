import { attempt, fail } from '../../../../system/errno.ts';
import { LINUX_FCNTL } from '../../../../system/fcntl.ts';
import { LINUX_ERRORS } from '../../../../system/linux-errors.ts';
import { SIGNAL_ALIASES, SIGNAL_NAMES, signalNamed } from '../../../../system/signal-names.ts';
import type { Sv } from '../c/exports.ts';
import { Bytes, type Value, type Values } from '../c/values.ts';
import type { System } from '../system.ts';
import type { HostFunctions } from './types.ts';

function numberOf(signal: string): number {
  return SIGNAL_NAMES.indexOf(signal);
}

function namesOf(values: Values, numbers: Sv[]): string[] {
  return numbers.flatMap((number) => SIGNAL_NAMES[values.integer(number)] ?? []);
}

export const SYSTEM_FUNCTIONS: HostFunctions = {
  /** Names and numbers, in turn. */
  error_numbers: () => Object.entries(LINUX_ERRORS).flatMap(([name, [number]]) => [name, number]),

  fcntl_constants: () => Object.entries(LINUX_FCNTL).flat(),

  /** Names and numbers, in turn, with the second names last. */
  signal_numbers: () =>
    [...SIGNAL_NAMES, ...SIGNAL_ALIASES.keys()].flatMap((name) => [name, numberOf(signalNamed(name) ?? name)]),

  blocked_signals: ({ signals }) => signals.blocked.map(numberOf),
  pending_signals: ({ signals }) => signals.pending.map(numberOf),
  block_only({ signals, values }: System, ...numbers: Sv[]): undefined {
    signals.blocked = namesOf(values, numbers);
    signals.deliver();
  },

  /** Waits with only these signals blocked, until a handler has run. */
  suspend({ signals, values }: System, ...numbers: Sv[]): never {
    const { blocked } = signals;
    signals.blocked = namesOf(values, numbers);
    try {
      while (!signals.deliver())
        attempt(
          () => signals.sleep(Number.POSITIVE_INFINITY),
          () => {},
        );
    } finally {
      signals.blocked = blocked;
    }
    return fail('EINTR');
  },

  /** The flags, whether the handler is safe, and the mask. */
  signal_manner({ signals, values }: System, signal: Sv): Value[] {
    const { flags, safe, mask } = signals.action(namesOf(values, [signal])[0] ?? fail('EINVAL'));
    return [flags, Number(safe), ...mask.map(numberOf)];
  },

  /** `caller` is a sub to run in the handler's place, or undef. */
  set_signal_manner(
    { signals, values }: System,
    signal: Sv,
    caller: Sv,
    flags: Sv,
    safe: Sv,
    ...mask: Sv[]
  ): undefined {
    signals.setManner(namesOf(values, [signal])[0] ?? fail('EINVAL'), {
      flags: values.integer(flags),
      safe: values.integer(safe) !== 0,
      mask: namesOf(values, mask),
      caller: values.referent(caller) && values.duplicate(caller),
    });
  },

  /** For a module that was asked to look a name up. */
  attempt_network: ({ kernel }) => void kernel.attempted.add('network'),

  'Internals::getcwd': ({ files }) => new Bytes(files.workingPath()),

  /** In seconds, with fractions. Returns what the last alarm had left. */
  set_alarm: ({ signals, values }: System, after: Sv, interval: Sv): number =>
    signals.setAlarm(values.number(after) * 1000, values.number(interval) * 1000) / 1000,
};
