/** The parts of C's maths that work on a double's bits, and so have one exact answer. */

const view = new DataView(new ArrayBuffer(8));
const FRACTION_BITS = 52n;
const [BIAS, MIN_NORMAL_EXPONENT, MIN_EXPONENT] = [1023, -1022, -1074];
const SMALLEST_NORMAL = 2 ** MIN_NORMAL_EXPONENT;
/** Scaling by more than this takes any double to zero or infinity. */
const MAX_SCALE = 2200;
/** Cuts a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;
/** Between these sizes, neither a product nor its error overflows or underflows. */
const [LEAST_MODEST, MOST_MODEST] = [2 ** -400, 2 ** 400];

function isOrdinary(x: number): boolean {
  return x !== 0 && Number.isFinite(x);
}

function isModest(x: number): boolean {
  return Math.abs(x) > LEAST_MODEST && Math.abs(x) < MOST_MODEST;
}

/** What `sum`, which is `a + b` rounded, lacks of the true sum. */
export function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** What `product`, which is `a * b` rounded, lacks of the true product. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

export function signbit(x: number): number {
  view.setFloat64(0, x);
  return view.getUint8(0) >> 7;
}

export function copysign(x: number, sign: number): number {
  return signbit(sign) ? -Math.abs(x) : Math.abs(x);
}

export function logb(x: number): number {
  if (!isOrdinary(x)) return Math.log2(Math.abs(x));
  if (Math.abs(x) < SMALLEST_NORMAL) return logb(x * 2 ** 64) - 64;
  view.setFloat64(0, Math.abs(x));
  return (view.getUint32(0) >>> 20) - BIAS;
}

/** For an exponent that a normal double can have. */
function powerOfTwo(exponent: number): number {
  view.setUint32(0, (exponent + BIAS) << 20);
  view.setUint32(4, 0);
  return view.getFloat64(0);
}

export function ldexp(x: number, scale: number): number {
  if (!isOrdinary(x)) return x;
  const steps = Math.min(Math.max(Math.trunc(scale) || 0, -MAX_SCALE), MAX_SCALE);
  if (steps > BIAS) return ldexp(x * powerOfTwo(BIAS), steps - BIAS);
  if (steps >= MIN_NORMAL_EXPONENT) return x * powerOfTwo(steps);
  // Only the last step may round, so this one leaves it more than a double's digits.
  return ldexp(x * powerOfTwo(MIN_NORMAL_EXPONENT + 53), steps - MIN_NORMAL_EXPONENT - 53);
}

/** A finite `x` as a whole number times a power of two. */
function split(x: number): [whole: bigint, exponent: number] {
  view.setFloat64(0, Math.abs(x));
  const bits = view.getBigUint64(0);
  const biased = Number(bits >> FRACTION_BITS);
  const whole = BigInt.asUintN(Number(FRACTION_BITS), bits) | (biased === 0 ? 0n : 1n << FRACTION_BITS);
  return [x < 0 ? -whole : whole, Math.max(biased - 1, 0) + MIN_EXPONENT];
}

/** In whole numbers, and back by way of decimal text, which is read with one correct rounding. */
function exactFma(x: number, y: number, z: number): number {
  const [[a, aExponent], [b, bExponent], [c, cExponent]] = [split(x), split(y), split(z)];
  const exponent = Math.min(aExponent + bExponent, cExponent);
  const whole = ((a * b) << BigInt(aExponent + bExponent - exponent)) + (c << BigInt(cExponent - exponent));
  return exponent >= 0 ? Number(whole << BigInt(exponent)) : Number(`${whole * 5n ** BigInt(-exponent)}e${exponent}`);
}

export function fma(x: number, y: number, z: number): number {
  if (!isOrdinary(x) || !isOrdinary(y) || z === 0) return x * y + z;
  if (!Number.isFinite(z)) return z;
  if (!isModest(x) || !isModest(y) || !isModest(z)) return exactFma(x, y, z);
  const product = x * y;
  const sum = product + z;
  const first = productError(x, y, product);
  const second = sumError(product, z, sum);
  // The errors are added with rounding to an odd last bit, after which rounding again does no harm.
  const errors = first + second;
  const lost = sumError(first, second, errors);
  view.setFloat64(0, errors);
  return sum + (lost === 0 || view.getUint8(7) & 1 ? errors : nextafter(errors, lost * Number.POSITIVE_INFINITY));
}

export function nextafter(x: number, towards: number): number {
  if (Number.isNaN(x) || Number.isNaN(towards)) return Number.NaN;
  if (x === towards) return towards;
  if (x === 0) return copysign(Number.MIN_VALUE, towards);
  view.setFloat64(0, x);
  const low = view.getUint32(4) + (towards > x === x > 0 ? 1 : -1);
  view.setUint32(0, view.getUint32(0) + Math.floor(low / 2 ** 32));
  view.setUint32(4, low);
  return view.getFloat64(0);
}

/** Halves go away from zero. */
export function round(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

/** Halves go to the even neighbour. */
export function rint(x: number): number {
  return Math.abs(x - Math.trunc(x)) === 0.5 ? 2 * round(x / 2) : round(x);
}

/** What is left of `x` after taking the nearest multiple of `y`. */
export function remainder(x: number, y: number): number {
  const divisor = Math.abs(y);
  const rest = Math.abs(x % y);
  const roundsUp = rest > divisor - rest || (rest === divisor - rest && Math.abs(x % (2 * y)) >= divisor);
  return (roundsUp ? rest - divisor : rest) * copysign(1, x);
}

/** `Math.hypot` scales by division, and so misses whole answers. Powers of two scale exactly. */
export function hypot(x: number, y: number): number {
  if (!isOrdinary(x) || !isOrdinary(y)) return Math.hypot(x, y);
  const larger = Math.max(Math.abs(x), Math.abs(y));
  const scale = isModest(larger) ? 0 : logb(larger);
  const a = ldexp(larger, -scale);
  const b = ldexp(Math.min(Math.abs(x), Math.abs(y)), -scale);
  const root = Math.sqrt(a * a + b * b);
  const errors = productError(root, root, root * root) - productError(a, a, a * a) - productError(b, b, b * b);
  const difference = root * root - a * a;
  const excess = difference - b * b + (errors + sumError(root * root, -(a * a), difference));
  return ldexp(root - excess / (2 * root), scale);
}
