import type { Sv } from '../c/exports.ts';
import type { Value } from '../c/values.ts';
import type { System } from '../system.ts';

/** How an op gets its arguments: a fixed number, a number that the op carries, or a list from a mark. */
export type Arity = number | 'counted' | 'list';

export interface OpCall {
  system: System;
  /** Not yet fetched: see `operands.ts`. */
  args: Sv[];
  wantsList: boolean;
  isSpecial: boolean;
}

/** An op that we run in place of Perl's code. */
export interface Replacement {
  arity: Arity;
  /** What the op returns when `run` fails as a system call. Undefined by default. */
  failed?: Value;
  /** Outside list context, an array gives its first item. */
  run(call: OpCall): Value | Value[];
  /** Leaves some calls to Perl. */
  unless?(call: OpCall): boolean;
}

/** Code round an op that Perl still runs. The arguments are on the stack at first, and its results afterwards. */
export interface Wrapper {
  arity: Arity;
  around(call: OpCall, runOp: () => Sv[]): void;
}

export type OpTable = Record<string, Replacement | Wrapper>;
