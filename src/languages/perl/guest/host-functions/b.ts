import { Halt } from '../../../../system/halt.ts';
import type { Sv } from '../c/exports.ts';
import type { System } from '../system.ts';
import type { HostFunctions } from './types.ts';

/** What B and Deparse need. */
export const B_FUNCTIONS: HostFunctions = {
  op_names: ({ structs }) => structs.opNames(),

  compile_only: ({ structs }) => void structs.turnOn('compile_only'),

  save_blocks: ({ structs }) => void structs.turnOn('save_blocks'),

  has_died: ({ report }) => report.died,

  /** Ends the snippet with an error, and runs none of its code any more. */
  fail_now({ values, host }: System, message: Sv): never {
    throw new Halt('died', values.text(message, host.outputBytes + 8));
  },
};
