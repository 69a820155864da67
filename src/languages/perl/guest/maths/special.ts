/** The error, gamma and Bessel functions, summed in 60 digits so that all 15 that Perl prints are right. */
import { Decimal } from 'decimal.js';

const Wide = Decimal.clone({ precision: 60 });
const NEGLIGIBLE = 1e-45;
const PI = new Wide('3.14159265358979323846264338327950288419716939937510582097494');
const EULER_GAMMA = new Wide('0.577215664901532860606512090082402431042159335939923598805767');
/** B(2k) / (2k (2k - 1)), the coefficients of Stirling's series. */
const STIRLING = [12, -360, 1260, -1680, 1188, -360360 / 691, 156, -122400 / 3617].map((inverse) => 1 / inverse);
const STIRLING_FROM = 60;
const ERFC_ASYMPTOTIC_FROM = 7;
const BESSEL_ASYMPTOTIC_FROM = 30;

/** `new Wide(x)` would take the shortest decimal that reads back as `x`, not its true value. */
function wide(x: number): Decimal {
  return new Wide(x.toPrecision(60));
}

/** The terms of a series, each made from the one before, until they stop mattering or an asymptotic one turns to grow. */
function terms(next: (previous: Decimal, k: number) => Decimal, { asymptotic = false } = {}): Decimal[] {
  const found = [];
  for (let term = new Wide(1); term.abs().gt(NEGLIGIBLE); ) {
    found.push(term);
    const following = next(term, found.length);
    if (asymptotic && following.abs().gt(term.abs())) break;
    term = following;
  }
  return found;
}

function wideErf(x: number): Decimal {
  const twiceSquare = wide(x).pow(2).times(2);
  const gaussian = twiceSquare.div(-2).exp().div(PI.sqrt());
  return gaussian.times(wide(2 * x)).times(Wide.sum(...terms((term, k) => term.times(twiceSquare).div(2 * k + 1))));
}

export function erf(x: number): number {
  if (x === 0 || !(Math.abs(x) < ERFC_ASYMPTOTIC_FROM)) return Math.sign(x);
  return wideErf(x).toNumber();
}

export function erfc(x: number): number {
  if (!(x > -ERFC_ASYMPTOTIC_FROM && x < 28)) return 1 - Math.sign(x);
  if (x < ERFC_ASYMPTOTIC_FROM) return wideErf(x).neg().plus(1).toNumber();
  const square = wide(x).pow(2);
  const series = terms((term, k) => term.times(0.5 - k).div(square), { asymptotic: true });
  return Wide.sum(...series)
    .times(square.neg().exp())
    .div(PI.sqrt().times(wide(x)))
    .toNumber();
}

/** The logarithm of |Γ(x)|, for any finite `x` but a pole. */
function wideLogGamma(x: Decimal): Decimal {
  if (x.isNegative()) {
    const sine = PI.times(x.mod(1)).sin().abs();
    return PI.div(sine)
      .ln()
      .minus(wideLogGamma(x.neg().plus(1)));
  }
  let [z, skipped] = [x, new Wide(1)];
  for (; z.lt(STIRLING_FROM); z = z.plus(1)) skipped = skipped.times(z);
  const correction = Wide.sum(...STIRLING.map((coefficient, k) => z.pow(-2 * k - 1).times(wide(coefficient))));
  return z.minus(0.5).times(z.ln()).minus(z).plus(PI.times(2).sqrt().div(skipped).ln()).plus(correction);
}

export function lgamma(x: number): number {
  if (!Number.isFinite(x)) return Math.abs(x);
  if (x <= 0 && Number.isInteger(x)) return Infinity;
  return x === 1 || x === 2 ? 0 : wideLogGamma(wide(x)).toNumber();
}

export function tgamma(x: number): number {
  if (x === 0) return 1 / x;
  if (Number.isNaN(x) || (x < 0 && Math.floor(x) === x)) return Number.NaN;
  if (x > 172) return Infinity;
  const sign = x < 0 && Math.floor(x) % 2 !== 0 ? -1 : 1;
  return sign * wideLogGamma(wide(x)).exp().toNumber();
}

/** J and Y of order 0 or 1, from their power series. */
function besselNear(order: number, x: number): [j: Decimal, y: Decimal] {
  const half = wide(x).div(2);
  const step = half.pow(2).neg();
  const series = terms((term, k) => term.times(step).div(k * (k + order)));
  let harmonics = new Wide(order);
  const weighted = series.map((term, k) => {
    if (k > 0) harmonics = harmonics.plus(new Wide(2 * k + order).div(k * (k + order)));
    return term.times(harmonics);
  });
  const j = Wide.sum(...series).times(half.pow(order));
  const y = j
    .times(half.ln().plus(EULER_GAMMA).times(2))
    .minus(Wide.sum(...weighted).times(half.pow(order)))
    .minus(new Wide(order).div(half));
  return [j, y.div(PI)];
}

/** J and Y of order 0 or 1, from Hankel's expansion. */
function besselFar(order: number, x: number): [j: Decimal, y: Decimal] {
  const z = wide(x);
  const series = terms((term, k) => term.times(4 * order - (2 * k - 1) ** 2).div(z.times(8 * k)), { asymptotic: true });
  const signed = series.map((term, k) => (k % 4 < 2 ? term : term.neg()));
  const p = Wide.sum(...signed.filter((_, k) => k % 2 === 0));
  const q = Wide.sum(0, ...signed.filter((_, k) => k % 2 === 1));
  // Beyond 1e30 the digits of π run out, but a double's own sine is good enough there.
  const angle = x < 1e30 ? z.mod(PI.times(2)) : wide(Math.atan2(Math.sin(x), Math.cos(x)));
  const phase = angle.minus(PI.times(order / 2 + 0.25));
  const [sine, cosine, size] = [phase.sin(), phase.cos(), PI.times(z).div(2).sqrt()];
  return [p.times(cosine).minus(q.times(sine)).div(size), p.times(sine).plus(q.times(cosine)).div(size)];
}

/** J (`kind` 0) or Y (`kind` 1) of any order, by the recurrence that both obey. */
function besselUpwards(kind: 0 | 1, order: number, x: number): number {
  const bessel = x < BESSEL_ASYMPTOTIC_FROM ? besselNear : besselFar;
  if (order < 2) return bessel(order, x)[kind].toNumber();
  const z = wide(x);
  let [lower, upper] = [bessel(0, x)[kind], bessel(1, x)[kind]];
  for (let k = 1; k < order && upper.abs().lt(Number.MAX_VALUE); k++) {
    [lower, upper] = [
      upper,
      upper
        .times(2 * k)
        .div(z)
        .minus(lower),
    ];
  }
  return upper.toNumber();
}

export function jn(n: number, x: number): number {
  const order = Math.abs(n | 0);
  const sign = order % 2 === 1 && n < 0 !== x < 0 ? -1 : 1;
  const size = Math.abs(x);
  if (Number.isNaN(x)) return x;
  if (size === 0 || size === Infinity) return size === 0 && order === 0 ? 1 : 0;
  if (order <= Math.max(size, 1)) return sign * besselUpwards(0, order, size);

  // Past `x` the recurrence is only stable downwards, as ratios of neighbouring orders.
  const [z, anchor] = [wide(size), Math.floor(size)];
  let [ratio, product] = [new Wide(0), new Wide(1)];
  for (let k = 2 * order + 30; k > anchor; k--) {
    ratio = z.div(
      z
        .times(ratio)
        .neg()
        .plus(2 * k),
    );
    if (k <= order) product = product.times(ratio);
  }
  return sign * product.times(wide(besselUpwards(0, anchor, size))).toNumber();
}

export function yn(n: number, x: number): number {
  const order = Math.abs(n | 0);
  const sign = order % 2 === 1 && n < 0 ? -1 : 1;
  if (!(x >= 0)) return Number.NaN;
  if (x === 0 || x === Infinity) return x === 0 ? sign * -Infinity : 0;
  return sign * besselUpwards(1, order, x);
}
