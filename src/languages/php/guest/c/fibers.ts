import type { Imports, Pointer } from '../../../../system/memory.ts';
import { type Machine, stackAt } from './machine.ts';

const UCONTEXT = { stack: 8, stackBytes: 16 };
/** The variable `transfer_data`. What it points to starts with the context that is being left. */
const TRANSFER = 17544348;
const CONTEXT = { status: 20 };
const DEAD = 3;
const ENDED = Symbol('ended');

/** C's `makecontext` and `swapcontext`, on which PHP builds fibers. Each gets a V8 stack, and only one ever runs. */
export class Fibers {
  /** Rejects when a fiber has trapped or was halted. All others then wait for ever. */
  readonly failure: Promise<never>;
  readonly imports: Imports;
  readonly #machine: Machine;
  /** How to go on with each context that is not running. The snippet pays for each with a C stack. */
  readonly #waiting = new Map<Pointer, () => void>();

  constructor(machine: Machine) {
    let fail: (thrown: unknown) => void;
    this.failure = new Promise((_, reject) => {
      fail = reject;
    });
    this.#machine = machine;
    this.imports = {
      getcontext: () => 0,
      makecontext: (context: Pointer, entry: Pointer) =>
        this.#waiting.set(context, () => {
          machine.stack = stackAt(machine.u32(context + UCONTEXT.stack), machine.u32(context + UCONTEXT.stackBytes));
          machine.start(machine.functionAt(entry)).catch((thrown) => thrown === ENDED || fail(thrown));
        }),
    };
    machine.swapContext = (from, to) => this.#swap(from, to);
  }

  /** V8 frees such stacks only with the isolate, or when it happens to collect garbage. */
  get holdsStacks(): boolean {
    return this.#waiting.size > 0;
  }

  #swap(from: Pointer, to: Pointer): Promise<number> {
    const machine = this.#machine;
    const { stack } = machine;
    const goOn = this.#waiting.get(to);
    if (!goOn) throw new Error('PHP switched to a fiber that is not waiting');
    this.#waiting.delete(to);
    // It must not start before this stack has stopped.
    Promise.resolve().then(goOn);
    if (machine.u32(machine.u32(machine.u32(TRANSFER)) + CONTEXT.status) === DEAD) return Promise.reject(ENDED);
    return new Promise((resolve) => {
      this.#waiting.set(from, () => {
        machine.stack = stack;
        resolve(0);
      });
    });
  }
}
