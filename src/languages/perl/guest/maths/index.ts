import { copysign, fma, hypot, ldexp, logb, nextafter, remainder, rint, round } from './floats.ts';
import { erf, erfc, jn, lgamma, tgamma, yn } from './special.ts';

const { acos, acosh, asin, asinh, atan, atanh, cbrt, cosh, expm1, log10, log1p, log2, sinh, tan, tanh, trunc } = Math;

/** C's functions from doubles to a double, by their names in math.h. */
export const MATHS: ReadonlyMap<string, (...numbers: number[]) => number> = new Map(
  Object.entries({
    ...{ acos, acosh, asin, asinh, atan, atanh, cbrt, cosh, expm1, log10, log1p, log2, sinh, tan, tanh, trunc },
    ...{ copysign, erf, erfc, fma, hypot, jn, ldexp, lgamma, logb, nextafter, remainder, rint, round, tgamma, yn },
    exp2: (x: number): number => 2 ** x,
    fmod: (x: number, y: number): number => x % y,
    j0: (x: number): number => jn(0, x),
    j1: (x: number): number => jn(1, x),
    y0: (x: number): number => yn(0, x),
    y1: (x: number): number => yn(1, x),
    nearbyint: rint,
    nexttoward: nextafter,
    scalbn: ldexp,
  }),
);
