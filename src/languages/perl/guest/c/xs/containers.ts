import type { Opaque, Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';
import { bodyOf } from '../values.ts';
import { contentOf, FLAG, fieldOf, flagsOf, type Span, spanAt } from './layout.ts';

export type Entry = Opaque<'entry'>;
/** A hash's key, or the name of a package or a glob. */
export type Key = Opaque<'key'>;

const ARRAY = { fill: 8, lastSlot: 12 };
const HASH = { keys: 8, lastBucket: 12 };
const ENTRY = { next: 0, key: 4, value: 8 };
/** A key's flags are the byte after the NUL that ends its text. */
const KEY = { length: 4, text: 8 };
/** A key that was given as characters is kept as bytes if it can be. */
export const KEY_ENCODING = { utf8: 1, wasUtf8: 2 };
const [FETCH, STORE, DELETE] = [0x20, 0x24, 0x44];

/** Arrays that are not tied. A missing element is 0. */
export class Arrays {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  length(array: Sv): number {
    return fieldOf(this.#machine, array, ARRAY.fill) + 1;
  }

  at(array: Sv, index: number): Sv {
    return index < this.length(array) ? this.#machine.sv(contentOf(this.#machine, array) + 4 * index) : 0;
  }

  /** Makes room for so many elements. */
  reserve(array: Sv, length: number): void {
    if (length > 0) this.#machine.c.av_extend(array, length - 1);
  }

  /** This and `put` take over the caller's hold on the element. */
  push(array: Sv, sv: Sv): void {
    const machine = this.#machine;
    const index = this.length(array);
    if (index > fieldOf(machine, array, ARRAY.lastSlot)) machine.c.av_extend(array, index);
    machine.setU32(contentOf(machine, array) + 4 * index, sv);
    machine.setU32(bodyOf(machine, array) + ARRAY.fill, index);
  }

  put(array: Sv, index: number, sv: Sv): void {
    this.#machine.c.av_store(array, index, sv);
  }

  clear(array: Sv): void {
    this.#machine.c.av_clear(array);
  }
}

/** Hashes that are not tied, and their keys. */
export class Hashes {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** With those that only reserve a key. The hash's iterator is left as it is. */
  entries(hash: Sv): Entry[] {
    const machine = this.#machine;
    const entries: Entry[] = [];
    const buckets = contentOf(machine, hash);
    const count = fieldOf(machine, hash, HASH.keys);
    for (let bucket = fieldOf(machine, hash, HASH.lastBucket); bucket >= 0 && entries.length < count; bucket--) {
      let entry = machine.i32(buckets + 4 * bucket);
      for (; entry; entry = machine.i32(entry + ENTRY.next)) entries.push(entry as Entry);
    }
    return entries;
  }

  key(entry: Entry): Key {
    return this.#machine.i32(entry + ENTRY.key) as Key;
  }

  value(entry: Entry): Sv {
    return this.#machine.sv(entry + ENTRY.value);
  }

  hasEncodedKeys(hash: Sv): boolean {
    return (flagsOf(this.#machine, hash) & FLAG.top) !== 0;
  }

  text(key: Key): Span {
    return spanAt(key + KEY.text, this.#machine.i32(key + KEY.length));
  }

  /** A sum of `KEY_ENCODING`. */
  encoding(key: Key): number {
    const flags = this.#machine.u8(key + KEY.text + this.#machine.i32(key + KEY.length) + 1);
    return flags & (KEY_ENCODING.utf8 | KEY_ENCODING.wasUtf8);
  }

  /** A temporary string. */
  asString(key: Key): Sv {
    return this.#machine.c.sv_2mortal(this.#machine.c.newSVhek(key));
  }

  /** The value for a key that is a string, or 0. */
  get(hash: Sv, key: Sv): Sv {
    const slot = this.#machine.c.hv_common(hash, key, 0, 0, 0, FETCH, 0, 0);
    return slot ? this.#machine.sv(slot) : 0;
  }

  getText(hash: Sv, { start, length }: Span): Sv {
    const slot = this.#machine.c.hv_common(hash, 0, start, length, 0, FETCH, 0, 0);
    return slot ? this.#machine.sv(slot) : 0;
  }

  /** This and `putText` take over the caller's hold on the value. */
  put(hash: Sv, key: Sv, sv: Sv): void {
    this.#machine.c.hv_common(hash, key, 0, 0, 0, STORE, sv, 0);
  }

  putText(hash: Sv, { start, length }: Span, encoding: number, sv: Sv): void {
    this.#machine.c.hv_common(hash, 0, start, length, encoding, STORE, sv, 0);
  }

  /** A restricted hash goes on allowing the key. */
  delete(hash: Sv, key: Sv): void {
    this.#machine.c.hv_common(hash, key, 0, 0, 0, DELETE, 0, 0);
  }
}
