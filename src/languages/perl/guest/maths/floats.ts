/** The parts of C's maths that work on a double's bits, and so have one exact answer. */

const view = new DataView(new ArrayBuffer(8));
const FRACTION_BITS = 52n;
const MIN_EXPONENT = -1074;
/** Scaling by more than this takes any double to zero or infinity. */
const MAX_SCALE = 2200;

function bitsOf(x: number): bigint {
  view.setFloat64(0, x);
  return view.getBigUint64(0);
}

/** A finite `x` as a whole number times a power of two. */
function split(x: number): [whole: bigint, exponent: number] {
  const bits = bitsOf(Math.abs(x));
  const biased = Number(bits >> FRACTION_BITS);
  const whole = BigInt.asUintN(Number(FRACTION_BITS), bits) | (biased === 0 ? 0n : 1n << FRACTION_BITS);
  return [x < 0 ? -whole : whole, Math.max(biased - 1, 0) + MIN_EXPONENT];
}

/** The nearest double, by way of decimal text, which is read with one correct rounding. */
function join(whole: bigint, exponent: number): number {
  return exponent >= 0 ? Number(whole << BigInt(exponent)) : Number(`${whole * 5n ** BigInt(-exponent)}e${exponent}`);
}

function isOrdinary(x: number): boolean {
  return x !== 0 && Number.isFinite(x);
}

export function signbit(x: number): number {
  return Number(bitsOf(x) >> 63n);
}

export function copysign(x: number, sign: number): number {
  return signbit(sign) ? -Math.abs(x) : Math.abs(x);
}

export function logb(x: number): number {
  if (!isOrdinary(x)) return Math.log2(Math.abs(x));
  const [whole, exponent] = split(Math.abs(x));
  return whole.toString(2).length - 1 + exponent;
}

export function ldexp(x: number, scale: number): number {
  if (!isOrdinary(x)) return x;
  const [whole, exponent] = split(x);
  return join(whole, exponent + Math.min(Math.max(Math.trunc(scale) || 0, -MAX_SCALE), MAX_SCALE));
}

export function fma(x: number, y: number, z: number): number {
  if (!isOrdinary(x) || !isOrdinary(y) || z === 0) return x * y + z;
  if (!Number.isFinite(z)) return z;
  const [[a, aExponent], [b, bExponent], [c, cExponent]] = [split(x), split(y), split(z)];
  const exponent = Math.min(aExponent + bExponent, cExponent);
  return join(((a * b) << BigInt(aExponent + bExponent - exponent)) + (c << BigInt(cExponent - exponent)), exponent);
}

export function nextafter(x: number, towards: number): number {
  if (Number.isNaN(x) || Number.isNaN(towards)) return Number.NaN;
  if (x === towards) return towards;
  if (x === 0) return copysign(Number.MIN_VALUE, towards);
  view.setBigUint64(0, bitsOf(x) + (towards > x === x > 0 ? 1n : -1n));
  return view.getFloat64(0);
}

/** Halves go away from zero. */
export function round(x: number): number {
  return copysign(Math.round(Math.abs(x)), x);
}

/** Halves go to the even neighbour. */
export function rint(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * round(x / 2) : round(x);
}

/** What is left of `x` after taking the nearest multiple of `y`. */
export function remainder(x: number, y: number): number {
  const divisor = Math.abs(y);
  const rest = Math.abs(x % y);
  const quotientIsOdd = Math.abs(x % (2 * y)) >= divisor;
  const roundsUp = rest > divisor - rest || (rest === divisor - rest && quotientIsOdd);
  return (roundsUp ? rest - divisor : rest) * copysign(1, x);
}

/** `Math.hypot` scales by division, and so misses whole answers. Powers of two scale exactly. */
export function hypot(x: number, y: number): number {
  if (!isOrdinary(x) || !isOrdinary(y)) return Math.hypot(x, y);
  const scale = logb(Math.max(Math.abs(x), Math.abs(y)));
  const [a, b] = [ldexp(Math.max(Math.abs(x), Math.abs(y)), -scale), ldexp(Math.min(Math.abs(x), Math.abs(y)), -scale)];
  const root = Math.sqrt(a * a + b * b);
  const excess = fma(root, root, -(a * a)) - fma(a, a, -(a * a));
  return ldexp(root - fma(-b, b, excess) / (2 * root), scale);
}
