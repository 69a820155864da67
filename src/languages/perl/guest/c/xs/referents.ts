import type { Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';
import { HEAD, type Values } from '../values.ts';
import { addFlags, FLAG, flagsOf, TYPES } from './layout.ts';

/** What a value is, as `Scalar::Util::reftype` says of a reference to it. A scalar that is a reference is `SCALAR`. */
export type Kind = (typeof KINDS)[number];

const SCALARS = Array.from({ length: TYPES.magical + 1 }, () => 'SCALAR' as const);
/** By the number of Perl's type. */
const KINDS = [...SCALARS, 'REGEXP', 'GLOB', 'LVALUE', 'ARRAY', 'HASH', 'CODE', 'FORMAT', 'IO', 'OBJECT'] as const;
const NEVER_STEAL = 0x10;

/** Values of any kind: who owns them, and references to them. */
export class Referents {
  readonly #machine: Machine;
  readonly #values: Values;

  constructor(machine: Machine, values: Values) {
    this.#machine = machine;
    this.#values = values;
  }

  kindOf(sv: Sv): Kind {
    return KINDS[flagsOf(this.#machine, sv) & FLAG.type] ?? 'SCALAR';
  }

  /** As B shows them. */
  flags(sv: Sv): number {
    return flagsOf(this.#machine, sv) >>> 0;
  }

  /** As a reference to it shows itself, but without a class. */
  describe(sv: Sv): string {
    return `${this.#values.referent(sv) ? 'REF' : this.kindOf(sv)}(0x${sv.toString(16)})`;
  }

  /** Perl frees it at the end of the statement, in place of whoever owned it. */
  temporary(sv: Sv): Sv {
    return this.#machine.c.sv_2mortal(sv);
  }

  /** A copy of a scalar, without its magic. It belongs to the caller. */
  copy(sv: Sv): Sv {
    return this.#machine.c.newSVsv_flags(sv, NEVER_STEAL);
  }

  /** A temporary reference. */
  refer(target: Sv): Sv {
    return this.temporary(this.pointAt(this.createReference(), target));
  }

  /** An undefined scalar for `pointAt`. It belongs to the caller. */
  createReference(): Sv {
    return this.#machine.c.newSV_type(TYPES.integer);
  }

  pointAt(reference: Sv, target: Sv): Sv {
    this.#machine.setU32(reference + HEAD.union, this.#values.retain(target));
    addFlags(this.#machine, reference, FLAG.reference);
    return reference;
  }

  isWeak(reference: Sv): boolean {
    return (flagsOf(this.#machine, reference) & FLAG.top) !== 0;
  }

  weaken(reference: Sv): void {
    this.#machine.c.sv_rvweaken(reference);
  }

  /** For a hash, this means that it is restricted. */
  isLocked(sv: Sv): boolean {
    return (flagsOf(this.#machine, sv) & (FLAG.readOnly | FLAG.protected)) !== 0;
  }

  lock(sv: Sv): void {
    addFlags(this.#machine, sv, FLAG.readOnly);
  }
}
