import { ADDRESSES, ARGUMENT_COUNT_MASK, CALLBACKS, OP, OP_COUNT } from './abi.ts';
import type { Opaque } from './exports.ts';
import type { Machine } from './machine.ts';

export type Op = Opaque<'op'>;

const OP_TYPE_MASK = 0x1ff;
const WANT = { mask: 3, unknown: 0, list: 3 };
export const STACK_INFO = { contexts: 4, index: 16, subIndex: 24, contextBytes: 64, contextWant: 1 };
const SPECIAL = 0x80;
/** With this trait, Perl drops the assignment from `$lexical = op` and leaves it to the op, which ours do not do. */
const ASSIGNS_TO_LEXICAL = 16;

/** Perl's table of the code for each type of op, and the op that is running. */
export class OpCode {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** By type. */
  names(): string[] {
    const machine = this.#machine;
    return Array.from({ length: OP_COUNT }, (_, type) => machine.string(machine.u32(ADDRESSES.PL_op_name + 4 * type)));
  }

  /** Perl's own code for a type, which runs the current op and returns the next. */
  original(type: number): () => Op {
    return this.#machine.c.table.get(this.#machine.u32(ADDRESSES.PL_ppaddr + 4 * type)) as () => Op;
  }

  /** Sends the ops of this type that are compiled from now on to the import `run_op`. */
  divert(type: number): void {
    const machine = this.#machine;
    machine.setU32(ADDRESSES.PL_ppaddr + 4 * type, CALLBACKS.run_op.slot);
    const traits = ADDRESSES.PL_opargs + 4 * type;
    machine.setU32(traits, machine.u32(traits) & ~ASSIGNS_TO_LEXICAL);
  }

  get current(): Op {
    return this.#machine.u32(ADDRESSES.PL_op) as Op;
  }

  type(op: Op): number {
    return this.#machine.view.getUint16(op + OP.type, true) & OP_TYPE_MASK;
  }

  next(op: Op): Op {
    return this.#machine.u32(op + OP.next) as Op;
  }

  /** For an op whose last arguments may be left out. */
  argumentCount(op: Op): number {
    return this.#machine.u8(op + OP.private) & ARGUMENT_COUNT_MASK;
  }

  /** What this means depends on the op. For `chdir`, its argument is a bareword. */
  isSpecial(op: Op): boolean {
    return (this.#machine.u8(op + OP.flags) & SPECIAL) !== 0;
  }

  /** The last op of a sub has the context in which the sub was called. */
  wantsList(op: Op): boolean {
    const machine = this.#machine;
    const want = machine.u8(op + OP.flags) & WANT.mask;
    if (want !== WANT.unknown) return want === WANT.list;
    const info = machine.u32(ADDRESSES.PL_curstackinfo);
    const index = machine.i32(info + STACK_INFO.subIndex);
    const context = machine.u32(info + STACK_INFO.contexts) + index * STACK_INFO.contextBytes;
    return index >= 0 && (machine.u8(context + STACK_INFO.contextWant) & WANT.mask) === WANT.list;
  }
}
