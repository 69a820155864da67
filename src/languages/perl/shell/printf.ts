import { MAX_STDIN_BYTES, Refusal } from '../../../sandbox/types.ts';
import { type Bytes, ESCAPES, escapeValue, expandEscapes } from './escapes.ts';
import { unsupported } from './refusals.ts';

const CONVERSION = /%(?<flags>[-+ 0]*)(?<width>\d*)(?:\.(?<precision>\d*))?(?<type>.?)/;
const FORMAT_PIECE = new RegExp(`(?<escape>${ESCAPES.printfFormat.source})|${CONVERSION.source}|.`, 'gs');
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

interface Conversion {
  flags: string;
  width: number;
  precision: number | undefined;
  type: string;
}

function checkSize(bytes: number): void {
  if (bytes > MAX_STDIN_BYTES) throw new Refusal('too-large', `the input is longer than ${MAX_STDIN_BYTES / 1024} KB`);
}

function readInteger(arg: Bytes): bigint {
  const [, sign, digits] = /^([-+]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(arg || '0') ?? [];
  const size = digits === undefined ? null : BigInt(digits.replace(/^0(?=\d)/, '0o'));
  if (size === null || size >= 2n ** 63n) throw unsupported('printf with a number that is not a 64-bit integer');
  return sign === '-' ? -size : size;
}

function formatInteger(given: bigint, { flags, width, precision, type }: Conversion): Bytes {
  const signed = type === 'd' || type === 'i';
  const number = signed ? given : BigInt.asUintN(64, given);
  const positiveSign = (signed && ['+', ' '].find((flag) => flags.includes(flag))) || '';
  const sign = number < 0n ? '-' : positiveSign;
  const digits = number === 0n && precision === 0 ? '' : (number < 0n ? -number : number).toString(RADIXES[type]);
  const fillsWidth = flags.includes('0') && !flags.includes('-');
  const padded = digits.padStart(precision ?? (fillsWidth ? width - sign.length : 0), '0');
  return sign + (type === 'X' ? padded.toUpperCase() : padded);
}

function convert(arg: Bytes, conversion: Conversion): { bytes: Bytes; stopped: boolean } {
  const { type, precision } = conversion;
  if (type in RADIXES) return { bytes: formatInteger(readInteger(arg), conversion), stopped: false };
  if (type === 'c') return { bytes: arg[0] ?? '\0', stopped: false };
  if (type === 's') return { bytes: arg.slice(0, precision), stopped: false };
  if (type !== 'b') throw unsupported('that printf format', 'I know %s, %b, %c, %d, %i, %u, %o, %x and %X');
  const { bytes, stopped } = expandEscapes(arg, ESCAPES.printfArgument);
  return { bytes: bytes.slice(0, precision), stopped };
}

/** What bash's built-in `printf` writes. */
export function printf(args: readonly Bytes[]): Bytes {
  const [format, ...values] = args[0] === '--' ? args.slice(1) : args;
  if (format === undefined || /^-(?!-$)./.test(args[0] ?? '')) throw unsupported('printf with options or no format');

  let output = '';
  let used = 0;
  do {
    for (const { 0: piece, groups = {} } of format.matchAll(FORMAT_PIECE)) {
      const { flags = '', type } = groups;
      if (type === undefined || piece === '%%') {
        output += groups.escape ? escapeValue(piece) : piece[0];
        continue;
      }
      const width = Number(groups.width);
      const precision = groups.precision === undefined ? undefined : Number(groups.precision);
      checkSize(output.length + Math.max(width, precision ?? 0));
      const { bytes, stopped } = convert(values[used++] ?? '', { flags, width, precision, type });
      output += flags.includes('-') ? bytes.padEnd(width) : bytes.padStart(width);
      if (stopped) return output;
    }
  } while (used > 0 && used < values.length);
  return output;
}
