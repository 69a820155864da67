import { errorText, toCErrno, toLinuxErrno } from '../../../../system/errno.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import { signalNamed } from '../../../../system/signal-names.ts';
import type { Magic, Sv } from '../c/exports.ts';
import type { System } from '../system.ts';

/** Changes to the interpreter itself. `build/guards.ts` keeps the calls that do not concern them away. */
export function interpreterImports(system: System): Imports {
  const { originals, hookArguments, state, values, signals, mainProgram } = system;

  return {
    /** `$!` and `$^E` have Linux's numbers and texts, while C goes on using WASI's. */
    magic_get(sv: Sv): number {
      const number = toLinuxErrno(state.errno);
      values.setDual(sv, number, errorText(number));
      return 0;
    },
    magic_set(sv: Sv, magic: Magic): number {
      const result = originals.original_magic_set(sv, magic);
      state.errno = toCErrno(state.errno);
      return result;
    },
    magic_getsig(sv: Sv, magic: Magic): number {
      const name = signalNamed(hookArguments.key(magic));
      if (!name) return originals.original_magic_getsig(sv, magic);
      values.copy(sv, signals.action(name).handler);
      return 0;
    },
    magic_setsig(sv: Sv, magic: Magic): number {
      const name = signalNamed(hookArguments.key(magic));
      if (!name) return originals.original_magic_setsig(sv, magic);
      signals.setHandler(name, sv);
      return 0;
    },
    deliver_signals: () => signals.deliver(),

    pp_leaveeval(): Pointer {
      signals.deliver();
      mainProgram.beforeLeaving();
      return originals.original_pp_leaveeval();
    },
  };
}
