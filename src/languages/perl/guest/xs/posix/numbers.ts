import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { Span } from '../../c/xs/layout.ts';
import { type Scalars, UNDEF } from '../../c/xs/scalars.ts';
import { ldexp } from '../../maths/floats.ts';
import { digitAt, NO_DIGIT } from '../digits.ts';
import type { XsFunction, XsModule } from '../types.ts';

const [PLUS, MINUS, POINT, ZERO, LOWER_X, LOWER_CASE] = [0x2b, 0x2d, 0x2e, 0x30, 0x78, 0x20];
const [LONG_MIN, LONG_MAX, ULONG_MAX] = [-(2n ** 63n), 2n ** 63n - 1n, 2n ** 64n - 1n];
const SMALLEST_NORMAL = 2 ** -1022;
/** A number of so many digits is exact as a double, and so is a power of ten to divide it by. */
const MAX_PLAIN_DIGITS = 15;
/** Far more digits than can change a double's rounding, and few enough for a BigInt. */
const MAX_HEX_DIGITS = 64;
const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i;
const HEXADECIMAL = /^([-+]?)0x(?=\.?[\da-f])0*([\da-f]*)\.?([\da-f]*)(?:p([-+]?\d+))?/i;
const NAMED = /^[-+]?(?:(inf)(?:inity)?|nan(?:\(\w*\))?)/i;

function afterSpaces(scalars: Scalars, text: Span): number {
  for (let position = 0; ; position++) {
    const byte = scalars.byteAt(text, position);
    if (byte !== 0x20 && (byte < 9 || byte > 13)) return position;
  }
}

/** In list context, the number is followed by how many bytes of the C string were left. */
function withRest({ calls, scalars }: Api, number: Sv, text: Span, position: number): Sv | Sv[] {
  if (!calls.wantsList) return number;
  let end = position;
  while (scalars.byteAt(text, end)) end++;
  return [number, scalars.newInteger(end - position)];
}

/** `fit` gives the result for a number of any size, or nothing if that is out of range. */
function integerParser(fit: (number: bigint) => bigint | undefined, limit: (negative: boolean) => bigint): XsFunction {
  return (api: Api, string: Sv, wanted?: Sv): Sv | Sv[] => {
    const { scalars } = api;
    let base = wanted ? scalars.int(wanted) : 0;
    const text = scalars.span(string);
    if (base < 0 || base === 1 || base > NO_DIGIT) {
      api.setErrno('EINVAL');
      return api.calls.wantsList ? [UNDEF, UNDEF] : UNDEF;
    }
    let first = afterSpaces(scalars, text);
    const negative = scalars.byteAt(text, first) === MINUS;
    if (negative || scalars.byteAt(text, first) === PLUS) first++;
    const startsWithZero = scalars.byteAt(text, first) === ZERO;
    const hasPrefix = startsWithZero && (scalars.byteAt(text, first + 1) | LOWER_CASE) === LOWER_X;
    if (hasPrefix && (base === 0 || base === 16) && digitAt(scalars, text, first + 2) < 16) {
      base = 16;
      first += 2;
    }
    base ||= startsWithZero ? 8 : 10;

    let end = first;
    let size = 0;
    for (let digit = digitAt(scalars, text, end); digit < base; digit = digitAt(scalars, text, ++end)) {
      size = size * base + digit;
    }
    const rest = end === first ? 0 : end;
    if (!negative && size <= Number.MAX_SAFE_INTEGER) return withRest(api, api.integerResult(size), text, rest);

    let exact = 0n;
    for (let position = first; position < end && exact <= ULONG_MAX; position++) {
      exact = exact * BigInt(base) + BigInt(digitAt(scalars, text, position));
    }
    const number = fit(negative ? -exact : exact);
    if (number === undefined) api.setErrno('ERANGE');
    return withRest(api, api.integerResult(number ?? limit(negative)), text, rest);
  };
}

/** The usual text, such as `-12.5`, without the cost of a pattern. NaN for any other. */
function plainDouble(scalars: Scalars, text: Span): number {
  const first = scalars.byteAt(text, 0) === MINUS ? 1 : 0;
  let digits = 0;
  let divisor = 0;
  if (text.length - first > MAX_PLAIN_DIGITS || digitAt(scalars, text, first) > 9) return Number.NaN;
  for (let position = first; position < text.length; position++) {
    const digit = digitAt(scalars, text, position);
    if (digit <= 9) {
      digits = 10 * digits + digit;
      divisor *= 10;
    } else if (divisor === 0 && scalars.byteAt(text, position) === POINT) divisor = 1;
    else return Number.NaN;
  }
  return (first ? -digits : digits) / (divisor || 1);
}

/** Gives the number at the start of a text, how many bytes it has, and whether it is out of range. */
function parseDouble(text: string): [number: number, length: number, isOutOfRange: boolean] {
  const isOutOfRange = (size: number): boolean => size === Number.POSITIVE_INFINITY || size < SMALLEST_NORMAL;
  const hexadecimal = HEXADECIMAL.exec(text);
  if (hexadecimal) {
    const [whole, sign, before = '', after = '', exponent = '0'] = hexadecimal;
    const digits = `${before}${after}`.replace(/^0+/, '');
    const kept = digits.slice(0, MAX_HEX_DIGITS);
    const shift = Number(exponent) + 4 * (digits.length - kept.length - after.length);
    const size = ldexp(Number(BigInt(`0x0${kept}`)), shift);
    return [sign === '-' ? -size : size, whole.length, digits !== '' && isOutOfRange(size)];
  }
  const decimal = DECIMAL.exec(text)?.[0];
  if (decimal) {
    const number = Number(decimal);
    return [number, decimal.length, isOutOfRange(Math.abs(number)) && /^[^e]*[1-9]/i.test(decimal)];
  }
  const named = NAMED.exec(text);
  if (!named) return [0, 0, false];
  const size = named[1] ? Number.POSITIVE_INFINITY : Number.NaN;
  return [text.startsWith('-') ? -size : size, named[0].length, false];
}

function strtod(api: Api, string: Sv): Sv | Sv[] {
  const { scalars } = api;
  const text = scalars.span(string);
  const plain = plainDouble(scalars, text);
  if (!Number.isNaN(plain)) return withRest(api, api.numberResult(plain), text, text.length);
  const first = afterSpaces(scalars, text);
  const [number, length, isOutOfRange] = parseDouble(scalars.binary(text).slice(first));
  if (isOutOfRange) api.setErrno('ERANGE');
  return withRest(api, api.numberResult(number), text, length && first + length);
}

export const POSIX_NUMBERS: XsModule = {
  'strtod(str)': strtod,
  'strtold(str)': strtod,
  'strtol(str, base = 0)': integerParser(
    (number) => (number >= LONG_MIN && number <= LONG_MAX ? number : undefined),
    (negative) => (negative ? LONG_MIN : LONG_MAX),
  ),
  'strtoul(str, base = 0)': integerParser(
    (number) => (number >= -ULONG_MAX && number <= ULONG_MAX ? BigInt.asUintN(64, number) : undefined),
    () => ULONG_MAX,
  ),
};
