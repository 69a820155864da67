import { ADDRESSES, CALLBACKS } from './abi.ts';
import type { Machine } from './machine.ts';

/**
 * Our own entries on Perl's stack of things to undo. A `finally` is too late for whatever Perl code can see: `die` restores
 * each `local` and calls each DESTROY before it jumps.
 */
export class Scopes {
  readonly #machine: Machine;
  /** The innermost is last. */
  readonly #cleanUps: (() => void)[] = [];

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  withCleanUp(run: () => void, cleanUp: () => void): void {
    const { c } = this.#machine;
    const height = this.#machine.u32(ADDRESSES.PL_savestack_ix);
    this.#cleanUps.push(cleanUp);
    c.save_destructor_x(CALLBACKS.clean_up.slot, 0);
    run();
    c.leave_scope(height);
  }

  /** The import `clean_up`. */
  cleanUp(): void {
    this.#cleanUps.pop()?.();
  }
}
