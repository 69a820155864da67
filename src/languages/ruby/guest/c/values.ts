import type { Value } from './exports.ts';
import type { Machine } from './machine.ts';

/** Without flonums, as on every 32-bit machine. */
export const SPECIAL = { false: 0 as Value, nil: 2 as Value, true: 6 as Value, undefined: 10 as Value };
const STATIC_SYMBOL = { mask: 0xff, flag: 0x0e };
const FLAGS = {
  type: 0x1f,
  stringOnHeap: 0x2000,
  encodingShift: 22,
  encoding: 0x7f,
  arrayEmbedded: 0x2000,
  arrayLengthShift: 15,
  arrayLength: 0x7f,
};
const FIELDS = { length: 12, stringBytes: 16 };
const TYPES: Record<number, Type> = { 4: 'Float', 5: 'String', 7: 'Array', 8: 'Hash', 10: 'Integer', 20: 'Symbol' };
const ENCODINGS = ['binary', 'utf-8', 'ascii'] as const;

export type Type = 'nil' | 'true' | 'false' | 'Integer' | 'Float' | 'String' | 'Symbol' | 'Array' | 'Hash' | 'other';

/** Reads and makes Ruby's objects, and runs no Ruby code. Some of it allocates, so the collector must be off. */
export class Values {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** An instance of a subclass is `other`. */
  typeOf(value: Value): Type {
    if (value & 1) return 'Integer';
    if ((value & STATIC_SYMBOL.mask) === STATIC_SYMBOL.flag) return 'Symbol';
    if (value === SPECIAL.nil) return 'nil';
    if (value === SPECIAL.true) return 'true';
    if (value === SPECIAL.false) return 'false';
    const type = TYPES[this.#machine.u32(value) & FLAGS.type];
    return type && this.#machine.string(this.#machine.c.rb_obj_classname(value)) === type ? type : 'other';
  }

  isObject(value: Value): boolean {
    return value !== SPECIAL.false && (value & 3) === 0;
  }

  digits(integer: Value): string {
    return integer & 1 ? String(integer >> 1) : this.binary(this.#machine.c.rb_big2str(integer, 10));
  }

  float(value: Value): number {
    return this.#machine.c.rb_float_value(value);
  }

  symbolName(symbol: Value): Value {
    return this.#machine.c.rb_sym2str(symbol);
  }

  byteLength(string: Value): number {
    return this.#machine.u32(string + FIELDS.length);
  }

  /** A string's bytes, or its first ones, as a binary string. */
  binary(string: Value, maxBytes = Number.POSITIVE_INFINITY): string {
    const machine = this.#machine;
    const field = string + FIELDS.stringBytes;
    const start = machine.u32(string) & FLAGS.stringOnHeap ? machine.u32(field) : field;
    return machine.string(start, Math.min(this.byteLength(string), maxBytes));
  }

  encoding(string: Value): (typeof ENCODINGS)[number] | undefined {
    return ENCODINGS[(this.#machine.u32(string) >> FLAGS.encodingShift) & FLAGS.encoding];
  }

  *elements(array: Value): Generator<Value> {
    const flags = this.#machine.u32(array);
    const length =
      flags & FLAGS.arrayEmbedded
        ? (flags >> FLAGS.arrayLengthShift) & FLAGS.arrayLength
        : this.#machine.u32(array + FIELDS.length);
    for (let index = 0; index < length; index++) yield this.#machine.c.rb_ary_entry(array, index);
  }

  *entries(hash: Value): Generator<[Value, Value]> {
    for (const pair of this.elements(this.#machine.c.rb_hash_to_a(hash)))
      yield [...this.elements(pair)] as [Value, Value];
  }

  newString(binary: string): Value {
    return this.#machine.withString(binary, (bytes) => this.#machine.c.rb_utf8_str_new(bytes, binary.length));
  }

  setString(string: Value, binary: string): void {
    const { c } = this.#machine;
    c.rb_str_set_len(string, 0);
    this.#machine.withString(binary, (bytes) => c.rb_str_cat(string, bytes, binary.length));
  }

  id(name: string): number {
    return this.#machine.withString(name, this.#machine.c.rb_intern);
  }

  classNamed(name: string): Value {
    return this.#machine.withString(name, this.#machine.c.rb_path2class);
  }

  constant(name: string): Value {
    return this.#machine.c.rb_const_get(this.classNamed('Object'), this.id(name));
  }
}
