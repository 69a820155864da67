import type IsolatedVm from 'isolated-vm';
import type { Bridge, Calls } from '../guest/boot.ts';
import type { Job, Outcome, Rejection } from '../guest/types.ts';
import { MEGABYTE } from '../limits.ts';
import { OutputDrain } from './output.ts';
import { rejectionOf } from './rejection.ts';
import type { Runtime } from './runtime.ts';
import { ivm, settings } from './setup.ts';

/** The least that isolated-vm takes. */
const MIN_HEAP_MB = 8;
const COPYING = { arguments: { copy: true }, result: { copy: true } } as const;

/** An isolate with a language's guest in it. It runs on a thread of its own, so the worker stays responsive. */
export class Cell {
  readonly output = new OutputDrain();
  /** Called when the guest wants its output sent. */
  onFlush = (): void => undefined;
  /** Called when V8 has given up on the isolate, whose thread then never comes back. */
  onCatastrophe = (_cause: string): void => undefined;
  readonly #isolate: IsolatedVm.Isolate;
  readonly #calls: { [Name in keyof Calls]: IsolatedVm.Reference<Calls[Name]> };
  #used = false;

  constructor(runtime: Runtime) {
    this.#isolate = new ivm.Isolate({
      memoryLimit: Math.max(MIN_HEAP_MB, settings.memoryMb + runtime.host.heapMb),
      onCatastrophicError: (cause) => this.onCatastrophe(cause),
    });
    const bridge: Bridge = {
      memoryBytes: settings.memoryMb * MEGABYTE,
      outputBytes: settings.outputKb * 1024,
      output: this.output.memory,
      flush: () => {
        this.onFlush();
        this.output.empty();
      },
      now: () => performance.now(),
      clock: runtime.host.quickClock ? (ivm as unknown as { lib: Bridge['clock'] }).lib : null,
    };
    const boot = runtime.compile(this.#isolate).runSync(this.#isolate.createContextSync(), { reference: true });
    const calls = boot.applySync(undefined, [crossing(bridge), crossing(runtime.services)], {
      arguments: { copy: true },
      result: { reference: true },
    }) as IsolatedVm.Reference<Calls>;
    const callOf = (name: keyof Calls): IsolatedVm.Reference => calls.getSync(name, { reference: true });
    this.#calls = { prepare: callOf('prepare'), run: callOf('run'), resume: callOf('resume') };
  }

  /** Whether it can take a snippet. */
  prepare(): boolean {
    return !this.#isolate.isDisposed && this.#calls.prepare.applySync(undefined, [!this.#used]) === true;
  }

  /** An isolate that is disposed of before its end gives `memory`: its own limit is what does that, if we did not. */
  async run(job: Job): Promise<Outcome> {
    this.#used = true;
    let turn = this.#calls.run.apply(undefined, [job], COPYING);
    for (;;) {
      let rejection: Rejection | null = null;
      try {
        const outcome = await turn;
        if (outcome) return outcome;
      } catch (reason) {
        rejection = rejectionOf(reason);
      }
      if (this.#isolate.isDisposed)
        return { status: 'memory', value: null, resultJson: null, message: null, exitCode: 0 };
      turn = this.#calls.resume.apply(undefined, [rejection], COPYING);
    }
  }

  /** Also stops what is running, where V8 can. */
  dispose(): void {
    if (!this.#isolate.isDisposed) this.#isolate.dispose();
  }
}

/** Wraps an object's functions, so that the isolate gets callbacks of its own and none of ours. */
function crossing(object: object): object {
  const wrap = (value: unknown): unknown =>
    typeof value === 'function' ? new ivm.Callback(value as (...args: unknown[]) => unknown) : value;
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, wrap(value)]));
}
