import type { Pointer } from '../../../../system/memory.ts';
import type { Magic, Sv } from './exports.ts';
import type { Machine } from './machine.ts';
import { Bytes, HEAD, type Values } from './values.ts';

const MAGIC = { nameLength: 12, name: 20 };
const NAME_IS_SV = -2;

/** Reads what C passes to our hooks, and makes what they pass on. */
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

  /** A C string that lasts until the end of the statement. */
  temporaryString(binary: string): Pointer {
    return this.#machine.u32(this.#values.mortal(new Bytes(binary)) + HEAD.union);
  }

  /** The code of the character that names a variable such as `$!`. A longer name gives no character's code. */
  punctuation(magic: Magic): number {
    const name = this.#machine.u32(magic + MAGIC.name);
    return name && this.#machine.view.getUint16(name, true);
  }

  /** The key of the hash element that has this magic. */
  key(magic: Magic): string {
    const name = this.#machine.u32(magic + MAGIC.name);
    const isSv = this.#machine.i32(magic + MAGIC.nameLength) === NAME_IS_SV;
    return isSv ? this.#values.text(name as Sv) : this.#machine.string(name);
  }
}
