import { Halt } from '../../../../system/halt.ts';
import type { Sv } from '../c/exports.ts';
import type { Value } from '../c/values.ts';
import type { System } from '../system.ts';
import type { HostFunctions } from './types.ts';

const MAX_NAME_BYTES = 64;

/** What B and Deparse need. */
export const B_FUNCTIONS: HostFunctions = {
  /** A field of the struct at an address, or of the one at an index of the array there. */
  struct_field({ structs, values }: System, name: Sv, address?: Sv, index?: Sv): Value {
    const numberOf = (sv?: Sv): number => (sv ? values.number(sv) : 0);
    const value = structs.field(values.binary(name, MAX_NAME_BYTES), numberOf(address), numberOf(index));
    return value === null ? values.croak('No such field') : value;
  },

  op_names: ({ structs }) => structs.opNames(),

  compile_only: ({ structs }) => void structs.turnOn('compile_only'),

  save_blocks: ({ structs }) => void structs.turnOn('save_blocks'),

  has_died: ({ report }) => report.died,

  /** Ends the snippet with an error, and runs none of its code any more. */
  fail_now({ values, host }: System, message: Sv): never {
    throw new Halt('died', values.text(message, host.outputBytes + 8));
  },
};
