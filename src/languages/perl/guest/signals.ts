import type { Host } from '../../../sandbox/guest/types.ts';
import { fail, toCErrno } from '../../../system/errno.ts';
import { Halt } from '../../../system/halt.ts';
import { LINUX_ERRORS } from '../../../system/linux-errors.ts';
import {
  IGNORED_BY_DEFAULT,
  SIGNAL_ALIASES,
  SIGNAL_NAMES,
  STOPPING,
  UNCATCHABLE,
} from '../../../system/signal-names.ts';
import type { Sv } from './c/exports.ts';
import type { Internals } from './c/index.ts';
import type { Scopes } from './c/scopes.ts';
import type { State } from './c/state.ts';
import type { Values } from './c/values.ts';

const FLAGS = { noDefer: 0x40000000, resetHandler: 0x80000000 };

/** What `sigaction` sets beyond the handler. An assignment to %SIG gives `PLAIN`. */
export interface Manner {
  flags: number;
  mask: string[];
  /** A safe handler runs after the system has returned from the signal, so the mask does not reach it. */
  safe: boolean;
  /** A sub to call in the handler's place, or 0. */
  caller: Sv;
}

interface Action extends Manner {
  /** The element of %SIG. */
  handler: Sv;
  disposition: 'default' | 'ignore' | 'catch';
}

const PLAIN: Manner = { flags: 0, mask: [], safe: true, caller: 0 };
const UNSET: Action = { ...PLAIN, safe: false, handler: 0, disposition: 'default' };

/** Signals that a snippet sends itself, the alarm clock, and the waiting that they interrupt. This Perl was built knowing none. */
export class Signals {
  readonly #scopes: Scopes;
  readonly #state: State;
  readonly #values: Values;
  readonly #host: Host;
  readonly #actions = new Map<string, Action>();
  readonly #pending = new Set<string>();
  #blocked = new Set<string>();
  #alarmAt = Number.POSITIVE_INFINITY;
  #alarmIntervalMs = 0;
  sleptMs = 0;

  constructor({ scopes, state, values }: Internals, host: Host) {
    this.#scopes = scopes;
    this.#state = state;
    this.#values = values;
    this.#host = host;
  }

  /** Zero turns the alarm off. Returns the milliseconds that the last one had left. */
  setAlarm(afterMs: number, intervalMs = 0): number {
    if (Date.now() >= this.#alarmAt) this.#ringAlarm();
    const left = Number.isFinite(this.#alarmAt) ? Math.max(1, this.#alarmAt - Date.now()) : 0;
    this.#alarmIntervalMs = intervalMs;
    this.#scheduleAlarm(afterMs);
    return left;
  }

  /** Gives %SIG its keys. */
  createHandlers(): void {
    const values = this.#values;
    const handlers = values.createHash('SIG');
    for (const name of [...SIGNAL_NAMES.slice(1), ...SIGNAL_ALIASES.keys()])
      values.store(handlers, name, values.create('null'));
  }

  action(name: string): Readonly<Action> {
    return this.#actions.get(name) ?? UNSET;
  }

  /** Takes an element of %SIG that was assigned to, or 0 for one that was deleted. */
  setHandler(name: string, handler: Sv): void {
    const values = this.#values;
    this.deliver();
    const old = this.action(name);
    const isCode = handler && (values.referent(handler) || values.isGlob(handler));
    const text = isCode || !values.isDefined(handler) ? '' : values.binary(handler);
    const disposition = text === 'IGNORE' ? 'ignore' : isCode || (text && text !== 'DEFAULT') ? 'catch' : 'default';
    if (disposition === 'catch' && !isCode && !/[:']/.test(text)) values.prefix(handler, 'main::');
    this.#actions.set(name, {
      ...PLAIN,
      safe: disposition === 'catch',
      handler: handler && values.retain(handler),
      disposition,
    });
    if (disposition === 'ignore') this.#pending.delete(name);
    for (const sv of [old.handler, old.caller]) if (sv) values.release(sv);
  }

  /** Follows `setHandler`. */
  setManner(name: string, manner: Manner): void {
    const old = this.action(name);
    this.#actions.set(name, { ...old, ...manner, caller: manner.caller && this.#values.retain(manner.caller) });
    if (old.caller) this.#values.release(old.caller);
  }

  /** The signals that wait until they are unblocked. */
  get blocked(): string[] {
    return [...this.#blocked];
  }

  set blocked(names: string[]) {
    this.#blocked = new Set(names.filter((name) => !UNCATCHABLE.includes(name)));
    this.#tellPerl();
  }

  get pending(): string[] {
    return [...this.#pending];
  }

  /** A handler waits for Perl's next look. Without one, the signal has its effect at once. */
  raise(name: string): void {
    if (!this.#blocked.has(name) && !this.#isCaught(name)) this.#act(name);
    else this.#pending.add(name);
    this.#tellPerl();
  }

  /** Waits, or fails with EINTR when the alarm goes off first. */
  sleep(ms: number): void {
    const started = Date.now();
    const interrupts = !this.#blocked.has('ALRM') && this.action('ALRM').disposition !== 'ignore';
    const untilAlarm = interrupts ? this.#alarmAt - started : Number.POSITIVE_INFINITY;
    this.#host.sleep(Math.max(0, Math.min(ms, untilAlarm)));
    this.sleptMs += Date.now() - started;
    if (untilAlarm > ms) return;
    this.#ringAlarm();
    // C's `sleep` would leave errno as it was.
    this.#state.errno = toCErrno(LINUX_ERRORS.EINTR[0]);
    fail('EINTR');
  }

  /** Perl calls this between statements and in loops, once one is due. Says whether a handler ran. */
  deliver(): boolean {
    if (Date.now() >= this.#alarmAt) this.#ringAlarm();
    if (this.#pending.size === 0) return false;
    let handled = false;
    // One pass, as Perl makes: a signal that its own handler sent waits for the next look.
    for (const name of SIGNAL_NAMES) {
      if (!this.#isDue(name)) continue;
      this.#pending.delete(name);
      this.#tellPerl();
      handled ||= this.#isCaught(name);
      this.#act(name);
    }
    return handled;
  }

  #isDue(name: string): boolean {
    return this.#pending.has(name) && !this.#blocked.has(name);
  }

  #scheduleAlarm(afterMs: number): void {
    this.#alarmAt = afterMs > 0 ? Date.now() + afterMs : Number.POSITIVE_INFINITY;
    this.#tellPerl();
  }

  #ringAlarm(): void {
    this.#scheduleAlarm(this.#alarmIntervalMs);
    this.raise('ALRM');
  }

  /** Nothing can interrupt WebAssembly, so Perl has to look at the clock while an alarm runs. */
  #tellPerl(): void {
    this.#state.signalsDueAt = this.pending.some((name) => this.#isDue(name)) ? 0 : this.#alarmAt;
  }

  #isCaught(name: string): boolean {
    return this.action(name).disposition === 'catch' && !UNCATCHABLE.includes(name);
  }

  #act(name: string): void {
    const action = this.action(name);
    if (this.#isCaught(name)) this.#runHandler(name, action);
    else if (IGNORED_BY_DEFAULT.includes(name) || (action.disposition === 'ignore' && !UNCATCHABLE.includes(name)))
      return;
    else if (STOPPING.includes(name)) this.#host.sleep(Number.POSITIVE_INFINITY);
    else throw new Halt('died', `Terminated by SIG${name}\n`);
  }

  #runHandler(name: string, action: Action): void {
    const { safe, flags, mask, handler, caller } = action;
    const { blocked } = this;
    const { errno } = this.#state;
    if (flags & FLAGS.resetHandler) action.disposition = 'default';
    this.blocked = [...blocked, ...(safe ? [] : mask), ...(!safe && flags & FLAGS.noDefer ? [] : [name])];
    this.#scopes.withCleanUp(
      () => this.#state.runSignalHandler(caller || handler, name, this.#values.mortal(name)),
      // This is all that Perl undoes when a handler dies.
      () => {
        this.#blocked.delete(name);
        this.#tellPerl();
      },
    );
    if (!safe) this.blocked = blocked;
    this.#state.errno = errno;
  }
}
