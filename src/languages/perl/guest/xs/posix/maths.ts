import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import { jn, yn } from '../../maths/bessel.ts';
import { copysign, fma, hypot, ldexp, logb, nextafter, remainder, rint, round, signbit } from '../../maths/floats.ts';
import { erf, erfc, lgamma, tgamma } from '../../maths/special.ts';
import type { XsFunction, XsModule } from '../types.ts';
import { NAN_PAYLOADS } from './nan.ts';

const { acos, acosh, asin, asinh, atan, atanh, cbrt, ceil, cosh, expm1, floor, log10, log1p, log2 } = Math;
const { sinh, tan, tanh, trunc, abs } = Math;
const SMALLEST_NORMAL = 2 ** -1022;
const [INT_MIN, INT_MAX] = [-(2 ** 31), 2 ** 31 - 1];
/** The one rounding mode that WebAssembly has. */
const ROUND_TO_NEAREST = 0;
const CLASSES = { nan: 0, infinite: 1, zero: 2, subnormal: 3, normal: 4 };

type OfOne = (x: number) => number;
type OfTwo = (x: number, y: number) => number;

const OF_ONE: Record<string, OfOne> = {
  ...{ acos, acosh, asin, asinh, atan, atanh, cbrt, ceil, cosh, erf, erfc, expm1, floor, lgamma, log10, log1p, log2 },
  ...{ rint, round, sinh, tan, tanh, tgamma, trunc },
  exp2: (x) => 2 ** x,
  j0: (x) => jn(0, x),
  j1: (x) => jn(1, x),
  nearbyint: rint,
  y0: (x) => yn(0, x),
  y1: (x) => yn(1, x),
};

const OF_TWO: Record<string, OfTwo> = {
  ...{ copysign, hypot, nextafter, remainder },
  fdim: (x, y) => (x <= y ? 0 : x - y),
  fmax: (x, y) => (x > y || Number.isNaN(y) ? x : y),
  fmin: (x, y) => (x < y || Number.isNaN(y) ? x : y),
  fmod: (x, y) => x % y,
  isgreater: (x, y) => Number(x > y),
  isgreaterequal: (x, y) => Number(x >= y),
  isless: (x, y) => Number(x < y),
  islessequal: (x, y) => Number(x <= y),
  islessgreater: (x, y) => Number(x < y || x > y),
  isunordered: (x, y) => Number(Number.isNaN(x) || Number.isNaN(y)),
  nexttoward: nextafter,
};

const TO_INTEGER: Record<string, (x: number) => number | bigint> = {
  fpclassify: classify,
  ilogb: (x) => (x === 0 || Number.isNaN(x) ? INT_MIN : Math.min(logb(x), INT_MAX)),
  isfinite: (x) => Number(Number.isFinite(x)),
  isinf: (x) => (abs(x) === Number.POSITIVE_INFINITY ? Math.sign(x) : 0),
  isnan: (x) => Number(Number.isNaN(x)),
  isnormal: (x) => Number(classify(x) === CLASSES.normal),
  lrint: (x) => toLong(rint(x)),
  lround: (x) => toLong(round(x)),
  signbit,
};

function classify(x: number): number {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? CLASSES.nan : CLASSES.infinite;
  return x === 0 ? CLASSES.zero : abs(x) < SMALLEST_NORMAL ? CLASSES.subnormal : CLASSES.normal;
}

/** What does not fit becomes the lowest long, as on x86-64. */
function toLong(x: number): number {
  return abs(x) < 2 ** 63 ? x + 0 : -(2 ** 63);
}

/** C reports through errno that arguments were outside a function's domain, or that the result is out of range. */
function checked(api: Api, result: number, x: number, y = 0): Sv {
  if (Number.isNaN(result) && !Number.isNaN(x) && !Number.isNaN(y)) api.setErrno('EDOM');
  else if (abs(result) === Number.POSITIVE_INFINITY && Number.isFinite(x) && Number.isFinite(y)) api.setErrno('ERANGE');
  return api.numberResult(result);
}

function each<T>(functions: Record<string, T>, parameters: string, wrap: (compute: T) => XsFunction): XsModule {
  return Object.fromEntries(
    Object.entries(functions).map(([name, compute]) => [`${name}(${parameters})`, wrap(compute)]),
  );
}

function scale(api: Api, first: Sv, second: Sv): Sv {
  const x = api.scalars.number(first);
  return checked(api, ldexp(x, api.scalars.int(second)), x);
}

export const POSIX_MATHS: XsModule = {
  ...NAN_PAYLOADS,
  ...each(OF_ONE, 'x', (compute) => (api, first) => {
    const x = api.scalars.number(first);
    return checked(api, compute(x), x);
  }),
  ...each(OF_TWO, 'x, y', (compute) => (api, first, second) => {
    const x = api.scalars.number(first);
    const y = api.scalars.number(second);
    return checked(api, compute(x, y), x, y);
  }),
  ...each({ jn, yn }, 'x, y', (compute) => (api, first, second) => {
    const order = api.scalars.int(first);
    const x = api.scalars.number(second);
    return checked(api, compute(order, x), x);
  }),
  ...each(TO_INTEGER, 'x', (compute) => (api, x) => api.integerResult(compute(api.scalars.number(x)))),
  'logb(x)': (api, x) => api.numberResult(logb(api.scalars.number(x))),
  'ldexp(x, exp)': scale,
  'scalbn(x, y)': scale,
  'fegetround()': (api) => api.integerResult(ROUND_TO_NEAREST),
  'fesetround(x)': (api, mode) => api.integerResult(Number(api.scalars.int(mode) !== ROUND_TO_NEAREST)),
  'fma(x, y, z)': (api, x, y, z) =>
    api.numberResult(fma(api.scalars.number(x), api.scalars.number(y), api.scalars.number(z))),

  'frexp(x)'(api: Api, first: Sv): Sv[] {
    const x = api.scalars.number(first);
    const exponent = x === 0 || !Number.isFinite(x) ? 0 : logb(x) + 1;
    return [api.numberResult(ldexp(x, -exponent)), api.scalars.newInteger(exponent)];
  },

  'modf(x)'(api: Api, first: Sv): Sv[] {
    const x = api.scalars.number(first);
    const fraction = abs(x) === Number.POSITIVE_INFINITY ? 0 : x - trunc(x);
    return [api.numberResult(copysign(fraction, x)), api.scalars.newNumber(trunc(x))];
  },

  /** Like glibc, this gives the quotient's sign and its last three bits. */
  'remquo(x, y)'(api: Api, first: Sv, second: Sv): Sv[] {
    const [x, y] = [api.scalars.number(first), api.scalars.number(second)];
    const rest = remainder(x, y);
    return [api.numberResult(rest), api.scalars.newNumber(round(((x % (8 * y)) - rest) / y) || 0)];
  },
};
