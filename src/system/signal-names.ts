/** Linux's signals, by number. */
export const SIGNAL_NAMES = `ZERO HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT
  STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS`
  .split(/\s+/)
  .concat(Array.from({ length: 33 }, (_, index) => ({ 2: 'RTMIN', 32: 'RTMAX' })[index] ?? `NUM${32 + index}`));

/** Second names, and the signals that they stand for. */
export const SIGNAL_ALIASES = new Map([
  ['IOT', 'ABRT'],
  ['CLD', 'CHLD'],
  ['POLL', 'IO'],
]);

/** The usual name of the signal, if there is one of this name. */
export function signalNamed(name: string): string | undefined {
  return SIGNAL_NAMES.includes(name) ? name : SIGNAL_ALIASES.get(name);
}

export const IGNORED_BY_DEFAULT = ['CHLD', 'CONT', 'URG', 'WINCH'];
export const STOPPING = ['STOP', 'TSTP', 'TTIN', 'TTOU'];
export const UNCATCHABLE = ['KILL', 'STOP'];
