/** Perl's options of `createSandbox`. */
export interface PerlOptions {
  /** Folders of pure-Perl modules, seen read-only at the end of `@INC`. `auto` stands for those of the machine's `perl`. */
  perlLibDirs?: readonly string[];
}
