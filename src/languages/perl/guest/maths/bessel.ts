/** The Bessel functions, computed in about 32 digits so that all 15 that Perl prints are right. */
import { tabulated } from './tabulated.ts';
import { NEGLIGIBLE, PI, Wide, wide } from './wide.ts';

type Kind = 'j' | 'y';
type Pair = Record<Kind, Wide>;

const EULER_GAMMA = new Wide(0.5772156649015329, -4.942915152430645e-18);
/** Here the power series has lost as many digits as the asymptotic one lacks. */
const ASYMPTOTIC_FROM = 23;
/** Tables are kept for the lowest orders, and for sizes at which a piece holds only a part of a wave. */
const [MAX_TABULATED_ORDER, LEAST_TABULATED, MOST_TABULATED] = [7, 2 ** -30, 256];

/** For order 0 or 1, from the power series. */
function near(order: number, x: number): Pair {
  const half = wide(x / 2);
  const step = half.times(half).neg();
  let [plain, weighted, harmonics] = [wide(1), wide(order), wide(order)];
  for (let [term, k] = [wide(1), 1]; Math.abs(term.high) > NEGLIGIBLE; k++) {
    term = term.times(step).div(k * (k + order));
    harmonics = harmonics.plus(wide(2 * k + order).div(k * (k + order)));
    plain = plain.plus(term);
    weighted = weighted.plus(term.times(harmonics));
  }
  const factor = order === 0 ? wide(1) : half;
  const logarithm = wide(x).ln().minus(wide(2).ln()).plus(EULER_GAMMA).times(2);
  const y = plain.times(logarithm).minus(weighted).times(factor);
  return { j: plain.times(factor), y: (order === 0 ? y : y.minus(wide(2).div(x))).div(PI) };
}

/** For order 0 or 1, from Hankel's expansion, which is summed until its terms turn to grow. */
function far(order: number, x: number): Pair {
  let [p, q] = [wide(0), wide(0)];
  for (let [term, k] = [wide(1), 0]; Math.abs(term.high) > NEGLIGIBLE && k < 2 * x; k++) {
    const signed = k % 4 < 2 ? term : term.neg();
    if (k % 2 === 0) p = p.plus(signed);
    else q = q.plus(signed);
    term = term
      .times(4 * order - (2 * k + 1) ** 2)
      .div(8 * (k + 1))
      .div(x);
  }
  // The phase is x less one or three eighths of a turn. These are √2 times its sine and cosine.
  const [s, c] = wide(x).sineAndCosine();
  const [sine, cosine] = order === 0 ? [s.minus(c), s.plus(c)] : [s.plus(c).neg(), s.minus(c)];
  const size = PI.sqrt().times(wide(x).sqrt());
  return { j: p.times(cosine).minus(q.times(sine)).div(size), y: p.times(sine).plus(q.times(cosine)).div(size) };
}

/** By the recurrence that both kinds obey. */
function upwards(kind: Kind, order: number, x: number): Wide {
  const lowest = x < ASYMPTOTIC_FROM ? near : far;
  if (order < 2) return lowest(order, x)[kind];
  let [lower, upper] = [lowest(0, x)[kind], lowest(1, x)[kind]];
  for (let k = 1; k < order && Number.isFinite(upper.high); k++) {
    [lower, upper] = [
      upper,
      wide(2 * k)
        .div(x)
        .times(upper)
        .minus(lower),
    ];
  }
  return upper;
}

function compute(kind: Kind, order: number, x: number): Wide {
  if (kind === 'y' || order <= Math.max(x, 1)) return upwards(kind, order, x);
  // Past `x` the recurrence of J is only stable downwards, as ratios of neighbouring orders.
  const anchor = Math.floor(x);
  let [ratio, product] = [wide(0), wide(1)];
  for (let k = 2 * order + 30; k > anchor; k--) {
    ratio = wide(x).div(ratio.times(-x).plus(2 * k));
    if (k <= order) product = product.times(ratio);
  }
  return product.times(upwards('j', anchor, x));
}

function tablesOf(kind: Kind): ((x: number) => number)[] {
  return Array.from({ length: MAX_TABULATED_ORDER + 1 }, (_, order) => tabulated((x) => compute(kind, order, x)));
}

const TABLES = { j: tablesOf('j'), y: tablesOf('y') };

function bessel(kind: Kind, order: number, x: number): number {
  const table = x > LEAST_TABULATED && x < MOST_TABULATED ? TABLES[kind][order] : undefined;
  return table ? table(x) : compute(kind, order, x).high;
}

export function jn(n: number, x: number): number {
  const order = Math.abs(n | 0);
  const size = Math.abs(x);
  if (Number.isNaN(x)) return x;
  if (size === 0 || size === Number.POSITIVE_INFINITY) return size === 0 && order === 0 ? 1 : 0;
  return (order % 2 === 1 && n < 0 !== x < 0 ? -1 : 1) * bessel('j', order, size);
}

export function yn(n: number, x: number): number {
  const order = Math.abs(n | 0);
  const sign = order % 2 === 1 && n < 0 ? -1 : 1;
  if (!(x >= 0)) return Number.NaN;
  if (x === 0 || x === Number.POSITIVE_INFINITY) return x === 0 ? sign * Number.NEGATIVE_INFINITY : 0;
  return sign * bessel('y', order, x);
}
