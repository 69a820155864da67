import type { Pointer } from '../../../../system/memory.ts';
import { ADDRESSES } from './abi.ts';
import type { Sv } from './exports.ts';
import type { Machine } from './machine.ts';
import { STACK_INFO } from './op-table.ts';
import type { Stack } from './stack.ts';

const PHASES = { start: 1, check: 2, init: 3, run: 4 };
const CONTEXT = { stackHeight: 8, callingStatement: 12 };

/** The driver runs a snippet with `do FILE`, for the sake of its value. This has Perl treat that file as its main program. */
export class MainProgram {
  readonly #machine: Machine;
  readonly #stack: Stack;
  /** The driver's sub that takes the value. */
  #report: Sv = 0;
  /** Where the file's context is. */
  #place = { stackInfo: 0, index: -1 };

  constructor(machine: Machine, stack: Stack) {
    this.#machine = machine;
    this.#stack = stack;
  }

  /** From here on it is not too late for CHECK and INIT blocks. */
  beginCompiling(report: Sv): void {
    this.#report = report;
    this.#machine.setU32(ADDRESSES.PL_main_start, 0);
    this.#machine.setU32(ADDRESSES.PL_phase, PHASES.start);
  }

  /** The file's first statement. It runs the CHECK and INIT blocks. */
  beginRunning(): void {
    const machine = this.#machine;
    const stackInfo = machine.u32(ADDRESSES.PL_curstackinfo);
    this.#place = { stackInfo, index: machine.i32(stackInfo + STACK_INFO.index) };
    // `do` would catch errors, and `$^S` would say so.
    machine.bytes[ADDRESSES.PL_in_eval] = 0;
    const queues = [
      [PHASES.check, ADDRESSES.PL_checkav],
      [PHASES.init, ADDRESSES.PL_initav],
    ] as const;
    for (const [phase, queue] of queues) {
      machine.setU32(ADDRESSES.PL_phase, phase);
      if (machine.sv(queue)) machine.c.call_list(machine.u32(ADDRESSES.PL_scopestack_ix), machine.sv(queue));
    }
    // Any op will do: the program has started, so Perl only asks whether there is one.
    machine.setU32(ADDRESSES.PL_main_start, machine.u32(ADDRESSES.PL_op));
    machine.setU32(ADDRESSES.PL_phase, PHASES.run);
  }

  /** Comes before Perl leaves any file or string eval. The snippet's value is reported while its matches and `local`s hold. */
  beforeLeaving(): void {
    const machine = this.#machine;
    const context = this.#innermostContext();
    if (!context) return;
    const report = this.#report;
    this.#report = 0;
    const results = this.#stack.pop(this.#stack.height - machine.i32(context + CONTEXT.stackHeight));
    // The call is the driver's, which `caller` hides.
    machine.setU32(ADDRESSES.PL_curcop, machine.u32(context + CONTEXT.callingStatement));
    this.#stack.call(report, results);
  }

  /** 0 unless it is the snippet's. */
  #innermostContext(): Pointer {
    const machine = this.#machine;
    const { stackInfo, index } = this.#place;
    if (!this.#report || machine.u32(ADDRESSES.PL_curstackinfo) !== stackInfo) return 0;
    if (machine.i32(stackInfo + STACK_INFO.index) !== index) return 0;
    return machine.u32(stackInfo + STACK_INFO.contexts) + index * STACK_INFO.contextBytes;
  }
}
