import type { List } from '../intrinsics.ts';

export type PromiseState = { state: 'pending' } | { state: 'fulfilled' | 'rejected'; value: unknown };

/** What JavaScript cannot read from an object without changing it. Null is "unknown". */
export interface Internals {
  promiseState(promise: object): PromiseState | null;
  iteratorItems(iterator: object): List<unknown> | null;
}

export interface InspectOptions {
  /** How many levels of nesting are opened below the value itself. */
  depth: number;
  /** Shows a proxy's target and handler, as the REPL does, where `console.log` shows the target alone. */
  showProxy: boolean;
  /** Once about this many characters are made, the remaining entries are only counted. */
  maxLength: number;
  internals: Internals | null;
}

/** Gathers what goes between one object's brackets. */
export interface Entries {
  add(text: string): void;
  /** A value nested in this object. */
  show(value: unknown): string;
  /** The value of one of this object's properties, without calling a getter. */
  showProperty(descriptor: PropertyDescriptor | undefined): string;
  /** Whether to count the remaining items and stop. */
  isFull(): boolean;
}

/** How one object is laid out: `PREFIX { CONTENTS, KEYS }`. */
export interface Shape {
  /** What stands for it when it is nested too deeply to open. */
  label: string;
  prefix: string;
  /** `none` is for a prefix that says it all, such as a date: it gets braces only if it has properties. */
  brackets: '[]' | '{}' | 'none';
  contents: ((entries: Entries) => void) | null;
  keys: List<string | symbol>;
}
