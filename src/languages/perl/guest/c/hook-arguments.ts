import type { Pointer } from '../../../../system/memory.ts';
import { MAGIC, NAME_IS_SV } from './abi.ts';
import type { Magic, Sv } from './exports.ts';
import type { Machine } from './machine.ts';
import type { Values } from './values.ts';

/** Reads what C passes to our hooks. */
export class HookArguments {
  readonly #machine: Machine;
  readonly #values: Values;

  constructor(machine: Machine, values: Values) {
    this.#machine = machine;
    this.#values = values;
  }

  string(text: Pointer, length: number): string {
    return this.#machine.string(text, length);
  }

  /** The key of the hash element that has this magic. */
  key(magic: Magic): string {
    const name = this.#machine.u32(magic + MAGIC.name);
    const isSv = this.#machine.i32(magic + MAGIC.nameLength) === NAME_IS_SV;
    return isSv ? this.#values.text(name as Sv) : this.#machine.string(name);
  }
}
