import { CALLBACKS } from './abi.ts';
import type { Sv } from './exports.ts';
import type { Machine } from './machine.ts';
import { bodyOf } from './values.ts';

/** Where a sub's body has a word for its C code's own use. */
const XS_ANY = 24;

/** Subs whose code is ours. Perl runs them all through the import `run_xs`, so each carries a number. */
export class Subs {
  readonly #machine: Machine;
  #file = 0;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  define(name: string, number: number): Sv {
    const machine = this.#machine;
    this.#file ||= machine.allocate('sandcamel');
    const sub = machine.withString(name, (text) => machine.c.newXS(text, CALLBACKS.run_xs.slot, this.#file));
    machine.setU32(bodyOf(machine, sub) + XS_ANY, number);
    return sub;
  }

  numberOf(sub: Sv): number {
    return this.#machine.u32(bodyOf(this.#machine, sub) + XS_ANY);
  }
}
