import type { Span } from '../c/xs/layout.ts';
import type { Scalars } from '../c/xs/scalars.ts';

const [ZERO, LOWER_A, LOWER_CASE] = [0x30, 0x61, 0x20];
export const NO_DIGIT = 36;

/** What a digit or a letter counts for, in a base of up to 36. */
export function digitAt(scalars: Scalars, text: Span, position: number): number {
  const byte = scalars.byteAt(text, position);
  const letter = (byte | LOWER_CASE) - LOWER_A;
  return byte >= ZERO && byte <= ZERO + 9 ? byte - ZERO : letter >= 0 && letter < 26 ? letter + 10 : NO_DIGIT;
}
