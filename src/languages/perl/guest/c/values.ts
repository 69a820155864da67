import { decodeUtf8, encodeUtf8 } from '../../../../capture/utf8.ts';
import type { Pointer } from '../../../../system/memory.ts';
import { ADDRESSES, HEAD, STRING } from './abi.ts';
import type { Sv } from './exports.ts';
import type { Machine } from './machine.ts';

export { HEAD };

const BODY = { fill: 8 };
const FLAGS = {
  typeMask: 0xff,
  integer: 0x1100,
  string: STRING.flag,
  /** A number, and a static string that it shares. */
  boolean: 0x50000500,
  reference: 0x800,
  defined: 0xff00,
  temporary: 0x80000,
  getMagic: 0x200000,
  setMagic: 0x400000,
  readOnly: 0x08010000,
  utf8: 0x20000000,
};
export const SV_TYPES = { null: 0, glob: 9, lvalue: 10, array: 11, hash: 12, io: 15 };
const GLOB_SLOTS = { io: 4, code: 8, hash: 20, array: 24 };
const ADD_IF_MISSING = 1;
const NEVER_STEAL = 0x10;
const WARNING_CATEGORIES = { exec: 7, unopened: 11, misc: 12, signal: 26, syscalls: 55 };
const HASH_ACTIONS = { store: 0x24, fetch: 0x20 };

export function bodyOf(machine: Machine, sv: Sv): Pointer {
  return machine.u32(sv + HEAD.any);
}

/** A binary string, to be given to Perl as bytes rather than as text. */
export class Bytes {
  readonly binary: string;

  constructor(binary: string) {
    this.binary = binary;
  }
}

export type Value = undefined | boolean | number | bigint | string | Bytes;

/** Reads and makes Perl's values. Reading does not call get-magic, so call `fetch` once on a value that may have it. */
export class Values {
  readonly #machine: Machine;
  readonly #lengthCell: Pointer;
  readonly #argumentCell: Pointer;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#lengthCell = machine.allocateWords([0]);
    this.#argumentCell = machine.allocateWords([0]);
  }

  #flags(sv: Sv): number {
    return this.#machine.u32(sv + HEAD.flags);
  }

  type(sv: Sv): number {
    return this.#flags(sv) & FLAGS.typeMask;
  }

  isUtf8(sv: Sv): boolean {
    return (this.#flags(sv) & FLAGS.utf8) !== 0;
  }

  fetch(sv: Sv): Sv {
    if (this.#flags(sv) & FLAGS.getMagic) this.#machine.c.mg_get(sv);
    return sv;
  }

  /** Ends an assignment: a tied variable gets its STORE. */
  announce(sv: Sv): void {
    if (this.#flags(sv) & FLAGS.setMagic) this.#machine.c.mg_set(sv);
  }

  /** The `undef` that Perl's own operator gives, as opposed to an undefined variable. */
  isLiteralUndef(sv: Sv): boolean {
    return sv === ADDRESSES.PL_sv_undef;
  }

  /** Made as one, so neither a number nor a boolean. */
  isString(sv: Sv): boolean {
    const isBoolean = (this.#flags(sv) & FLAGS.boolean) === FLAGS.boolean;
    return (this.#flags(sv) & FLAGS.string) !== 0 && !isBoolean;
  }

  looksLikeNumber(sv: Sv): boolean {
    return this.#machine.c.looks_like_number(sv) !== 0;
  }

  isDefined(sv: Sv | undefined): sv is Sv {
    return !!sv && (this.#flags(sv) & FLAGS.defined) !== 0;
  }

  /** What a reference points to, or 0. */
  referent(sv: Sv): Sv {
    return this.#flags(sv) & FLAGS.reference ? this.#machine.sv(sv + HEAD.union) : 0;
  }

  number(sv: Sv): number {
    return this.#machine.c.sv_2nv_flags(sv, 0);
  }

  integer(sv: Sv): number {
    return Number(this.#machine.c.sv_2iv_flags(sv, 0));
  }

  /** The bytes that Perl holds, in whichever encoding, as system calls get them. */
  binary(sv: Sv, maxBytes = Number.POSITIVE_INFINITY): string {
    const machine = this.#machine;
    if (this.#flags(sv) & STRING.flag) {
      const length = machine.u32(bodyOf(machine, sv) + STRING.length);
      return machine.string(machine.u32(sv + HEAD.union), Math.min(maxBytes, length));
    }
    // We may be inside a warning's handler, and the call that warned has put its own length there already.
    const outerLength = machine.u32(this.#lengthCell);
    const address = machine.c.sv_2pv_flags(sv, this.#lengthCell, 0);
    const length = machine.u32(this.#lengthCell);
    machine.setU32(this.#lengthCell, outerLength);
    return machine.string(address, Math.min(maxBytes, length));
  }

  text(sv: Sv, maxBytes?: number): string {
    const binary = this.binary(sv, maxBytes);
    return this.#flags(sv) & FLAGS.utf8 ? decodeUtf8(binary) : binary;
  }

  /** A value that Perl frees at the end of the statement. */
  mortal(value: Value): Sv {
    const { c } = this.#machine;
    if (typeof value === 'boolean') return (value ? ADDRESSES.PL_sv_yes : ADDRESSES.PL_sv_no) as Sv;
    if (typeof value === 'string' || value instanceof Bytes) return c.sv_2mortal(this.newString(value));
    const sv = c.sv_newmortal();
    if (value === undefined) return sv;
    if (typeof value === 'bigint') c.sv_setiv(sv, value);
    else if (Number.isSafeInteger(value) && !Object.is(value, -0)) c.sv_setiv(sv, BigInt(value));
    else c.sv_setnv(sv, value);
    return sv;
  }

  newString(value: string | Bytes): Sv {
    const binary = value instanceof Bytes ? value.binary : encodeUtf8(value);
    const flags = value instanceof Bytes || binary === value ? 0 : FLAGS.utf8;
    return this.#machine.withString(binary, (text) => this.#machine.c.newSVpvn_flags(text, binary.length, flags));
  }

  setString(sv: Sv, binary: string): void {
    this.#machine.withString(binary, (text) => this.#machine.c.sv_setpvn(sv, text, binary.length));
    this.#machine.setU32(sv + HEAD.flags, this.#flags(sv) & ~FLAGS.utf8);
  }

  /** A copy that Perl frees at the end of the statement. */
  duplicate(source: Sv): Sv {
    const sv = this.mortal(undefined);
    this.copy(sv, source);
    return sv;
  }

  prefix(sv: Sv, ascii: string): void {
    const encoding = this.#flags(sv) & FLAGS.utf8;
    this.setString(sv, ascii + this.binary(sv));
    this.#machine.setU32(sv + HEAD.flags, this.#flags(sv) | encoding);
  }

  /** With 0 for a source, the target becomes undefined. */
  copy(target: Sv, source: Sv): void {
    this.#machine.c.sv_setsv_flags(target, source || (ADDRESSES.PL_sv_undef as Sv), NEVER_STEAL);
  }

  /** Makes it both a number and a text, as `$!` is. */
  setDual(sv: Sv, integer: number, binary: string): void {
    this.#machine.c.sv_setiv(sv, BigInt(integer));
    this.setString(sv, binary);
    this.#machine.setU32(sv + HEAD.flags, this.#flags(sv) | FLAGS.integer);
  }

  /** Turns a variable that holds a value's address into a reference to that value. */
  makeReference(variable: Sv): void {
    const target = this.retain(this.number(variable) as Sv);
    this.#machine.setU32(variable + HEAD.flags, (this.#flags(variable) & ~FLAGS.defined) | FLAGS.reference);
    this.#machine.setU32(variable + HEAD.union, target);
  }

  makeReadOnly(sv: Sv): void {
    this.#machine.setU32(sv + HEAD.flags, this.#flags(sv) | FLAGS.readOnly);
  }

  /** An undefined scalar, or an empty array or hash. */
  create(type: 'null' | 'array' | 'hash'): Sv {
    return this.#machine.c.newSV_type(SV_TYPES[type]);
  }

  /** The array takes over our reference to the item. */
  push(array: Sv, item: Sv): void {
    this.#machine.c.av_push(array, item);
  }

  retain(sv: Sv): Sv {
    this.#machine.setU32(sv + HEAD.referenceCount, this.#machine.u32(sv + HEAD.referenceCount) + 1);
    return sv;
  }

  release(sv: Sv): void {
    const count = this.#machine.u32(sv + HEAD.referenceCount);
    if (count > 1) this.#machine.setU32(sv + HEAD.referenceCount, count - 1);
    else this.#machine.c.sv_free2(sv, count);
  }

  /** A package variable, or 0 when it does not exist. */
  variable(sigil: '$' | '@' | '%', name: string): Sv {
    const { c } = this.#machine;
    const get = { $: c.zeroperl_get_var, '@': c.zeroperl_get_array_var, '%': c.zeroperl_get_hash_var }[sigil];
    const box = this.#machine.withString(name, get);
    if (!box) return 0;
    const sv = this.#machine.sv(box);
    c.free(box);
    this.release(sv);
    return sv;
  }

  /** A package's hash, with whatever magic its name calls for. */
  createHash(name: string): Sv {
    return this.#machine.withString(name, (text) => this.#machine.c.get_hv(text, ADD_IF_MISSING));
  }

  items(array: Sv): Sv[] {
    const first = this.#machine.u32(array + HEAD.union);
    const length = this.#machine.i32(bodyOf(this.#machine, array) + BODY.fill) + 1;
    return Array.from({ length }, (_, index) => this.#machine.sv(first + 4 * index) || (ADDRESSES.PL_sv_undef as Sv));
  }

  /** A hash's value for an ASCII key, or 0. */
  lookUp(hash: Sv, key: string): Sv {
    const slot = this.#hashAction(hash, key, HASH_ACTIONS.fetch, 0);
    return slot ? this.#machine.sv(slot) : 0;
  }

  store(hash: Sv, key: string, sv: Sv): void {
    this.#hashAction(hash, key, HASH_ACTIONS.store, sv);
  }

  isGlob(sv: Sv): boolean {
    const type = this.type(sv);
    return (type === SV_TYPES.glob || type === SV_TYPES.lvalue) && (this.#flags(sv) & 0xc000) === 0x8000;
  }

  /** One of a glob's things, or 0. */
  slot(glob: Sv, name: keyof typeof GLOB_SLOTS): Sv {
    const slots = this.isGlob(glob) ? this.#machine.u32(glob + HEAD.union) : 0;
    return slots ? this.#machine.sv(slots + GLOB_SLOTS[name]) : 0;
  }

  /** Dies in Perl, which adds "at FILE line N" unless the message ends with a newline. */
  croak(message: string): never {
    return this.#machine.c.croak(...this.#asFormat(message));
  }

  /** Warns as Perl does, where the category is on. One that is on `byDefault` needs no `use warnings`. */
  warn(category: keyof typeof WARNING_CATEGORIES, message: string, byDefault = false): void {
    const { c } = this.#machine;
    (byDefault ? c.ck_warner_d : c.ck_warner)(WARNING_CATEGORIES[category], ...this.#asFormat(message));
  }

  /** `%-p` takes a value, and so keeps its characters whatever they are. */
  #asFormat(message: string): [format: Pointer, args: Pointer] {
    const format = this.#machine.u32(this.mortal('%-p') + HEAD.union);
    this.#machine.setU32(this.#argumentCell, this.mortal(message));
    return [format, this.#argumentCell];
  }

  #hashAction(hash: Sv, key: string, action: number, sv: Sv): Pointer {
    return this.#machine.withString(key, (text) =>
      this.#machine.c.hv_common(hash, 0, text, key.length, 0, action, sv, 0),
    );
  }
}
