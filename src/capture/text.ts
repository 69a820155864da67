export const ELLIPSIS = '…';

/** The top six bits of each half of a surrogate pair. */
const [HIGH_SURROGATES, LOW_SURROGATES] = [0xd800 >> 10, 0xdc00 >> 10];

let graphemes: Intl.Segmenter | undefined;

/** How many UTF-16 units of `text` fit `maxBytes` of UTF-8 without splitting a code point, and their bytes. */
function measure(text: string, maxBytes: number): { end: number; bytes: number } {
  let end = 0;
  let bytes = 0;
  while (end < text.length) {
    // Not `codePointAt`, which in optimised code can pair a slice's last unit with one beyond the slice.
    const code = text.charCodeAt(end);
    const isPair = code >> 10 === HIGH_SURROGATES && text.charCodeAt(end + 1) >> 10 === LOW_SURROGATES;
    const size = code < 0x80 ? 1 : code < 0x800 ? 2 : isPair ? 4 : 3;
    if (bytes + size > maxBytes) break;
    bytes += size;
    end += isPair ? 2 : 1;
  }
  return { end, bytes };
}

/** The length in UTF-8. It needs no `Buffer` or `TextEncoder`, so it works in an isolate too. */
export function byteLength(text: string): number {
  return measure(text, Number.POSITIVE_INFINITY).bytes;
}

/** The text if it fits `maxBytes` of UTF-8, or else its start and an ellipsis. It is cut between code points. */
export function shorten(text: string, maxBytes: number): string {
  if (measure(text, maxBytes).end === text.length) return text;
  const room = maxBytes - byteLength(ELLIPSIS);
  return room < 0 ? '' : text.slice(0, measure(text, room).end) + ELLIPSIS;
}

/**
 * The longest start of `text` that fits `maxBytes` of UTF-8. An accent stays with its letter and an emoji stays whole,
 * unless that one cluster is over the budget by itself; a code point is never split.
 */
export function cutToBytes(text: string, maxBytes: number): string {
  const { end } = measure(text, maxBytes);
  if (end === text.length) return text;

  graphemes ??= new Intl.Segmenter();
  const clusterStart = graphemes.segment(text.slice(0, end + 2)).containing(end)?.index;
  return text.slice(0, clusterStart || end);
}

/** Shares a budget so that small wants are met whole and the large ones get equal parts of what is left. */
export function shareBytes(wants: readonly number[], budget: number): number[] {
  const shares = wants.map(() => 0);
  const smallestFirst = [...wants.entries()].sort(([, a], [, b]) => a - b);
  let left = Math.max(0, budget);
  for (const [served, [index, want]] of smallestFirst.entries()) {
    const share = Math.min(want, Math.floor(left / (wants.length - served)));
    shares[index] = share;
    left -= share;
  }
  return shares;
}

/** A final newline ends the last line, and does not start another. */
export function splitLines(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

export function countLines(text: string): number {
  let count = text === '' || text.endsWith('\n') ? 0 : 1;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export function firstLine(text: string): string {
  const end = text.indexOf('\n');
  return end === -1 ? text : text.slice(0, end);
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

/** Words as a sentence lists them: "a, b or c". */
export function inWords(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}
