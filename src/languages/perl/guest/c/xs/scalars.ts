import type { Pointer } from '../../../../../system/memory.ts';
import { ADDRESSES } from '../abi.ts';
import type { Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';
import { bodyOf, HEAD, type Values } from '../values.ts';
import { addFlags, BODY, contentOf, FLAG, fieldOf, flagsOf, partOf, type Span, spanAt, TYPES } from './layout.ts';

export const UNDEF = ADDRESSES.PL_sv_undef as Sv;
export const YES = ADDRESSES.PL_sv_yes as Sv;
export const NO = ADDRESSES.PL_sv_no as Sv;
/** The value of a key that a restricted hash allows but does not have. */
export const PLACEHOLDER = ADDRESSES.PL_sv_placeholder as Sv;

const WITH_MAGIC = 2;
const SCRATCH_BYTES = 256;
/** For each short length, an array of character codes: filling one makes a string several times sooner. */
const CODES = Array.from({ length: 128 }, (_, length) => Array.from({ length }, () => 0));
const WORD = 2 ** 32;
const NUMBER_BYTES = 8;
const INTEGER_FLAGS = FLAG.integer | FLAG.privateInteger;
const NUMBER_FLAGS = FLAG.number | FLAG.privateNumber;

/** Reads and sets scalars as XS code does. This runs in snippets' loops, so the common cases call no C. */
export class Scalars {
  readonly #machine: Machine;
  readonly #values: Values;
  readonly #scratch: Pointer;

  constructor(machine: Machine, values: Values) {
    this.#machine = machine;
    this.#values = values;
    this.#scratch = machine.c.malloc(SCRATCH_BYTES);
  }

  /** This and the next four read an argument with its magic, and with Perl's warnings. */
  number(sv: Sv): number {
    const machine = this.#machine;
    const flags = flagsOf(machine, sv) & (FLAG.getMagic | FLAG.number | FLAG.integer | FLAG.top);
    if ((flags & ~FLAG.integer) === FLAG.number) return this.heldNumber(sv);
    return flags === FLAG.integer ? this.heldInteger(sv) : machine.c.sv_2nv_flags(sv, WITH_MAGIC);
  }

  /** As C's `int`, which has 32 bits. */
  int(sv: Sv): number {
    const machine = this.#machine;
    const isPlain = (flagsOf(machine, sv) & (FLAG.getMagic | FLAG.integer)) === FLAG.integer;
    return isPlain ? fieldOf(machine, sv, BODY.integer) : Number(BigInt.asIntN(32, this.long(sv)));
  }

  long(sv: Sv): bigint {
    return this.#machine.c.sv_2iv_flags(sv, WITH_MAGIC);
  }

  span(sv: Sv): Span {
    const machine = this.#machine;
    const isPlain = (flagsOf(machine, sv) & (FLAG.getMagic | FLAG.string)) === FLAG.string;
    const start = isPlain ? contentOf(machine, sv) : machine.c.sv_2pv_flags(sv, this.#scratch, WITH_MAGIC);
    return spanAt(start, isPlain ? fieldOf(machine, sv, BODY.length) : machine.i32(this.#scratch));
  }

  /** A binary string. */
  bytes(sv: Sv, maxBytes = Number.POSITIVE_INFINITY): string {
    return this.binary(partOf(this.span(sv), 0, maxBytes));
  }

  binary({ start, length }: Span): string {
    const codes = CODES[length];
    if (!codes) return this.#machine.string(start, length);
    const { bytes } = this.#machine;
    for (let index = 0; index < length; index++) codes[index] = bytes[start + index] as number;
    return String.fromCharCode(...codes);
  }

  /** Makes no string of a span that has another length. */
  equals(span: Span, text: string): boolean {
    return span.length === text.length && this.binary(span) === text;
  }

  /** As `if` sees it, but an object is true whatever its overloading says. */
  isTrue(sv: Sv): boolean {
    if (!this.#values.isDefined(this.#values.fetch(sv))) return false;
    if (this.#values.referent(sv)) return true;
    return this.holds(sv) === 'string' ? !['', '0'].includes(this.bytes(sv, 2)) : this.#values.number(sv) !== 0;
  }

  /** Past the end it gives 0, as the end of a C string does. */
  byteAt({ start, length }: Span, index: number): number {
    return index < length ? (this.#machine.bytes[start + index] as number) : 0;
  }

  /** What a scalar holds, without its magic. A string that was used as a number is still a string. */
  holds(sv: Sv): 'nothing' | 'true' | 'false' | 'string' | 'integer' | 'number' {
    const machine = this.#machine;
    const flags = flagsOf(machine, sv);
    if (!(flags & FLAG.defined)) return 'nothing';
    if (!(flags & FLAG.string)) return flags & FLAG.integer ? 'integer' : flags & FLAG.number ? 'number' : 'string';
    // A boolean shares its text with one of the two constants.
    const text = flags & FLAG.integer && contentOf(machine, sv);
    return text === contentOf(machine, YES) ? 'true' : text === contentOf(machine, NO) ? 'false' : 'string';
  }

  /** It is rounded past 53 bits. */
  heldInteger(sv: Sv): number {
    const machine = this.#machine;
    const address = bodyOf(machine, sv) + BODY.integer;
    const high = machine.i32(address + 4);
    return (flagsOf(machine, sv) & FLAG.top ? high >>> 0 : high) * WORD + machine.u32(address);
  }

  heldNumber(sv: Sv): number {
    return this.#machine.view.getFloat64(bodyOf(this.#machine, sv) + BODY.number, true);
  }

  heldText(sv: Sv): Span {
    return spanAt(contentOf(this.#machine, sv), fieldOf(this.#machine, sv, BODY.length));
  }

  /** Whether it holds an integer that only an unsigned type can. */
  isHuge(sv: Sv): boolean {
    return (flagsOf(this.#machine, sv) & FLAG.top) !== 0 && fieldOf(this.#machine, sv, BODY.integer + 4) < 0;
  }

  /** The eight bytes of its integer or its number, lowest first. */
  representation(sv: Sv, kind: 'integer' | 'number'): Span {
    return spanAt(bodyOf(this.#machine, sv) + (kind === 'integer' ? BODY.integer : BODY.number), NUMBER_BYTES);
  }

  /** This and the next two make a scalar that belongs to the caller. */
  fromRepresentation({ start }: Span, kind: 'integer' | 'number'): Sv {
    return this.#fromWords(kind, this.#machine.i32(start), this.#machine.i32(start + 4));
  }

  fromInt(value: number): Sv {
    return this.#fromWords('integer', value, value >> 31);
  }

  fromSpan({ start, length }: Span, isUtf8 = false): Sv {
    return this.#machine.c.newSVpvn_flags(start, length, isUtf8 ? FLAG.utf8 : 0);
  }

  /** This and the next two make a scalar that Perl frees at the end of the statement. */
  newNumber(value: number): Sv {
    return this.setNumber(this.#machine.c.sv_newmortal(), value);
  }

  newInteger(value: number | bigint): Sv {
    return this.setInteger(this.#machine.c.sv_newmortal(), value);
  }

  newBytes(binary: string): Sv {
    return this.setBytes(this.#machine.c.sv_newmortal(), binary);
  }

  setNumber(sv: Sv, value: number): Sv {
    const machine = this.#machine;
    if (!this.#holdsOnly(sv, TYPES.number | NUMBER_FLAGS)) machine.c.sv_setnv(sv, value);
    else machine.view.setFloat64(bodyOf(machine, sv) + BODY.number, value, true);
    return this.#changed(sv);
  }

  setInteger(sv: Sv, value: number | bigint): Sv {
    const machine = this.#machine;
    if (typeof value === 'number' && this.#holdsOnly(sv, TYPES.integer | INTEGER_FLAGS)) {
      machine.setU32(bodyOf(machine, sv) + BODY.integer, value);
      machine.setU32(bodyOf(machine, sv) + BODY.integer + 4, Math.floor(value / WORD));
      return sv;
    }
    machine.c.sv_setiv(sv, BigInt(value));
    if (value >= 2 ** 63) addFlags(machine, sv, FLAG.top);
    return this.#changed(sv);
  }

  setBytes(sv: Sv, binary: string, isUtf8 = false): Sv {
    const { length } = binary;
    const start = this.#room(length);
    const { bytes } = this.#machine;
    for (let index = 0; index < length; index++) bytes[start + index] = binary.charCodeAt(index);
    return this.#setString(sv, start, length, isUtf8);
  }

  /** The bits of a scalar's number. A NaN keeps its payload. */
  bits(sv: Sv): bigint {
    if (this.holds(sv) === 'number')
      return this.#machine.view.getBigUint64(this.representation(sv, 'number').start, true);
    const number = this.number(sv);
    this.#machine.view.setFloat64(this.#scratch, number, true);
    return this.#machine.view.getBigUint64(this.#scratch, true);
  }

  setBits(sv: Sv, bits: bigint): Sv {
    this.#machine.c.sv_setnv(sv, 0);
    this.#machine.setU64(this.representation(sv, 'number').start, bits);
    return this.#changed(sv);
  }

  /** The bytes themselves, until Perl next runs. */
  view({ start, length }: Span): Uint8Array {
    return this.#machine.slice(start, length);
  }

  setSpan(sv: Sv, { start, length }: Span, isUtf8 = false): Sv {
    return this.#setString(sv, start, length, isUtf8);
  }

  /** Has a string's bytes read as UTF-8. */
  markUtf8(sv: Sv): Sv {
    addFlags(this.#machine, sv, FLAG.utf8);
    return sv;
  }

  /** Sets a string to the first so many of some bytes. */
  setArray(sv: Sv, source: Uint8Array, length: number): Sv {
    const start = this.#room(length);
    const { bytes } = this.#machine;
    if (length > SCRATCH_BYTES) bytes.set(source.subarray(0, length), start);
    else for (let index = 0; index < length; index++) bytes[start + index] = source[index] as number;
    return this.#setString(sv, start, length, false);
  }

  /** Makes a string's characters bytes. False if one is too wide. */
  downgrade(sv: Sv): boolean {
    return !this.#values.isUtf8(sv) || this.#machine.c.sv_utf8_downgrade_flags(sv, 1, 0) !== 0;
  }

  /** Memory that is ours until the end of the statement, or the next call. */
  #room(length: number): Pointer {
    const { c } = this.#machine;
    return length > SCRATCH_BYTES ? c.sv_grow(c.sv_newmortal(), length) : this.#scratch;
  }

  #setString(sv: Sv, start: Pointer, length: number, isUtf8: boolean): Sv {
    const machine = this.#machine;
    machine.c.sv_setpvn(sv, start, length);
    machine.setU32(sv + HEAD.flags, (flagsOf(machine, sv) & ~FLAG.utf8) | (isUtf8 ? FLAG.utf8 : 0));
    return this.#changed(sv);
  }

  #fromWords(kind: 'integer' | 'number', low: number, high: number): Sv {
    const machine = this.#machine;
    const isInteger = kind === 'integer';
    const sv = machine.c.newSV_type(isInteger ? TYPES.integer : TYPES.number);
    const address = bodyOf(machine, sv) + (isInteger ? BODY.integer : BODY.number);
    machine.setU32(address, low);
    machine.setU32(address + 4, high);
    addFlags(machine, sv, isInteger ? INTEGER_FLAGS : NUMBER_FLAGS);
    return sv;
  }

  /** Whether it holds just a number of one kind, so that another can be written over it. */
  #holdsOnly(sv: Sv, typeAndFlags: number): boolean {
    const telling = FLAG.type | FLAG.defined | FLAG.top;
    return (flagsOf(this.#machine, sv) & telling) === typeAndFlags && !this.#machine.u8(ADDRESSES.PL_tainted);
  }

  #changed(sv: Sv): Sv {
    if (flagsOf(this.#machine, sv) & FLAG.setMagic) this.#machine.c.mg_set(sv);
    return sv;
  }
}
