import type { Pointer } from '../../../../../system/memory.ts';
import { ADDRESSES, CALLBACKS } from '../abi.ts';
import type { Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';
import type { Values } from '../values.ts';
import { fieldOf } from './layout.ts';

export type Algorithm = 'dfs' | 'c3';

const STASH_META = 36;
/** Offsets in the record of a stash's method resolution. */
const META = {
  allOrders: 0,
  currentOrder: 4,
  nextMethods: 8,
  cacheGeneration: 12,
  packageGeneration: 16,
  algorithm: 20,
};

/** What Perl keeps on how each class resolves its methods. An order is an array of names that Perl owns. */
export class Orders {
  readonly #machine: Machine;
  readonly #values: Values;
  #c3Algorithm: Pointer = 0;

  constructor(machine: Machine, values: Values) {
    this.#machine = machine;
    this.#values = values;
  }

  algorithm(stash: Sv): Algorithm {
    return this.#machine.u32(this.#meta(stash) + META.algorithm) === ADDRESSES.dfs_alg ? 'dfs' : 'c3';
  }

  /** With C3, Perl asks the import `resolve_c3` for the class's order. */
  setAlgorithm(stash: Sv, algorithm: Algorithm): void {
    if (algorithm === this.algorithm(stash)) return;
    const machine = this.#machine;
    const meta = this.#meta(stash);
    const [current, nextMethods] = [machine.sv(meta + META.currentOrder), machine.sv(meta + META.nextMethods)];
    if (current && !machine.u32(meta + META.allOrders)) machine.c.sv_2mortal(current);
    if (nextMethods) machine.c.sv_2mortal(nextMethods);
    machine.setU32(meta + META.currentOrder, 0);
    machine.setU32(meta + META.nextMethods, 0);
    this.#c3Algorithm ||= machine.allocateWords([CALLBACKS.resolve_c3.slot, machine.allocate('c3'), 2, 0]);
    machine.setU32(meta + META.algorithm, algorithm === 'c3' ? this.#c3Algorithm : ADDRESSES.dfs_alg);
    this.#increment(meta + META.cacheGeneration);
  }

  /** By the class's own algorithm. */
  current(stash: Sv): Sv {
    return this.#machine.c.mro_get_linear_isa(stash);
  }

  depthFirst(stash: Sv): Sv {
    return this.#machine.c.mro_get_linear_isa_dfs(stash, 0);
  }

  /** The order that `keepC3` was given, or 0 when an `@ISA` has changed since. */
  keptC3(stash: Sv): Sv {
    const meta = this.#meta(stash);
    const current = this.algorithm(stash) === 'c3' ? this.#machine.sv(meta + META.currentOrder) : 0;
    const allOrders = this.#machine.sv(meta + META.allOrders);
    return current || (allOrders && this.#values.lookUp(allOrders, 'c3'));
  }

  /** Takes over the caller's hold on the order. A class with several orders keeps them in a hash, by their names. */
  keepC3(stash: Sv, order: Sv): void {
    const machine = this.#machine;
    const meta = this.#meta(stash);
    const isCurrent = this.algorithm(stash) === 'c3';
    if (!isCurrent && !machine.u32(meta + META.allOrders)) {
      machine.setU32(meta + META.allOrders, this.#values.create('hash'));
      const depthFirst = machine.sv(meta + META.currentOrder);
      if (depthFirst) this.#values.store(machine.sv(meta + META.allOrders), 'dfs', depthFirst);
    }
    if (machine.u32(meta + META.allOrders)) this.#values.store(machine.sv(meta + META.allOrders), 'c3', order);
    if (isCurrent) machine.setU32(meta + META.currentOrder, order);
  }

  /** A hash for `next::method`, which Perl empties whenever a method or an `@ISA` above the class changes. */
  nextMethods(stash: Sv): Sv {
    const address = this.#meta(stash) + META.nextMethods;
    if (!this.#machine.u32(address)) this.#machine.setU32(address, this.#values.create('hash'));
    return this.#machine.sv(address);
  }

  /** A hash from each class's name to a hash whose keys are its descendants. */
  get descendants(): Sv {
    return this.#machine.sv(ADDRESSES.PL_isarev);
  }

  generation(stash: Sv): number {
    return this.#machine.u32(this.#meta(stash) + META.packageGeneration);
  }

  invalidateAllCaches(): void {
    this.#increment(ADDRESSES.PL_sub_generation);
  }

  #increment(address: Pointer): void {
    this.#machine.setU32(address, this.#machine.u32(address) + 1);
  }

  #meta(stash: Sv): Pointer {
    return fieldOf(this.#machine, stash, STASH_META) || this.#machine.c.mro_meta_init(stash);
  }
}
