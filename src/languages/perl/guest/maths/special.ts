/** The error and gamma functions, computed in about 32 digits so that all 15 that Perl prints are right. */
import { tabulated } from './tabulated.ts';
import { PI, sum, Wide, wide } from './wide.ts';

const ROOT_PI = PI.sqrt();
const LOG_ROOT_TWO_PI = PI.times(2).ln().div(2);
/** B(2k) / (2k (2k - 1)), the coefficients of Stirling's series, as fractions. */
const STIRLING = [
  [1, 12],
  [-1, 360],
  [1, 1260],
  [-1, 1680],
  [1, 1188],
  [-691, 360360],
  [1, 156],
  [-3617, 122400],
  [43867, 244188],
].map(([numerator = 0, denominator = 1]) => wide(numerator).div(denominator));
const STIRLING_FROM = 40;
const ERFC_FRACTION_FROM = 3;
const ERFC_FRACTION_DEPTH = 130;
/** From these sizes on, the function has reached its limit as far as a double can tell. */
const [ERF_IS_ONE, ERFC_IS_ZERO, GAMMA_OVERFLOWS, GAMMA_UNDERFLOWS] = [6, 28, 172, -200];
/** Below this size, only the first term of a series matters. */
const TINY = 2 ** -60;

/** e^(-x²) / √π */
function gaussian(x: number): Wide {
  return wide(x).times(-x).exp().div(ROOT_PI);
}

function erfBySeries(x: number): Wide {
  const twiceSquare = wide(x).times(2 * x);
  return sum((term, k) => term.times(twiceSquare).div(2 * k + 1)).times(gaussian(x).times(2 * x));
}

function erfcByFraction(x: number): Wide {
  let tail = wide(x);
  for (let k = ERFC_FRACTION_DEPTH; k > 0; k--) tail = new Wide(k / 2).div(tail).plus(x);
  return gaussian(x).div(tail);
}

const positiveErf = tabulated((x) => (x < ERFC_FRACTION_FROM ? erfBySeries(x) : erfcByFraction(x).neg().plus(1)));
const anyErfc = tabulated((x) => {
  if (Math.abs(x) < ERFC_FRACTION_FROM) return erfBySeries(x).neg().plus(1);
  return x > 0 ? erfcByFraction(x) : erfcByFraction(-x).neg().plus(2);
});

export function erf(x: number): number {
  if (Math.abs(x) < TINY) return (2 / ROOT_PI.high) * x;
  return Math.sign(x) * (Math.abs(x) < ERF_IS_ONE ? positiveErf(Math.abs(x)) : 1);
}

export function erfc(x: number): number {
  if (Math.abs(x) < TINY) return 1;
  return x > -ERF_IS_ONE && x < ERFC_IS_ZERO ? anyErfc(x) : 1 - Math.sign(x);
}

/** The logarithm of |Γ(x)|. */
function logGamma(x: Wide): Wide {
  if (x.high < 0) {
    const [sine] = PI.times(x.high - Math.round(x.high)).sineAndCosine();
    if (sine.high === 0) return wide(Number.POSITIVE_INFINITY);
    const size = sine.high < 0 ? sine.neg() : sine;
    return PI.ln()
      .minus(size.ln())
      .minus(logGamma(x.neg().plus(1)));
  }
  let [z, skipped] = [x, wide(1)];
  for (; z.high < STIRLING_FROM; z = z.plus(1)) skipped = skipped.times(z);
  const inverseSquare = wide(1).div(z).div(z);
  const correction = STIRLING.reduceRight((total, coefficient) => total.times(inverseSquare).plus(coefficient));
  return z.minus(0.5).times(z.ln()).minus(z).plus(LOG_ROOT_TWO_PI).minus(skipped.ln()).plus(correction.div(z));
}

const anyLogGamma = tabulated((x) => logGamma(wide(x)));
const anyGamma = tabulated((x) => {
  const logarithm = logGamma(wide(x));
  const size = Number.isFinite(logarithm.high) ? logarithm.exp() : logarithm;
  return x < 0 && Math.floor(x) % 2 !== 0 ? size.neg() : size;
});

export function lgamma(x: number): number {
  if (!Number.isFinite(x)) return Math.abs(x);
  if (x <= 0 && Number.isInteger(x)) return Number.POSITIVE_INFINITY;
  if (Math.abs(x) < TINY) return -Math.log(Math.abs(x));
  if (x > 1 / TINY) return wide(x).ln().minus(1).times(x).high;
  return x === 1 || x === 2 ? 0 : anyLogGamma(x);
}

export function tgamma(x: number): number {
  if (Math.abs(x) < TINY) return 1 / x;
  if (Number.isNaN(x) || (x < 0 && Math.floor(x) === x)) return Number.NaN;
  if (x < GAMMA_UNDERFLOWS) return Math.floor(x) % 2 === 0 ? 0 : -0;
  return x > GAMMA_OVERFLOWS ? Number.POSITIVE_INFINITY : anyGamma(x);
}
