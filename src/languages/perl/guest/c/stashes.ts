import type { Pointer } from '../../../../system/memory.ts';
import { ADDRESSES, CALLBACKS } from './abi.ts';
import type { Sv } from './exports.ts';
import type { Machine } from './machine.ts';
import { bodyOf, type Values } from './values.ts';

/** Offsets in a stash's body, and in the record of its method resolution. */
const STASH = { name: 16, nameCount: 32, meta: 36 };
const META = { allOrders: 0, currentOrder: 4, cacheGeneration: 12, packageGeneration: 16, algorithm: 20 };
const KEY = { length: 4, text: 8 };
const GV_ADD = 1;

/** Packages, and how each resolves its methods. */
export class Stashes {
  readonly #machine: Machine;
  readonly #values: Values;
  #c3Algorithm: Pointer = 0;

  constructor(machine: Machine, values: Values) {
    this.#machine = machine;
    this.#values = values;
  }

  /** 0 when there is no such package. */
  find(name: Sv): Sv {
    return this.#machine.c.gv_stashsv(name, 0, 0, 0);
  }

  findOrCreate(name: Sv): Sv {
    return this.#machine.c.gv_stashsv(name, 0, 0, GV_ADD);
  }

  /** Null for an anonymous one. */
  name(stash: Sv): string | null {
    const machine = this.#machine;
    const body = bodyOf(machine, stash);
    const names = machine.u32(body + STASH.name);
    const key = machine.i32(body + STASH.nameCount) === 0 ? names : machine.u32(names);
    if (!key) return null;
    const length = machine.u32(key + KEY.length);
    const isUtf8 = machine.u8(key + KEY.text + length + 1) & 1;
    return this.#values.text(machine.c.sv_2mortal(machine.c.newSVpvn_flags(key + KEY.text, length, isUtf8 << 29)));
  }

  usesC3(stash: Sv): boolean {
    const meta = this.#meta(stash);
    return meta !== 0 && this.#machine.u32(meta + META.algorithm) !== ADDRESSES.dfs_alg;
  }

  /** With C3, Perl asks the import `resolve_c3` for the class's order. */
  setUsesC3(stash: Sv, usesC3: boolean): void {
    const machine = this.#machine;
    // This also makes the record, where the class has none yet.
    machine.c.mro_method_changed_in(stash);
    const meta = this.#meta(stash);
    const add = (offset: number, amount: number): void =>
      machine.setU32(meta + offset, machine.u32(meta + offset) + amount);
    add(META.packageGeneration, -1);
    add(META.cacheGeneration, 1);
    const current = machine.sv(meta + META.currentOrder);
    if (current && !machine.u32(meta + META.allOrders)) machine.c.sv_2mortal(current);
    machine.setU32(meta + META.currentOrder, 0);
    this.#c3Algorithm ||= machine.allocateWords([CALLBACKS.resolve_c3.slot, machine.allocate('c3'), 2, 0]);
    machine.setU32(meta + META.algorithm, usesC3 ? this.#c3Algorithm : ADDRESSES.dfs_alg);
  }

  /** The array that `keepC3Order` was given, or 0 when an `@ISA` has changed since. */
  keptC3Order(stash: Sv): Sv {
    const meta = this.#meta(stash);
    const allOrders = this.#machine.sv(meta + META.allOrders);
    return this.#machine.sv(meta + META.currentOrder) || (allOrders && this.#values.lookUp(allOrders, 'c3'));
  }

  keepC3Order(stash: Sv, order: Sv): void {
    const meta = this.#meta(stash);
    const allOrders = this.#machine.sv(meta + META.allOrders);
    if (allOrders) this.#values.store(allOrders, 'c3', order);
    this.#machine.setU32(meta + META.currentOrder, order);
  }

  generation(stash: Sv): number {
    const meta = this.#meta(stash);
    return meta && this.#machine.u32(meta + META.packageGeneration);
  }

  #meta(stash: Sv): Pointer {
    return stash && this.#machine.u32(bodyOf(this.#machine, stash) + STASH.meta);
  }
}
