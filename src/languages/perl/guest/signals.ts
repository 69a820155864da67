import type { Host } from '../../../sandbox/guest/types.ts';
import { fail, toCErrno } from '../../../system/errno.ts';
import { Halt } from '../../../system/halt.ts';
import { LINUX_ERRORS } from '../../../system/linux-errors.ts';
import {
  IGNORED_BY_DEFAULT,
  SIGNAL_ALIASES,
  SIGNAL_NAMES,
  STOPPING,
  signalNamed,
  UNCATCHABLE,
} from '../../../system/signal-names.ts';
import type { Sv } from './c/exports.ts';
import type { Internals } from './c/index.ts';
import type { State } from './c/state.ts';
import type { Values } from './c/values.ts';

/** Signals that a snippet sends itself, the alarm clock, and the waiting that they interrupt. This Perl was built knowing none. */
export class Signals {
  readonly #state: State;
  readonly #values: Values;
  readonly #host: Host;
  readonly #pending = new Set<string>();
  #blocked = new Set<string>();
  #alarmAt = Number.POSITIVE_INFINITY;
  #alarmIntervalMs = 0;
  #handlers: Sv = 0;
  sleptMs = 0;

  constructor({ state, values }: Internals, host: Host) {
    this.#state = state;
    this.#values = values;
    this.#host = host;
  }

  /** Zero turns the alarm off. Returns the milliseconds that the last one had left. */
  setAlarm(afterMs: number, intervalMs = 0): number {
    const left = Number.isFinite(this.#alarmAt) ? Math.max(1, this.#alarmAt - Date.now()) : 0;
    this.#alarmAt = afterMs > 0 ? Date.now() + afterMs : Number.POSITIVE_INFINITY;
    this.#alarmIntervalMs = intervalMs;
    this.#updatePendingFlag();
    return left;
  }

  /** Gives %SIG its keys, and holds on to it, since it cannot be found by name while a Safe compartment runs. */
  createHandlers(): void {
    const values = this.#values;
    this.#handlers = values.retain(values.createHash('SIG'));
    for (const name of [...SIGNAL_NAMES.slice(1), ...SIGNAL_ALIASES.keys()]) {
      values.store(this.#handlers, name, values.create('null'));
    }
  }

  /** The signals that wait until they are unblocked. */
  get blocked(): string[] {
    return [...this.#blocked];
  }

  set blocked(names: string[]) {
    this.#blocked = new Set(names.filter((name) => !UNCATCHABLE.includes(name)));
    this.#updatePendingFlag();
  }

  get pending(): string[] {
    return [...this.#pending];
  }

  raise(name: string): void {
    this.#pending.add(name);
    this.#updatePendingFlag();
  }

  /** Waits, or fails with EINTR when the alarm goes off first. */
  sleep(ms: number): void {
    const started = Date.now();
    const interrupts = !this.#blocked.has('ALRM') && this.#disposition('ALRM') !== 'IGNORE';
    const untilAlarm = interrupts ? this.#alarmAt - started : Number.POSITIVE_INFINITY;
    this.#host.sleep(Math.max(0, Math.min(ms, untilAlarm)));
    this.sleptMs += Date.now() - started;
    if (untilAlarm > ms) return;
    this.#ringAlarm();
    // C's `sleep` would leave errno as it was.
    this.#state.errno = toCErrno(LINUX_ERRORS.EINTR[0]);
    fail('EINTR');
  }

  /** Perl calls this between statements and in loops, for as long as its "pending" flag is set. */
  deliver(): void {
    if (Date.now() >= this.#alarmAt) this.#ringAlarm();
    for (const name of this.#pending) {
      if (this.#blocked.has(name)) continue;
      this.#pending.delete(name);
      this.#updatePendingFlag();
      const { errno } = this.#state;
      this.#handle(name);
      this.#state.errno = errno;
    }
  }

  #ringAlarm(): void {
    this.setAlarm(this.#alarmIntervalMs, this.#alarmIntervalMs);
    this.raise('ALRM');
  }

  /** Nothing can interrupt WebAssembly, so a running alarm keeps the flag set and has Perl ask us the time. */
  #updatePendingFlag(): void {
    const isDue = this.pending.some((name) => !this.#blocked.has(name));
    this.#state.signalIsPending = isDue || Number.isFinite(this.#alarmAt);
  }

  /** The handler's value in %SIG, or what to do without one. */
  #disposition(name: string): Sv | 'IGNORE' | 'DEFAULT' {
    const values = this.#values;
    const table = UNCATCHABLE.includes(name) ? 0 : values.variable('%', 'SIG') || this.#handlers;
    const keys = [name, ...[...SIGNAL_ALIASES.keys()].filter((alias) => signalNamed(alias) === name)];
    const handler = keys.map((key) => table && values.lookUp(table, key)).find((sv) => values.isDefined(sv));
    if (!handler) return 'DEFAULT';
    if (values.referent(handler) || values.isGlob(handler)) return handler;
    const text = values.text(handler);
    return text === 'IGNORE' ? text : text === '' || text === 'DEFAULT' ? 'DEFAULT' : handler;
  }

  #handle(name: string): void {
    const handler = this.#disposition(name);
    if (handler === 'IGNORE' || (handler === 'DEFAULT' && IGNORED_BY_DEFAULT.includes(name))) return;
    if (handler === 'DEFAULT') {
      if (STOPPING.includes(name)) this.#host.sleep(Number.POSITIVE_INFINITY);
      throw new Halt('died', `Terminated by SIG${name}\n`);
    }
    this.#state.runSignalHandler(handler, name, this.#values.mortal(name));
  }
}
