import { ADDRESSES } from './abi.ts';
import type { Sv } from './exports.ts';
import type { Machine } from './machine.ts';

const { PL_markstack_ptr, PL_stack_base, PL_stack_max, PL_stack_sp } = ADDRESSES;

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
    return Array.from({ length: count }, (_, index) => this.#machine.sv(first + 4 * index));
  }

  pop(count: number): Sv[] {
    const values = this.peek(count);
    this.#machine.setU32(PL_stack_sp, this.#machine.u32(PL_stack_sp) - 4 * count);
    return values;
  }

  dropMark(): void {
    this.#machine.setU32(PL_markstack_ptr, this.#machine.u32(PL_markstack_ptr) - 4);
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
