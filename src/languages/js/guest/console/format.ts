import { DEFAULT_DEPTH } from '../inspect/index.ts';
import { showPrimitive } from '../inspect/primitives.ts';
import {
  descriptorOf,
  getPrototypeOf,
  indexOf,
  isObject,
  matches,
  parseInteger,
  parseNumber,
  slice,
  sourceOf,
  toJson,
  toNumber,
  toText,
} from '../intrinsics.ts';

export type Show = (value: unknown, depth: number) => string;

const { toPrimitive } = Symbol;

/** The line that `console.log` prints for these arguments. */
export function format(args: unknown[], show: Show): string {
  let line = '';
  let next = 0;
  const template = args.length > 1 ? args[0] : undefined;
  if (typeof template === 'string') {
    let copied = 0;
    next = 1;
    for (let at = indexOf(template, '%'); at >= 0 && at + 1 < template.length; at = indexOf(template, '%', at + 2)) {
      const letter = template[at + 1] as string;
      const text = letter === '%' ? '%' : next < args.length ? substitute(letter, args[next], show) : null;
      if (text === null) continue;
      if (letter !== '%') next++;
      line += slice(template, copied, at) + text;
      copied = at + 2;
    }
    line += slice(template, copied);
  }
  for (; next < args.length; next++) {
    const value = args[next];
    line += (next > 0 ? ' ' : '') + (typeof value === 'string' ? value : show(value, DEFAULT_DEPTH));
  }
  return line;
}

function substitute(letter: string, value: unknown, show: Show): string | null {
  switch (letter) {
    case 's':
      if (typeof value === 'string' || typeof value === 'function') return toText(value);
      return isObject(value) && hasOwnConversion(value) ? toText(value) : show(value, 0);
    case 'd':
      return typeof value === 'bigint' ? showPrimitive(value) : numeric(value, toNumber);
    case 'i':
      return typeof value === 'bigint' ? showPrimitive(value) : numeric(value, parseInteger);
    case 'f':
      return numeric(value, parseNumber);
    case 'j':
      return json(value);
    case 'o':
      return show(value, 4);
    case 'O':
      return show(value, DEFAULT_DEPTH);
    case 'c':
      return '';
    default:
      return null;
  }
}

function numeric(value: unknown, convert: (text: string) => number): string {
  return typeof value === 'symbol' ? 'NaN' : showPrimitive(convert(value as string));
}

function json(value: unknown): string {
  try {
    return toText(toJson(value));
  } catch (error) {
    if (isObject(error) && matches(/circular structure/, toText(error.message))) return '[Circular]';
    throw error;
  }
}

/** Whether the snippet, and not the language, says how this object becomes a string. */
function hasOwnConversion(value: object): boolean {
  for (let link: object | null = value; link !== null; link = getPrototypeOf(link)) {
    const convert: unknown = (descriptorOf(link, toPrimitive) ?? descriptorOf(link, 'toString'))?.value;
    if (typeof convert === 'function') return !matches(/\[native code\] \}$/, sourceOf(convert));
  }
  return false;
}
