/** Ruby's options of `createSandbox`. */
export interface RubyOptions {
  /** Folders of Ruby files, seen read-only as `/lib1`, `/lib2` and so on at the start of `$LOAD_PATH`. */
  rubyLibDirs?: readonly string[];
}
