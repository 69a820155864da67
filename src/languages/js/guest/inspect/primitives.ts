import {
  charCodeAt,
  contains,
  matches,
  padStart,
  sameValue,
  slice,
  toRadix,
  toText,
  toUpperCase,
} from '../intrinsics.ts';
import { TextBuilder } from '../text-builder.ts';

const MAX_STRING_LENGTH = 10_000;
const NAMED_ESCAPES = { __proto__: null, '\b': 'b', '\t': 't', '\n': 'n', '\f': 'f', '\r': 'r', '\\': '\\' };

export function showPrimitive(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'string') return sameValue(value, -0) ? '-0' : toText(value);
  if (value.length <= MAX_STRING_LENGTH) return quoted(value);
  return quoted(slice(value, 0, MAX_STRING_LENGTH)) + more(value.length - MAX_STRING_LENGTH, 'character');
}

export function showKey(key: string | symbol, enumerable: boolean): string {
  if (typeof key === 'symbol' || !enumerable) return enumerable ? toText(key) : `[${toText(key)}]`;
  if (key === '__proto__') return "['__proto__']";
  return matches(/^[a-zA-Z_]\w*$/, key) ? key : showPrimitive(key);
}

export function more(count: number, noun: string): string {
  return `... ${count} more ${noun}${count === 1 ? '' : 's'}`;
}

export function hex(code: number): string {
  return padStart(toRadix(code, 16), 2, '0');
}

function quoted(text: string): string {
  const quote = quoteFor(text);
  if (!matches(/[\p{Cc}\p{Cs}'\\]/u, text)) return quote + text + quote;
  const body = new TextBuilder();
  for (let index = 0; index < text.length; index++) {
    const character = text[index] as string;
    const code = charCodeAt(text, index);
    const name = character === quote ? quote : NAMED_ESCAPES[character as '\n'];
    if (name !== undefined) body.add(`\\${name}`);
    else if (code < 0x20 || (code >= 0x7f && code < 0xa0)) body.add(`\\x${toUpperCase(hex(code))}`);
    else if (code >> 11 !== 0x1b) body.add(character);
    else if (startsPair(text, index)) body.add(character + text[++index]);
    else body.add(`\\u${hex(code)}`);
  }
  return quote + body.text + quote;
}

/** Whether a high surrogate stands at `index` and a low one after it. */
export function startsPair(text: string, index: number): boolean {
  return charCodeAt(text, index) >> 10 === 0x36 && charCodeAt(text, index + 1) >> 10 === 0x37;
}

function quoteFor(text: string): string {
  if (!contains(text, "'")) return "'";
  if (!contains(text, '"')) return '"';
  return contains(text, '`') || contains(text, '${') ? "'" : '`';
}
