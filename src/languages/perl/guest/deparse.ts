import type { Job } from '../../../sandbox/guest/types.ts';

const MODULE = '-MSandcamel::B::Deparse::OneLine';

/** The command line for a job, if it has one. Deparse takes its code as a main program, as `perl -MO=Deparse` does. */
export function commandLineOf({ language, code, argv }: Job): readonly string[] | undefined {
  if (language !== 'deparse') return argv;
  // An argument ends at a NUL, so the rest of the code would go missing.
  return code.includes('\0') ? [`${MODULE}=has_nul`, '-e', ''] : [MODULE, '-e', code];
}
