import { ldexp, logb, productError, sumError } from './floats.ts';

/** Below this share of a sum, a term changes nothing. */
export const NEGLIGIBLE = 2 ** -110;
/** Beyond this the digits of π run out, and a double's own sine has to do. */
const MAX_WIDE_ANGLE = 2 ** 30;

/** A number of about 32 digits: the sum of a double, and a second one for what the first had to round away. */
export class Wide {
  readonly high: number;
  readonly low: number;

  constructor(first: number, second = 0) {
    this.high = first + second;
    this.low = Number.isFinite(this.high) ? sumError(first, second, this.high) : 0;
  }

  neg(): Wide {
    return new Wide(-this.high, -this.low);
  }

  plus(other: Wide | number): Wide {
    const { high, low } = wide(other);
    const [highs, lows] = [new Wide(this.high, high), new Wide(this.low, low)];
    const first = new Wide(highs.high, highs.low + lows.high);
    return new Wide(first.high, first.low + lows.low);
  }

  minus(other: Wide | number): Wide {
    return this.plus(wide(other).neg());
  }

  times(other: Wide | number): Wide {
    const { high, low } = wide(other);
    const product = this.high * high;
    // Close to overflow, there is no telling the error.
    return new Wide(product, productError(this.high, high, product) + (this.high * low + this.low * high) || 0);
  }

  div(other: Wide | number): Wide {
    const divisor = wide(other);
    const first = this.high / divisor.high;
    if (!Number.isFinite(first) || first === 0) return new Wide(first);
    return new Wide(first, this.minus(divisor.times(first)).high / divisor.high);
  }

  /** Times a power of two. */
  scaled(exponent: number): Wide {
    const high = ldexp(this.high, exponent);
    return new Wide(high, Number.isFinite(high) ? ldexp(this.low, exponent) : 0);
  }

  sqrt(): Wide {
    const root = new Wide(Math.sqrt(this.high));
    return root.plus(this.minus(root.times(root)).high / (2 * root.high));
  }

  exp(): Wide {
    const twos = Math.round(this.high / Math.LN2);
    const rest = this.minus(LN2.times(twos));
    return sum((term, k) => term.times(rest).div(k)).scaled(twos);
  }

  /** A double's logarithm, and one step of Newton's method. */
  ln(): Wide {
    const twos = logb(this.high);
    const fraction = this.scaled(-twos);
    const guess = new Wide(Math.log(fraction.high));
    return guess.plus(fraction.times(guess.neg().exp()).minus(1)).plus(LN2.times(twos));
  }

  sineAndCosine(): [sine: Wide, cosine: Wide] {
    if (Math.abs(this.high) > MAX_WIDE_ANGLE) return [new Wide(Math.sin(this.high)), new Wide(Math.cos(this.high))];
    const halfTurns = Math.round(this.high / Math.PI);
    const angle = this.minus(PI.times(halfTurns));
    const step = angle.times(angle).neg();
    const sine = sum((term, k) => term.times(step).div(2 * k * (2 * k + 1))).times(angle);
    const cosine = sum((term, k) => term.times(step).div(2 * k * (2 * k - 1)));
    return halfTurns % 2 === 0 ? [sine, cosine] : [sine.neg(), cosine.neg()];
  }
}

export const PI = new Wide(Math.PI, 1.2246467991473532e-16);
const LN2 = new Wide(Math.LN2, 2.3190468138462996e-17);

export function wide(number: Wide | number): Wide {
  return typeof number === 'number' ? new Wide(number) : number;
}

/** The sum of a series that starts with 1, in which each term is made from the one before. */
export function sum(next: (previous: Wide, k: number) => Wide): Wide {
  let total = new Wide(0);
  for (let [term, k] = [new Wide(1), 1]; Math.abs(term.high) > NEGLIGIBLE; term = next(term, k++)) {
    total = total.plus(term);
  }
  return total;
}
