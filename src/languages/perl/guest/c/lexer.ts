import type { Pointer } from '../../../../system/memory.ts';
import { ADDRESSES } from './abi.ts';
import type { Sv } from './exports.ts';
import type { Machine } from './machine.ts';
import type { Values } from './values.ts';

const PARSER = { bufferEnd: 148 };
const STATEMENT = { line: 20, features: 48 };
const SIGNATURES_FEATURE = 0x80000;

/** What Perl is compiling. */
export class Lexer {
  readonly #machine: Machine;
  readonly #values: Values;

  constructor(machine: Machine, values: Values) {
    this.#machine = machine;
    this.#values = values;
  }

  get line(): number {
    return this.#machine.u32(this.#machine.u32(ADDRESSES.PL_curcop) + STATEMENT.line);
  }

  /** The bytes that follow a position, as far as Perl has read: a file's line, or all of a string eval. */
  ahead(position: Pointer, maxBytes: number): string {
    const end = this.#machine.u32(this.#machine.u32(ADDRESSES.PL_parser) + PARSER.bufferEnd);
    return this.#machine.string(position, Math.max(0, Math.min(maxBytes, end - position)));
  }

  /** An element of `%^H`, or 0. */
  hint(key: string): Sv {
    const hints = this.#values.slot(this.#machine.sv(ADDRESSES.PL_hintgv), 'hash');
    return hints && this.#values.lookUp(hints, key);
  }

  /** It has no effect under `use VERSION`, whose features are not kept one by one. */
  withoutSignatures<T>(lex: () => T): T {
    const machine = this.#machine;
    const address = machine.u32(ADDRESSES.PL_curcop) + STATEMENT.features;
    const features = machine.u32(address);
    machine.setU32(address, features & ~SIGNATURES_FEATURE);
    // If it dies, Perl restores the features with the scope.
    const result = lex();
    machine.setU32(address, features);
    return result;
  }
}
