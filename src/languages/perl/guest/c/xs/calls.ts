import type { Pointer } from '../../../../../system/memory.ts';
import { ADDRESSES, CALLBACKS } from '../abi.ts';
import type { Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';
import type { Stack } from '../stack.ts';
import { bodyOf, type Values } from '../values.ts';
import { contentOf, fieldOf } from './layout.ts';

const { PL_curstackinfo, PL_markstack_ptr, PL_op, PL_stack_base, PL_stack_max, PL_stack_sp, PL_tmps_floor } = ADDRESSES;
const OP = { target: 12, type: 16, flags: 18, private: 19 };
const [OP_TYPE_MASK, ENTERSUB, HAS_TARGET] = [0x1ff, 191, 4];
const STACK_INFO = { contexts: 4, previous: 8, top: 16, subIndex: 24 };
const CONTEXT = { bytes: 64, want: 1, sub: 44 };
const [CONTEXT_TYPE_MASK, SUB_CONTEXT] = [0xf, 9];
const WANT = { scalar: 2, list: 3 };
/** Where a sub's body has a word for its C code's own use. */
const XS_ANY = 24;

/** Calls from Perl to the functions of modules, and back. A call's arguments are on Perl's stack, above a mark. */
export class Calls {
  readonly #machine: Machine;
  readonly #values: Values;
  readonly #stack: Stack;
  #file: Pointer = 0;

  constructor(machine: Machine, values: Values, stack: Stack) {
    this.#machine = machine;
    this.#values = values;
    this.#stack = stack;
  }

  /** Defines a sub that Perl runs through the import `run_module_function`. */
  define(name: string, prototype: string | undefined, number: number): void {
    const machine = this.#machine;
    this.#file ||= machine.allocate('sandcamel');
    const text = machine.allocate(`${name}\0${prototype ?? ''}`);
    const shape = prototype === undefined ? 0 : text + name.length + 1;
    const sub = machine.c.newXS_flags(text, CALLBACKS.run_module_function.slot, this.#file, shape, 0);
    machine.setU32(bodyOf(machine, sub) + XS_ANY, number);
    machine.c.free(text);
  }

  numberOf(sub: Sv): number {
    return fieldOf(this.#machine, sub, XS_ANY);
  }

  popMark(): number {
    const marks = this.#machine.i32(PL_markstack_ptr);
    this.#machine.setU32(PL_markstack_ptr, marks - 4);
    return this.#machine.i32(marks);
  }

  countAbove(mark: number): number {
    return ((this.#machine.i32(PL_stack_sp) - this.#machine.i32(PL_stack_base)) >> 2) - mark;
  }

  argument(mark: number, index: number): Sv {
    return this.#machine.sv(this.#machine.i32(PL_stack_base) + 4 * (mark + 1 + index));
  }

  allAbove(mark: number): Sv[] {
    const found: Sv[] = [];
    for (let index = 0, count = this.countAbove(mark); index < count; index++) found.push(this.argument(mark, index));
    return found;
  }

  replaceAbove(mark: number, results: Sv | readonly Sv[]): void {
    const machine = this.#machine;
    const top = machine.i32(PL_stack_base) + 4 * mark;
    if (typeof results === 'number' && top < machine.i32(PL_stack_max)) {
      machine.setU32(top + 4, results);
      machine.setU32(PL_stack_sp, top + 4);
      return;
    }
    machine.setU32(PL_stack_sp, top);
    this.#stack.push(typeof results === 'number' ? [results] : results);
  }

  get wantsList(): boolean {
    return this.#want === WANT.list;
  }

  get wantsNothing(): boolean {
    return this.#want < WANT.scalar;
  }

  /** The last statement of a sub has the context in which the sub was called. */
  get #want(): number {
    const machine = this.#machine;
    const want = machine.u8(machine.i32(PL_op) + OP.flags) & WANT.list;
    if (want !== 0) return want;
    const info = machine.i32(PL_curstackinfo);
    const index = machine.i32(info + STACK_INFO.subIndex);
    const context = machine.i32(info + STACK_INFO.contexts) + index * CONTEXT.bytes;
    return index < 0 ? 0 : machine.u8(context + CONTEXT.want) & WANT.list;
  }

  /** The scalar that the call has for its result, which spares making one. */
  get target(): Sv {
    const machine = this.#machine;
    const op = machine.i32(PL_op);
    const isCall = (machine.i32(op + OP.type) & OP_TYPE_MASK) === ENTERSUB;
    if (!isCall || !(machine.u8(op + OP.private) & HAS_TARGET)) return machine.c.sv_newmortal();
    return machine.sv(machine.i32(ADDRESSES.PL_curpad) + 4 * machine.i32(op + OP.target));
  }

  /** Calls a sub. Its results, and any other temporary value made meanwhile, are freed once `use` has seen them. */
  run<T>(sub: Sv, makeArguments: () => readonly Sv[], want: keyof typeof WANT, use: (results: Sv[]) => T): T {
    const machine = this.#machine;
    const floor = machine.i32(PL_tmps_floor);
    machine.setU32(PL_tmps_floor, machine.i32(ADDRESSES.PL_tmps_ix));
    const args = makeArguments();
    const mark = this.#stack.height;
    machine.setU32(PL_markstack_ptr, machine.u32(PL_markstack_ptr) + 4);
    if (machine.u32(PL_markstack_ptr) === machine.u32(ADDRESSES.PL_markstack_max)) machine.c.markstack_grow();
    machine.setU32(machine.u32(PL_markstack_ptr), mark);
    this.#stack.push(args);
    machine.c.call_sv(sub, WANT[want]);
    const results = this.allAbove(mark);
    this.replaceAbove(mark, []);
    const used = use(results);
    machine.c.free_tmps();
    machine.setU32(PL_tmps_floor, floor);
    return used;
  }

  /** Goes outwards through the subs that are running, but for the debugger's, and gives the first answer. */
  findInCallers<T>(ask: (sub: Sv) => T | null): T | null {
    const machine = this.#machine;
    const debuggerGlob = machine.sv(ADDRESSES.PL_DBsub);
    const debuggerSub = debuggerGlob && this.#values.slot(debuggerGlob, 'code');
    for (let info = machine.i32(PL_curstackinfo); info; info = machine.i32(info + STACK_INFO.previous)) {
      for (let index = machine.i32(info + STACK_INFO.top); index >= 0; index--) {
        const context = machine.i32(info + STACK_INFO.contexts) + index * CONTEXT.bytes;
        if ((machine.u8(context) & CONTEXT_TYPE_MASK) !== SUB_CONTEXT) continue;
        const sub = machine.sv(context + CONTEXT.sub);
        const answer = sub === debuggerSub ? null : ask(sub);
        if (answer !== null) return answer;
      }
    }
    return null;
  }

  /** As Perl's `warn` does, whatever `use warnings` says. */
  warnAlways(message: string): void {
    const machine = this.#machine;
    const format = contentOf(machine, this.#values.mortal(message.replaceAll('%', '%%')));
    machine.c.warn(format, 0);
  }
}
