/** Internet addresses between text and binary strings, as glibc converts them. Null stands for text that is none. */

const C_NUMBER = /^(?:0[0-7]*|0x[\da-f]+|[1-9]\d*)$/i;
const GROUP = /^[\da-f]{1,4}$/i;
const GROUPS = 8;
const [DOT, ZERO, NINE] = [0x2e, 0x30, 0x39];

/** `size` bytes, the highest first. */
export function bigEndian(number: number, size: 2 | 4): string {
  const low = String.fromCharCode((number >>> 8) & 0xff, number & 0xff);
  return size === 2 ? low : String.fromCharCode(number >>> 24, (number >>> 16) & 0xff) + low;
}

export function readBigEndian(binary: string, start: number, size: number): number {
  let number = 0;
  for (let index = start; index < start + size; index++) number = 256 * number + binary.charCodeAt(index);
  return number;
}

/** Four decimal bytes, and nothing else. */
export function parseDottedQuad(text: string): string | null {
  let [address, parts, part, digits] = [0, 0, 0, 0];
  for (let index = 0; index <= text.length; index++) {
    const code = index < text.length ? text.charCodeAt(index) : DOT;
    if (code === DOT && digits > 0 && part <= 0xff) {
      address = 256 * address + part;
      parts++;
      part = digits = 0;
    } else if (code >= ZERO && code <= NINE && (part > 0 || digits === 0)) {
      part = 10 * part + code - ZERO;
      digits++;
    } else return null;
  }
  return parts === 4 ? bigEndian(address, 4) : null;
}

/** As in C, parts may be octal or hexadecimal, and the last one fills the bytes that are left. */
export function parseLooseIpv4(text: string): string | null {
  const parts = text.split('.');
  if (parts.length > 4 || !parts.every((part) => C_NUMBER.test(part))) return null;
  const numbers = parts.map((part) => (/^0\d/.test(part) ? Number.parseInt(part, 8) : Number(part)));
  const last = numbers.pop() ?? 0;
  if (numbers.some((number) => number > 0xff) || last >= 256 ** (4 - numbers.length)) return null;
  return String.fromCharCode(...numbers) + bigEndian(last, 4).slice(numbers.length);
}

function parseGroups(text: string, mayEndInQuad: boolean): string | null {
  const groups = text ? text.split(':') : [];
  let binary = '';
  for (const [index, group] of groups.entries()) {
    const isLast = mayEndInQuad && index === groups.length - 1;
    const bytes = GROUP.test(group) ? bigEndian(Number.parseInt(group, 16), 2) : isLast && parseDottedQuad(group);
    if (!bytes) return null;
    binary += bytes;
  }
  return binary;
}

export function parseIpv6(text: string): string | null {
  const gap = text.indexOf('::');
  const before = parseGroups(gap < 0 ? text : text.slice(0, gap), gap < 0);
  const after = gap < 0 ? '' : parseGroups(text.slice(gap + 2), true);
  if (before === null || after === null) return null;
  const missing = 2 * GROUPS - before.length - after.length;
  return (gap < 0 ? missing === 0 : missing > 0) ? before + '\0'.repeat(missing) + after : null;
}

export function formatIpv4(binary: string): string {
  return `${binary.charCodeAt(0)}.${binary.charCodeAt(1)}.${binary.charCodeAt(2)}.${binary.charCodeAt(3)}`;
}

/** The first of the longest runs of zeros is left out, and an address that holds one of IPv4 shows it. */
export function formatIpv6(binary: string): string {
  const group = (index: number): number => readBigEndian(binary, 2 * index, 2);
  let [gapStart, gapLength, run] = [-GROUPS, 1, 0];
  for (let index = 0; index < GROUPS; index++) {
    run = group(index) === 0 ? run + 1 : 0;
    if (run > gapLength) [gapStart, gapLength] = [index + 1 - run, run];
  }
  if (gapStart === 0 && (gapLength === 6 || (gapLength === 5 && group(5) === 0xffff))) {
    return `${gapLength === 6 ? '::' : '::ffff:'}${formatIpv4(binary.slice(12))}`;
  }
  let text = '';
  for (let index = 0; index < GROUPS; index++) {
    if (index !== gapStart)
      text += (index === 0 || index === gapStart + gapLength ? '' : ':') + group(index).toString(16);
    else text += '::';
    if (index === gapStart) index += gapLength - 1;
  }
  return text;
}
