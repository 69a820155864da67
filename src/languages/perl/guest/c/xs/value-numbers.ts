import type { Pointer } from '../../../../../system/memory.ts';
import type { Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';

const FIRST_BITS = 6;
const SLOT_BYTES = 8;
const GOLDEN_RATIO = 0x9e3779b1;
const PROBE_STEP = 67;

/** A number for each of some values. It is a hash table in the snippet's own memory, which `free` gives back. */
export class ValueNumbers {
  readonly #machine: Machine;
  #bits = FIRST_BITS;
  #table: Pointer;
  #size = 0;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#table = this.#newTable();
  }

  /** A value's number, or -1. */
  get(sv: Sv): number {
    return this.#machine.i32(this.#slot(sv) + 4) - 1;
  }

  /** Gives a value this number and says -1, or says which one it has already. */
  claim(sv: Sv, number: number): number {
    if (3 * this.#size > 2 << this.#bits) this.#grow();
    const slot = this.#slot(sv);
    if (this.#machine.i32(slot)) return this.#machine.i32(slot + 4) - 1;
    this.#fill(slot, sv, number + 1);
    this.#size++;
    return -1;
  }

  free(): void {
    this.#machine.c.free(this.#table);
  }

  #fill(slot: Pointer, sv: Sv, content: number): void {
    this.#machine.setU32(slot, sv);
    this.#machine.setU32(slot + 4, content);
  }

  /** Values that lie side by side get slots that do too, which spares the processor's cache. */
  #slot(sv: Sv): Pointer {
    const mask = (1 << this.#bits) - 1;
    let index = (Math.imul(sv >> 10, GOLDEN_RATIO) >>> (32 - this.#bits)) + ((sv & 1023) >> 4);
    for (; ; index += PROBE_STEP) {
      const slot = this.#table + SLOT_BYTES * (index & mask);
      const found = this.#machine.i32(slot);
      if (found === sv || found === 0) return slot;
    }
  }

  #newTable(): Pointer {
    const table = this.#machine.c.malloc(SLOT_BYTES << this.#bits);
    this.#machine.bytes.fill(0, table, table + (SLOT_BYTES << this.#bits));
    return table;
  }

  #grow(): void {
    const machine = this.#machine;
    const old = this.#table;
    const end = old + (SLOT_BYTES << this.#bits++);
    this.#table = this.#newTable();
    for (let slot = old; slot < end; slot += SLOT_BYTES) {
      const sv = machine.sv(slot);
      if (sv) this.#fill(this.#slot(sv), sv, machine.i32(slot + 4));
    }
    machine.c.free(old);
  }
}
