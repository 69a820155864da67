import { errorText, toCErrno, toLinuxErrno } from '../../../../system/errno.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import { signalNamed } from '../../../../system/signal-names.ts';
import type { Magic, Sv } from '../c/exports.ts';
import type { System } from '../system.ts';

/** `$!` and `$^E`. */
const ERRNO_NAMES = [0x21, 0x05];
const CONVERSION = /%%|(%[-+ #*$.\d]{0,64})[lzt](?=[diuoxXbB])/g;
const NEEDS_NO_PACKAGE = /^(|IGNORE|DEFAULT)$|[:']/;
const TRY_KEYWORDS = ['try', 'catch', 'finally'];

/** Changes to the interpreter itself. */
export function interpreterImports(system: System): Imports {
  const { originals, hookArguments, state, values, signals, report, host } = system;
  let fatalError: Sv = 0;

  const isErrno = (magic: Magic): boolean => ERRNO_NAMES.includes(hookArguments.punctuation(magic));

  const hasSub = (name: string): boolean => {
    const entry = values.lookUp(state.compilingStash, name);
    return entry !== 0 && (!values.isGlob(entry) || values.slot(entry, 'code') !== 0);
  };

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
    /** A signal's handler just stays in %SIG, where `Signals` finds it. */
    magic_setsig(sv: Sv, magic: Magic): number {
      if (!signalNamed(hookArguments.key(magic))) return originals.original_magic_setsig(sv, magic);
      const handler = values.isDefined(sv) && !values.referent(sv) && !values.isGlob(sv) ? values.binary(sv) : '';
      if (!NEEDS_NO_PACKAGE.test(handler)) values.setString(sv, `main::${handler}`);
      return 0;
    },
    despatch_signals: () => signals.deliver(),

    /** The `try` feature is on for every snippet, so it gives way in a package that has its own, such as Try::Tiny's. */
    keyword(name: Pointer, length: number, all: number): number {
      const keyword = originals.original_keyword(name, length, all);
      if (keyword <= 0 || all) return keyword;
      return TRY_KEYWORDS.includes(hookArguments.string(name, length)) && hasSub('try') ? 0 : keyword;
    },

    /** C's `long` and `size_t` have 32 bits here, so `%ld` in a snippet's format becomes `%jd`, which has 64. */
    sv_vcatpvfn(sv: Sv, format: Pointer, length: number, cArguments: Pointer, ...rest: number[]): void {
      const text = cArguments ? '' : hookArguments.string(format, length);
      const widened = text.replace(CONVERSION, (all, start?: string) => (start ? `${start}j` : all));
      const used = widened === text ? format : hookArguments.temporaryString(widened);
      originals.original_sv_vcatpvfn(sv, used, length, cArguments, ...rest);
    },

    /** An error that nothing catches is the outcome's message, and not part of what was printed. */
    die_unwind(error: Sv): never {
      fatalError = state.isInEval ? 0 : error;
      return originals.original_die_unwind(error);
    },
    write_to_stderr(message: Sv): void {
      const earlier = report.errors ?? '';
      if (message !== fatalError) originals.original_write_to_stderr(message);
      else report.errors = earlier + values.text(message, Math.max(0, host.outputBytes + 8 - earlier.length));
    },
  };
}
