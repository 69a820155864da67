import { Halt } from '../../../../system/halt.ts';
import type { Sv } from '../c/exports.ts';
import type { System } from '../system.ts';
import { loadModule } from '../xs/index.ts';
import type { HostFunctions } from './types.ts';

const MAX_NAME_BYTES = 256;

/** What the modules in `lib` need. */
export const MODULE_FUNCTIONS: HostFunctions = {
  load_module: ({ api, values }: System, name: Sv) => void loadModule(api, values.binary(name, MAX_NAME_BYTES)),

  exit_now({ values }: System, status: Sv): never {
    throw new Halt('ok', null, values.number(status) & 0xff);
  },

  make_reference: ({ values }: System, variable: Sv) => void values.makeReference(variable),
};
