/** IRC's codes for colour, hex colour, bold, reset, monospace, reverse, italics, strikethrough and underline. */
const CODE = /\x03(?:\d\d?(?:,\d\d?)?)?|\x04[\da-f]{6}(?:,[\da-f]{6})?|[\x02\x0f\x11\x16\x1d-\x1f]/;
const EVERY_CODE = new RegExp(CODE, 'gi');
const CODE_OR_CHARACTER = new RegExp(`(${CODE.source})|[^]`, 'gi');

export const RESET = '\x0f';

function hasFormatting(text: string): boolean {
  return text.search(EVERY_CODE) !== -1;
}

/** Ends any formatting that is still on, so that it does not run into what follows. */
export function withReset(text: string): string {
  return hasFormatting(text.slice(text.lastIndexOf(RESET) + 1)) ? text + RESET : text;
}

export function replaceFormatting(text: string, replacement: (code: string) => string): string {
  return text.replace(EVERY_CODE, replacement);
}

export function stripFormatting(text: string): string {
  return text.replace(EVERY_CODE, '');
}

/**
 * `text` from its `start`th plain character on, trimmed of white space and codes.
 * Codes in the middle stay: a snippet may have them in a string.
 */
export function sliceFormatted(text: string, start: number): string {
  if (!hasFormatting(text)) return text.slice(start).trim();
  const plain = [...text.matchAll(CODE_OR_CHARACTER)].filter(([, code]) => code === undefined);
  const inked = plain.slice(start).filter(([character]) => /\S/.test(character));
  const [first, last] = [inked[0], inked.at(-1)];
  return first && last ? text.slice(first.index, last.index + 1) : '';
}

/** Moves a cut at `end` back to the start of a colour code that it would split. */
export function cutOutsideCodes(text: string, end: number): number {
  const longestCode = '\x04rrggbb,rrggbb'.length;
  for (const { 0: code, index } of text.slice(0, end + longestCode).matchAll(EVERY_CODE)) {
    if (index < end && end < index + code.length) return index;
  }
  return end;
}
