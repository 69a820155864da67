import { errorText, toCErrno, toLinuxErrno } from '../../../../system/errno.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import { signalNamed } from '../../../../system/signal-names.ts';
import type { Magic, Sv } from '../c/exports.ts';
import type { System } from '../system.ts';

/** `$!` and `$^E`. */
const ERRNO_NAMES = [0x21, 0x05];
const CONVERSION = /%%|(%[-+ #*$.\dv]{0,64})[lzt](?=[diuoxXbB])/g;

/** Changes to the interpreter itself. */
export function interpreterImports(system: System): Imports {
  const { originals, hookArguments, state, values, signals, mainProgram } = system;

  const isErrno = (magic: Magic): boolean => ERRNO_NAMES.includes(hookArguments.punctuation(magic));

  return {
    /** `$!` has Linux's numbers and texts, while C goes on using WASI's. */
    magic_get(sv: Sv, magic: Magic): number {
      const result = originals.original_magic_get(sv, magic);
      if (!isErrno(magic)) return result;
      const number = toLinuxErrno(state.errno);
      values.setDual(sv, number, errorText(number));
      return result;
    },
    magic_set(sv: Sv, magic: Magic): number {
      const result = originals.original_magic_set(sv, magic);
      if (isErrno(magic)) state.errno = toCErrno(state.errno);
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
    despatch_signals: () => signals.deliver(),

    pp_leaveeval(): Pointer {
      signals.deliver();
      mainProgram.beforeLeaving();
      return originals.original_pp_leaveeval();
    },

    /** C's `long` and `size_t` have 32 bits here, so `%ld` in a snippet's format becomes `%jd`, which has 64. */
    sv_vcatpvfn(sv: Sv, format: Pointer, length: number, cArguments: Pointer, ...rest: number[]): void {
      const text = cArguments ? '' : hookArguments.string(format, length);
      const widened = text.replace(CONVERSION, (all, start?: string) => (start ? `${start}j` : all));
      const used = widened === text ? format : hookArguments.temporaryString(widened);
      originals.original_sv_vcatpvfn(sv, used, length, cArguments, ...rest);
    },
  };
}
