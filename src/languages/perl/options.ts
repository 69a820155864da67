/** Perl's options of `createSandbox`. */
export interface PerlOptions {
  /** Folders of pure-Perl modules, seen read-only at the end of `@INC`. `auto` stands for those of the machine's `perl`. */
  perlLibDirs?: readonly string[];
  /** The features of a snippet, as `use feature` names them, with spaces between. `:default` is plain Perl. Default: `:5.42`. */
  perlFeatures?: string;
}
