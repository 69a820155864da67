import type { Wide } from './wide.ts';

/** A piece is the numbers that agree in their sign, their exponent and so many more bits. */
const PIECE_BITS = 6;
const DEGREE = 12;
/** The last term of a polynomial must be this small beside the first, or the function is too wild there. */
const MAX_LAST_TERM = 2 ** -58;
const MAX_PIECES = 2048;

const view = new DataView(new ArrayBuffer(8));

/** The polynomial through some points of a function, in Newton's form. The first point is the piece's middle. */
interface Piece {
  middle: Wide;
  points: Float64Array;
  coefficients: Float64Array;
}

function startOf(key: number): number {
  view.setUint32(0, key << (20 - PIECE_BITS));
  view.setUint32(4, 0);
  return view.getFloat64(0);
}

function interpolate(compute: (x: number) => Wide, key: number): Piece | null {
  const [centre, width] = [startOf(key), startOf(key + 1) - startOf(key)];
  const points = Float64Array.from({ length: DEGREE + 1 }, (_, k) => centre + ((k % 2 ? k + 1 : -k) * width) / 32);
  let differences = Array.from(points, (x) => compute(x));
  const [middle] = differences as [Wide];
  const coefficients = points.map((_, order) => {
    const [first, ...rest] = differences as [Wide];
    differences = (rest as Wide[]).map((value, k) =>
      value.minus(differences[k] as Wide).div((points[k + order + 1] as number) - (points[k] as number)),
    );
    return first.high;
  });
  const lastTerm = (coefficients[DEGREE] as number) * (width / 2) ** DEGREE;
  return Math.abs(lastTerm) < MAX_LAST_TERM * Math.abs(middle.high) ? { middle, points, coefficients } : null;
}

/**
 * Makes a smooth function that is slow to compute fast enough for a loop. Each piece of its range gets a polynomial
 * when it is first needed. Where that would lose a digit, as next to a zero or a pole, the function itself is used.
 */
export function tabulated(compute: (x: number) => Wide): (x: number) => number {
  const pieces = new Map<number, Piece | null>();
  return (x) => {
    view.setFloat64(0, x);
    const key = ((view.getUint32(0) >>> (19 - PIECE_BITS)) + 1) >>> 1;
    let piece = pieces.get(key);
    if (piece === undefined) {
      if (pieces.size >= MAX_PIECES) pieces.clear();
      piece = interpolate(compute, key);
      pieces.set(key, piece);
    }
    if (!piece) return compute(x).high;
    const { middle, points, coefficients } = piece;
    let change = 0;
    for (let k = DEGREE; k > 0; k--) change = (change + (coefficients[k] as number)) * (x - (points[k - 1] as number));
    return 4 * Math.abs(change) < Math.abs(middle.high) ? middle.high + (middle.low + change) : compute(x).high;
  };
}
