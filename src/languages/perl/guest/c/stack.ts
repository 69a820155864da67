import { ADDRESSES } from './abi.ts';
import type { Sv } from './exports.ts';
import type { Machine } from './machine.ts';

const { PL_markstack_max, PL_markstack_ptr, PL_stack_base, PL_stack_max, PL_stack_sp } = ADDRESSES;

const VOID_AND_DISCARD = 5;

/** Perl's argument stack. A list on it starts at a mark. */
export class Stack {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  get height(): number {
    return (this.#machine.u32(PL_stack_sp) - this.#machine.u32(PL_stack_base)) / 4;
  }

  /** How many values are above the last mark. */
  get listLength(): number {
    return this.height - this.#machine.i32(this.#machine.u32(PL_markstack_ptr));
  }

  peek(count: number): Sv[] {
    const first = this.#machine.u32(PL_stack_sp) - 4 * (count - 1);
    const values: Sv[] = [];
    for (let index = 0; index < count; index++) values.push(this.#machine.sv(first + 4 * index));
    return values;
  }

  pop(count: number): Sv[] {
    const values = this.peek(count);
    this.drop(count);
    return values;
  }

  drop(count: number): void {
    this.#machine.setU32(PL_stack_sp, this.#machine.u32(PL_stack_sp) - 4 * count);
  }

  dropMark(): void {
    this.#machine.setU32(PL_markstack_ptr, this.#machine.u32(PL_markstack_ptr) - 4);
  }

  /** Calls a sub, and drops what it returns. */
  call(code: Sv, args: readonly Sv[]): void {
    const machine = this.#machine;
    let mark = machine.u32(PL_markstack_ptr) + 4;
    machine.setU32(PL_markstack_ptr, mark);
    if (mark === machine.u32(PL_markstack_max)) mark = machine.c.markstack_grow();
    machine.setU32(mark, this.height);
    this.push(args);
    machine.c.call_sv(code, VOID_AND_DISCARD);
  }

  push(values: readonly Sv[]): void {
    const machine = this.#machine;
    let top = machine.u32(PL_stack_sp);
    if (top + 4 * values.length > machine.u32(PL_stack_max)) top = machine.c.stack_grow(top, top, values.length);
    for (const sv of values) {
      top += 4;
      machine.setU32(top, sv);
    }
    machine.setU32(PL_stack_sp, top);
  }
}
