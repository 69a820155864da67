/** Internet addresses between text and binary strings, as glibc converts them. Null stands for text that is none. */

const C_NUMBER = /^(?:0[0-7]*|0x[\da-f]+|[1-9]\d*)$/i;
const GROUPS = 8;
const [DOT, ZERO, NINE, LOWER_A, LOWER_CASE] = [0x2e, 0x30, 0x39, 0x61, 0x20];

function bigEndian(address: number): string {
  return String.fromCharCode(address >>> 24, (address >>> 16) & 0xff, (address >>> 8) & 0xff, address & 0xff);
}

function readBigEndian(binary: string, start: number, size: number): number {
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
  return parts === 4 ? bigEndian(address) : null;
}

/** As in C, parts may be octal or hexadecimal, and the last one fills the bytes that are left. */
export function parseLooseIpv4(text: string): string | null {
  const parts = text.split('.');
  if (parts.length > 4 || !parts.every((part) => C_NUMBER.test(part))) return null;
  const numbers = parts.map((part) => (/^0\d/.test(part) ? Number.parseInt(part, 8) : Number(part)));
  const last = numbers.pop() ?? 0;
  if (numbers.some((number) => number > 0xff) || last >= 256 ** (4 - numbers.length)) return null;
  return String.fromCharCode(...numbers) + bigEndian(last).slice(numbers.length);
}

function hexadecimalDigit(code: number): number {
  const letter = (code | LOWER_CASE) - LOWER_A;
  return code >= ZERO && code <= NINE ? code - ZERO : letter >= 0 && letter < 6 ? letter + 10 : -1;
}

export function parseIpv6(text: string): string | null {
  const bytes: number[] = [];
  let gap = text.startsWith('::') ? 0 : -1;
  for (let index = gap === 0 ? 2 : 0; index < text.length; ) {
    const start = index;
    let group = 0;
    for (; index < text.length && hexadecimalDigit(text.charCodeAt(index)) >= 0; index++) {
      group = 16 * group + hexadecimalDigit(text.charCodeAt(index));
    }
    if (text[index] === '.') {
      const quad = parseDottedQuad(text.slice(start));
      if (!quad) return null;
      bytes.push(...Array.from(quad, (byte) => byte.charCodeAt(0)));
      break;
    }
    if (index === start || index > start + 4) return null;
    bytes.push(group >> 8, group & 0xff);
    if (index === text.length) break;
    if (text[index++] !== ':' || index === text.length) return null;
    if (text[index] === ':' && gap < 0) [gap, index] = [bytes.length, index + 1];
  }
  const missing = 2 * GROUPS - bytes.length;
  if (gap < 0 ? missing !== 0 : missing <= 0) return null;
  while (bytes.length < 2 * GROUPS) bytes.push(0);
  for (let index = 2 * GROUPS - 1; missing > 0 && index >= gap; index--) {
    bytes[index] = index - missing >= gap ? (bytes[index - missing] as number) : 0;
  }
  return String.fromCharCode(...bytes);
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
