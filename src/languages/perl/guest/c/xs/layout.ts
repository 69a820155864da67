/** Where the parts of Perl's values are, as offsets in bytes, and what their flags mean. Perl's headers describe them. */
import type { Pointer } from '../../../../../system/memory.ts';
import type { Opaque, Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';
import { bodyOf, HEAD } from '../values.ts';

export const BODY = { stash: 0, magic: 4, length: 8, capacity: 12, integer: 16, number: 24 };

export const TYPES = {
  null: 0,
  integer: 1,
  number: 2,
  magical: 7,
  regexp: 8,
  glob: 9,
  lvalue: 10,
  array: 11,
  hash: 12,
  code: 13,
  format: 14,
  io: 15,
  object: 16,
};

export const FLAG = {
  type: 0xff,
  integer: 0x100,
  number: 0x200,
  string: 0x400,
  reference: 0x800,
  privateInteger: 0x1000,
  privateNumber: 0x2000,
  defined: 0xff00,
  protected: 0x10000,
  object: 0x100000,
  getMagic: 0x200000,
  setMagic: 0x400000,
  otherMagic: 0x800000,
  hasExtras: 0x2000000,
  readOnly: 0x8000000,
  utf8: 0x20000000,
  /** For an integer, that it is unsigned; for a reference, that it is weak; for a hash, that a key has flags. */
  top: 1 << 31,
};

/** Some bytes in Perl's memory. They last only as long as whatever they belong to stays as it is. */
export interface Span {
  readonly start: Opaque<'bytes'>;
  readonly length: number;
}

export function spanAt(start: Pointer, length: number): Span {
  return { start: start as Span['start'], length };
}

/** As much of the part as the span has. */
export function partOf({ start, length }: Span, offset: number, most: number): Span {
  return spanAt(start + offset, Math.max(0, Math.min(length - offset, most)));
}

export function flagsOf(machine: Machine, sv: Sv): number {
  return machine.i32(sv + HEAD.flags);
}

export function addFlags(machine: Machine, sv: Sv, flags: number): void {
  machine.setU32(sv + HEAD.flags, flagsOf(machine, sv) | flags);
}

/** A word of a value's body. */
export function fieldOf(machine: Machine, sv: Sv, offset: number): number {
  return machine.i32(bodyOf(machine, sv) + offset);
}

/** The word in a value's head: its text, referent, elements, buckets or slots. */
export function contentOf(machine: Machine, sv: Sv): Pointer {
  return machine.i32(sv + HEAD.union);
}
