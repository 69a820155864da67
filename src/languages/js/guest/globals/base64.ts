import { TextBuilder } from '../text-builder.ts';
import { requireArgument } from './built-in.ts';
import { DOMException } from './dom-exception.ts';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export function btoa(...args: unknown[]): string {
  const text = `${requireArgument('btoa', args)}`;
  if (/[^\0-\xff]/.test(text)) throw new DOMException('Invalid character', 'InvalidCharacterError');
  return inGroups(text, 3, (group) => {
    const bits = (group.charCodeAt(0) << 16) | (group.charCodeAt(1) << 8) | group.charCodeAt(2);
    const digits = [18, 12, 6, 0].map((shift) => DIGITS.charAt((bits >> shift) & 63));
    return digits
      .slice(0, group.length + 1)
      .join('')
      .padEnd(4, '=');
  });
}

export function atob(...args: unknown[]): string {
  const padded = `${requireArgument('atob', args)}`.replace(/[\t\n\f\r ]/g, '');
  const text = padded.length % 4 === 0 ? padded.replace(/==?$/, '') : padded;
  if (/[^A-Za-z0-9+/]/.test(text)) throw new DOMException('Invalid character', 'InvalidCharacterError');
  if (text.length % 4 === 1) {
    throw new DOMException('The string to be decoded is not correctly encoded.', 'InvalidCharacterError');
  }
  return inGroups(text, 4, (group) => {
    const bits = [...group.padEnd(4, 'A')].reduce((sum, digit) => (sum << 6) | DIGITS.indexOf(digit), 0);
    return String.fromCharCode(bits >> 16, (bits >> 8) & 255, bits & 255).slice(0, group.length - 1);
  });
}

function inGroups(text: string, size: number, convert: (group: string) => string): string {
  const converted = new TextBuilder();
  for (let start = 0; start < text.length; start += size) converted.add(convert(text.slice(start, start + size)));
  return converted.text;
}
