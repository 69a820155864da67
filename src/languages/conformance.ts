import type { Sandbox, SandboxOptions } from '../sandbox/types.ts';

/** How one case of a language's own tests went. */
export interface Verdict {
  /**
   * Null if the case passed. Otherwise one short line that is the same on every run and changes when the failure does,
   * such as `fails 3, 7-9`. It is compared with the list of known failures.
   */
  failure: string | null;
  /** The interpreter broke down, rather than gave a wrong answer. Such a case has a `failure` too. */
  crashed?: boolean;
  /** The case declared that it does not apply, and checked nothing. It is counted apart from those that pass. */
  skipped?: boolean;
  /** For a case of many assertions. */
  assertions?: { passed: number; failed: number };
  /** The parts of the suite that the case belongs to. Each gets a row of figures. */
  groups?: readonly string[];
  /** What someone who wants to mend the failure needs to read. */
  output: string;
}

/** The tests in one source tree. */
export interface Suite {
  options: SandboxOptions;
  /** A unique name for each case, usually its path in the tree. */
  cases: readonly string[];
  run(name: string, sandbox: Sandbox): Promise<Verdict>;
}

/** The default export of a language's `conformance/suite.ts`. It is given the absolute path of the tree. */
export type OpenSuite = (root: string) => Suite | Promise<Suite>;
