/** Perl's options of `createSandbox`. */
export interface PerlOptions {
  /** Folders of pure-Perl modules, seen read-only at the end of `@INC`. */
  perlLibDirs?: readonly string[];
}
