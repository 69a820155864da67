import { fail } from '../../../../system/errno.ts';
import type { Sv } from '../c/exports.ts';
import type { System } from '../system.ts';

/*
 * Each of these reads an op's argument as Perl's own ops do, with its FETCH, its overloading and its warnings. So each
 * argument is read as often as Perl reads it. Perl takes a fixed number of them from the last to the first, and a list from the first.
 */

export function integer({ values }: System, sv: Sv): number {
  return values.integer(values.fetch(sv));
}

/** In whichever encoding Perl holds it. */
export function binary({ values }: System, sv: Sv): string {
  return values.binary(values.fetch(sv));
}

/** One for each character. Dies at a wide one. */
export function bytes({ values }: System, sv: Sv, operation: string): string {
  const text = values.text(values.fetch(sv));
  return values.isUtf8(sv) && /[^\0-\xff]/.test(text) ? values.croak(`Wide character in ${operation}`) : text;
}

/** A path that has been fetched. One with a NUL before its last byte leads nowhere. */
export function safePath({ values }: System, sv: Sv, operation: string): string {
  const [path = '', ...rest] = values.binary(sv).split('\0');
  if (rest.length === 0 || (rest.length === 1 && rest[0] === '')) return path;
  values.warn('syscalls', `Invalid \\0 character in pathname for ${operation}: ${path}\\0${rest[0]}`);
  return fail('ENOENT');
}

/** What C takes a binary string to be. */
export function upToNul(text: string): string {
  return text.split('\0', 1)[0] ?? '';
}

const READERS = {
  /** A handle, which Perl has made a glob of already. */
  h: ({ handles }: System, sv: Sv): void => handles.provide(sv),
  i: integer,
  s: binary,
  /** A variable that the op would write to. */
  '-': (): void => {},
};

/** Reads arguments whose values are of no use here. Each has a letter in `kinds`: a handle, an integer or a string. */
export function readAll(system: System, args: readonly Sv[], kinds: string): void {
  for (const [index, sv] of [...args.entries()].reverse()) {
    const kind = (kinds[index] ?? 's') as keyof typeof READERS;
    // `&CORE::getpgrp` and its like pass NULL for what was left out.
    if (sv || kind === 'h') READERS[kind](system, sv);
  }
}
