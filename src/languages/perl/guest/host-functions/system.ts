import { LINUX_FCNTL } from '../../../../system/fcntl.ts';
import { LINUX_ERRORS } from '../../../../system/linux-errors.ts';
import { SIGNAL_ALIASES, SIGNAL_NAMES, signalNamed } from '../../../../system/signal-names.ts';
import type { Sv } from '../c/exports.ts';
import type { System } from '../system.ts';
import type { HostFunctions } from './types.ts';

function numberOf(signal: string): number {
  return SIGNAL_NAMES.indexOf(signal);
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
    signals.blocked = numbers.flatMap((number) => SIGNAL_NAMES[values.number(number)] ?? []);
  },

  /** In seconds, with fractions. Returns what the last alarm had left. */
  set_alarm: ({ signals, values }: System, after: Sv, interval: Sv): number =>
    signals.setAlarm(values.number(after) * 1000, values.number(interval) * 1000) / 1000,
};
