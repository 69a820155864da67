import { ADDRESSES } from '../abi.ts';
import type { Magic, Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';
import { addFlags, BODY, FLAG, fieldOf, flagsOf, type Span, spanAt, TYPES } from './layout.ts';

const MAGIC = { next: 0, type: 10, length: 12, object: 16, pointer: 20 };
const [TIED_CONTAINER, TIED_SCALAR, TIED_ELEMENT, VSTRING, TAINT] = [0x50, 0x71, 0x70, 0x56, 0x74];
const NAME_IS_SV = -2;

/** The object behind a tied variable, which is 0 for one that is tied to itself. */
export interface Tie {
  object: Sv;
}

/** An element of a tied hash has a key, and one of a tied array an index. */
interface TiedElement extends Tie {
  key: Sv;
  index: number;
}

/** What Perl attaches to values: ties, taint, and the literal of a version string. */
export class Magics {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  hasAny(sv: Sv): boolean {
    return (flagsOf(this.#machine, sv) & (FLAG.getMagic | FLAG.setMagic | FLAG.otherMagic)) !== 0;
  }

  tieOf(sv: Sv): Tie | null {
    const magic = this.#find(sv, TIED_CONTAINER) || this.#findActive(sv, TIED_SCALAR);
    return magic ? { object: this.#machine.sv(magic + MAGIC.object) } : null;
  }

  tie(sv: Sv, object: Sv): void {
    const isScalar = (flagsOf(this.#machine, sv) & FLAG.type) < TYPES.array;
    this.#machine.c.sv_magic(sv, object, isScalar ? TIED_SCALAR : TIED_CONTAINER, 0, 0);
  }

  tiedElement(sv: Sv): TiedElement | null {
    const machine = this.#machine;
    const magic = this.#findActive(sv, TIED_ELEMENT);
    if (!magic) return null;
    const [object, key] = [machine.sv(magic + MAGIC.object), machine.sv(magic + MAGIC.pointer)];
    return { object, key, index: machine.i32(magic + MAGIC.length) };
  }

  tieElement(sv: Sv, { object, key, index }: TiedElement): void {
    this.#machine.c.sv_magic(sv, object, TIED_ELEMENT, key, key ? NAME_IS_SV : index);
  }

  /** How a version string was written. */
  literalOf(sv: Sv): Span | null {
    const magic = this.#find(sv, VSTRING);
    return magic ? spanAt(this.#machine.i32(magic + MAGIC.pointer), this.#machine.i32(magic + MAGIC.length)) : null;
  }

  setLiteral(sv: Sv, { start, length }: Span): void {
    this.#machine.c.sv_magic(sv, 0, VSTRING, start, length);
    addFlags(this.#machine, sv, FLAG.otherMagic);
  }

  /** Whether Perl runs under `-T`. */
  get checksTaint(): boolean {
    return this.#machine.u8(ADDRESSES.PL_tainting) !== 0;
  }

  isTainted(sv: Sv): boolean {
    const magic = this.#find(sv, TAINT);
    return magic !== 0 && (this.#machine.i32(magic + MAGIC.length) & 1) !== 0;
  }

  taint(sv: Sv): void {
    this.#machine.c.sv_magic(sv, 0, TAINT, 0, 0);
  }

  /** While its STORE or FETCH runs, a tied scalar is an ordinary one. */
  #findActive(sv: Sv, type: number): Magic {
    return flagsOf(this.#machine, sv) & FLAG.getMagic ? this.#find(sv, type) : 0;
  }

  #find(sv: Sv, type: number): Magic {
    const machine = this.#machine;
    let magic = (flagsOf(machine, sv) & FLAG.type) >= TYPES.magical ? fieldOf(machine, sv, BODY.magic) : 0;
    while (magic && machine.u8(magic + MAGIC.type) !== type) magic = machine.i32(magic + MAGIC.next);
    return magic as Magic;
  }
}
