import type { Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';
import { bodyOf, type Values } from '../values.ts';
import type { Hashes, Key } from './containers.ts';
import { BODY, contentOf, FLAG, fieldOf, flagsOf, spanAt } from './layout.ts';
import type { Referents } from './referents.ts';

const STASH = { name: 16, nameCount: 32 };
const CODE = { glob: 36, flags: 56, stash: 16 };
const GLOB = { name: 16, stash: 24 };
const GLOB_SLOTS = { cacheGeneration: 12, effectiveGlob: 32 };
/** A sub that is in its stash without a glob has its name where the glob would be. */
const HAS_NAME_ONLY = 0x8000;
const ADD_IF_MISSING = 1;

/** Where a sub was defined. The stash is 0 if it is gone. */
export interface SubName {
  stash: Sv;
  name: Key;
}

/** Packages as classes: their names, objects and methods. A stash is 0 where there is none. */
export class Classes {
  readonly #machine: Machine;
  readonly #values: Values;
  readonly #referents: Referents;
  readonly #hashes: Hashes;
  #fullName: Sv = 0;

  constructor(machine: Machine, values: Values, referents: Referents, hashes: Hashes) {
    this.#machine = machine;
    this.#values = values;
    this.#referents = referents;
    this.#hashes = hashes;
  }

  find(name: Sv): Sv {
    return this.#machine.c.gv_stashsv(name, 0, 0, 0);
  }

  findOrCreate(name: Sv): Sv {
    return this.#machine.c.gv_stashsv(name, 0, 0, ADD_IF_MISSING);
  }

  /** 0 for an anonymous one. */
  nameKey(stash: Sv): Key {
    const machine = this.#machine;
    const names = flagsOf(machine, stash) & FLAG.hasExtras && fieldOf(machine, stash, STASH.name);
    return (names && fieldOf(machine, stash, STASH.nameCount) !== 0 ? machine.i32(names) : names) as Key;
  }

  /** A class that was moved in the symbol table goes by the name that it has now. */
  effectiveNameKey(stash: Sv): Key {
    const machine = this.#machine;
    const wasMoved = flagsOf(machine, stash) & FLAG.hasExtras && fieldOf(machine, stash, STASH.nameCount) < -1;
    return wasMoved ? (machine.i32(fieldOf(machine, stash, STASH.name) + 4) as Key) : this.nameKey(stash);
  }

  name(stash: Sv): string {
    const key = stash && this.nameKey(stash);
    return key ? this.#values.text(this.#hashes.asString(key)) : '__ANON__';
  }

  /** The class that a value is blessed into. */
  of(sv: Sv): Sv {
    return (flagsOf(this.#machine, sv) & FLAG.object && fieldOf(this.#machine, sv, BODY.stash)) as Sv;
  }

  bless(sv: Sv, stash: Sv): void {
    const reference = this.#referents.pointAt(this.#referents.createReference(), sv);
    this.blessThrough(reference, stash);
    this.#values.release(reference);
  }

  blessThrough(reference: Sv, stash: Sv): void {
    this.#machine.c.sv_bless(reference, stash);
  }

  isOverloaded(stash: Sv): boolean {
    return this.nameKey(stash) !== 0 && this.#machine.c.Gv_AMupdate(stash) !== 0;
  }

  /** Its own or an inherited one, without AUTOLOAD. The name is a string. */
  method(stash: Sv, name: Sv): Sv {
    const machine = this.#machine;
    const [text, length] = [contentOf(machine, name), fieldOf(machine, name, BODY.length)];
    const glob = machine.c.gv_fetchmethod_pvn_flags(stash, text, length, flagsOf(machine, name) & FLAG.utf8);
    return glob && this.#values.slot(glob, 'code');
  }

  /** Not one that it inherited and keeps in its cache. */
  ownMethod(stash: Sv, name: Sv): Sv {
    const glob = this.#hashes.get(stash, name);
    if (!glob) return 0;
    // Looking it up makes a glob for a sub that is stored without one.
    if (!this.#values.isGlob(glob)) this.method(stash, name);
    const code = this.#values.slot(glob, 'code');
    return code && !this.#machine.u32(contentOf(this.#machine, glob) + GLOB_SLOTS.cacheGeneration) ? code : 0;
  }

  /** A string that stands for a sub's package and name as a hash key. The next call overwrites it. */
  fullName({ stash, name }: SubName): Sv {
    const machine = this.#machine;
    const home = stash && this.nameKey(stash);
    const [first, last] = [home ? this.#hashes.text(home) : spanAt(0, 0), this.#hashes.text(name)];
    const length = first.length + 1 + last.length;
    this.#fullName ||= this.#values.newString('');
    const isRoomy = fieldOf(machine, this.#fullName, BODY.capacity) > length;
    const start = isRoomy ? contentOf(machine, this.#fullName) : machine.c.sv_grow(this.#fullName, length + 1);
    const { bytes } = machine;
    for (let index = 0; index < first.length; index++) bytes[start + index] = bytes[first.start + index] as number;
    bytes[start + first.length] = 0;
    for (let index = 0; index < last.length; index++) {
      bytes[start + first.length + 1 + index] = bytes[last.start + index] as number;
    }
    machine.setU32(bodyOf(machine, this.#fullName) + BODY.length, length);
    return this.#fullName;
  }

  /** The name that `caller` gives a sub, or null if it has lost its glob. */
  subName(sub: Sv): SubName | null {
    const machine = this.#machine;
    const own = fieldOf(machine, sub, CODE.glob) as Sv;
    if (!own) return null;
    if (fieldOf(machine, sub, CODE.flags) & HAS_NAME_ONLY) {
      return { stash: fieldOf(machine, sub, CODE.stash) as Sv, name: own as number as Key };
    }
    if (!this.#values.isGlob(own)) return null;
    const glob = machine.sv(contentOf(machine, own) + GLOB_SLOTS.effectiveGlob) || own;
    return { stash: fieldOf(machine, glob, GLOB.stash) as Sv, name: fieldOf(machine, glob, GLOB.name) as Key };
  }
}
