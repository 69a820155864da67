import { Halt } from '../../../../system/halt.ts';
import type { Pointer } from '../../../../system/memory.ts';
import { ASYNCIFY, CONTEXT, LAYOUT, REASON } from './abi.ts';
import type { Value } from './exports.ts';
import type { Machine } from './machine.ts';

export const OUT_OF_STACK = 'Ruby ran out of C stack';
/** A function that calls no other may use a little stack without saying so. */
const STACK_MARGIN_BYTES = 4096;

/** A call of `ruby_options` that has come as far as parsing the program. */
export interface Paused {
  /** The string that will be parsed. */
  source: Value;
  resume(): Value;
}

/**
 * The bottom of every call into Ruby that may collect garbage or switch fibers. For either, Ruby unwinds all its calls
 * to here (see build/wat/unwinding.wat), and is then rewound: the same calls, or another fiber's.
 */
export class Control {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** `main` is called again for each rewinding, so it must do nothing but make its one call. */
  run<Result>(main: () => Result): Result {
    // A call that was made around this class, and unwound, has given a result that means nothing.
    this.#requireRunning();
    return this.#runToEnd(main);
  }

  /** Other calls may be made during the pause, but the collector must be off: it would not see the paused ones. */
  runToPause(main: () => Value): Paused | null {
    const machine = this.#machine;
    const { c } = machine;
    this.#runUntilPause(main);
    if (c.asyncify_state.value === ASYNCIFY.RUNNING) return null;
    const saved = machine.slice(LAYOUT.BUFFER_START, c.stop_unwinding()).slice();
    return {
      source: c.unwind_target.value as Value,
      resume: () => {
        this.#requireRunning();
        machine.bytes.set(saved, LAYOUT.BUFFER_START);
        c.rewind_from(LAYOUT.BUFFER_START + saved.length);
        return this.#runToEnd(main);
      },
    };
  }

  #runToEnd<Result>(main: () => Result): Result {
    const result = this.#runUntilPause(main);
    this.#requireRunning();
    return result;
  }

  #requireRunning(): void {
    if (this.#machine.c.asyncify_state.value !== ASYNCIFY.RUNNING) throw new Error('Ruby unwound unasked');
  }

  #runUntilPause<Result>(main: () => Result): Result {
    const machine = this.#machine;
    const { c } = machine;
    for (let fiber = 0; ; ) {
      const result = fiber
        ? c.coroutine_trampoline(machine.u32(fiber + CONTEXT.arguments), machine.u32(fiber + CONTEXT.arguments + 4))
        : main();
      const reason = c.unwind_reason.value;
      if (c.asyncify_state.value === ASYNCIFY.RUNNING || reason === REASON.PAUSE) return result as Result;
      const bytes = c.stop_unwinding();
      if (reason === REASON.SCAN) {
        c.unwind_detail.value = LAYOUT.BUFFER_START + bytes;
        c.rewind_from(LAYOUT.BUFFER_START + bytes);
      } else if (reason === REASON.SWITCH) {
        this.#suspend(c.unwind_detail.value, bytes);
        fiber = this.#enter(c.unwind_target.value);
      } else throw new Error('Ruby jumped to a call that has ended');
    }
  }

  /** Keeps the saved calls on the fiber's own stack, below its last frame, and has the collector scan them with it. */
  #suspend(context: Pointer, bytes: number): void {
    const machine = this.#machine;
    const end = machine.c.stack_pointer.value;
    const start = end - bytes;
    if (start < machine.c.stack_end.value) throw new Halt('crashed', OUT_OF_STACK);
    machine.bytes.copyWithin(start, LAYOUT.BUFFER_START, LAYOUT.BUFFER_START + bytes);
    machine.setU32(context + CONTEXT.savedEnd, end);
    // A fiber that has ended has none.
    if (machine.u32(context + CONTEXT.scannedStackEnd)) machine.setU32(context + CONTEXT.scannedStackEnd, start);
  }

  /** Returns the context, or 0 for the main fiber's. */
  #enter(context: Pointer): Pointer {
    const machine = this.#machine;
    const { c } = machine;
    const isMain = machine.u32(context + CONTEXT.entry) === 0;
    const base = machine.u32(context + CONTEXT.stackBase);
    c.stack_end.value = isMain ? LAYOUT.MAIN_STACK_END : base + STACK_MARGIN_BYTES;
    // The lower part is for the saved calls.
    c.stack_too_deep.value = isMain ? LAYOUT.MAIN_STACK_TOO_DEEP : base + machine.u32(context + CONTEXT.stackBytes) / 2;
    if (machine.u8(context + CONTEXT.isStarted)) c.rewind_from(machine.u32(context + CONTEXT.savedEnd));
    machine.bytes[context + CONTEXT.isStarted] = 1;
    return isMain ? 0 : context;
  }
}
