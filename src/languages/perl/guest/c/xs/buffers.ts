import type { Pointer } from '../../../../../system/memory.ts';
import type { PerlIo, Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';
import { bodyOf } from '../values.ts';
import { BODY, contentOf, fieldOf, type Span, spanAt } from './layout.ts';

const FIRST_CAPACITY = 256;
const SHORT_COPY = 48;
const FILE_PIECE_BYTES = 1024 * 1024;

/** An empty string that Perl frees at the end of the statement. What grows in one counts as the snippet's memory. */
function temporaryBuffer(machine: Machine, capacity: number): Sv {
  const string = machine.c.sv_newmortal();
  machine.c.sv_grow(string, capacity);
  machine.c.sv_setpvn(string, contentOf(machine, string), 0);
  return string;
}

/** Appends bytes to a temporary string. */
export class ByteWriter {
  /** Of counts. */
  isBigEndian = false;
  readonly #machine: Machine;
  readonly #string: Sv;
  #start: Pointer;
  #length = 0;
  #capacity = FIRST_CAPACITY;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#string = temporaryBuffer(machine, FIRST_CAPACITY);
    this.#start = contentOf(machine, this.#string);
  }

  byte(value: number): void {
    const address = this.#reserve(1);
    this.#machine.bytes[address] = value;
  }

  /** Four bytes. */
  count(value: number, isBigEndian = this.isBigEndian): void {
    const address = this.#reserve(4);
    this.#machine.view.setInt32(address, value, !isBigEndian);
  }

  copy({ start, length }: Span): void {
    const address = this.#reserve(length);
    const { bytes } = this.#machine;
    if (length > SHORT_COPY) bytes.copyWithin(address, start, start + length);
    else for (let index = 0; index < length; index++) bytes[address + index] = bytes[start + index] as number;
  }

  binary(text: string): void {
    for (let index = 0; index < text.length; index++) this.byte(text.charCodeAt(index));
  }

  finish(): Sv {
    this.byte(0);
    this.#machine.setU32(bodyOf(this.#machine, this.#string) + BODY.length, this.#length - 1);
    return this.#string;
  }

  #reserve(length: number): Pointer {
    if (this.#length + length > this.#capacity) {
      this.#capacity = Math.ceil(1.5 * this.#capacity) + length;
      this.#start = this.#machine.c.sv_grow(this.#string, this.#capacity);
    }
    this.#length += length;
    return this.#start + this.#length - length;
  }
}

/** Thrown when the bytes end early. It is no `Error`, since it needs no stack trace. */
export class CutShort {}

/** Takes bytes from a string or a file. It reads no further in a file than it is asked to. */
export class ByteReader {
  /** Of counts. */
  isBigEndian = false;
  readonly source: 'string' | 'file';
  readonly #machine: Machine;
  /** The string, or a buffer for the file. */
  readonly #string: Sv;
  readonly #io: Sv;
  #position: Pointer;
  readonly #end: Pointer;

  /** No other code may hold a string, which could change it. A file is given as its handle. */
  constructor(machine: Machine, source: 'string' | 'file', sv: Sv) {
    this.source = source;
    this.#machine = machine;
    this.#io = source === 'file' ? machine.c.sv_2io(sv) : 0;
    this.#string = source === 'file' ? temporaryBuffer(machine, FIRST_CAPACITY) : sv;
    this.#position = contentOf(machine, this.#string);
    this.#end = this.#position + fieldOf(machine, this.#string, BODY.length);
  }

  /** The span lasts until the next call. */
  take(length: number): Span {
    return spanAt(this.#advance(length), length);
  }

  byte(): number {
    const address = this.#advance(1);
    return this.#machine.bytes[address] as number;
  }

  /** Four bytes, without a sign. */
  count(isBigEndian = this.isBigEndian): number {
    const address = this.#advance(4);
    return this.#machine.view.getUint32(address, !isBigEndian);
  }

  #advance(length: number): Pointer {
    if (this.#io) return this.#read(length);
    if (length > this.#end - this.#position) throw new CutShort();
    this.#position += length;
    return this.#position - length;
  }

  /** In pieces, so that a damaged length takes no more memory than the file has bytes. */
  #read(length: number): Pointer {
    const machine = this.#machine;
    for (let done = 0; done < length; done += FILE_PIECE_BYTES) {
      const piece = Math.min(length - done, FILE_PIECE_BYTES);
      const address = machine.c.sv_grow(this.#string, done + piece) + done;
      const file = contentOf(machine, this.#io) as PerlIo;
      if (!file || machine.c.PerlIO_read(file, address, piece) !== piece) throw new CutShort();
    }
    return contentOf(machine, this.#string);
  }
}
