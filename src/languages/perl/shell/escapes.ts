import { unsupported } from './refusals.ts';

/** A string with one character per byte, since echo and printf can write bytes that are not UTF-8. */
export type Bytes = string;

export function toBytes(text: string): Bytes {
  return Buffer.from(text).toString('latin1');
}

const NAMED: Readonly<Record<string, Bytes>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  E: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

const COMMON = String.raw`[abeEfnrtv\\]|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}`;

/** Bash's three sets of escapes differ in how an octal number starts, in `\c` and in quotes. */
export const ESCAPES = {
  echo: new RegExp(String.raw`\\(?:${COMMON}|0[0-7]{0,3}|c.*)`, 'gs'),
  printfFormat: new RegExp(String.raw`\\(?:${COMMON}|[0-7]{1,3}|["'?])`, 'gs'),
  printfArgument: new RegExp(String.raw`\\(?:${COMMON}|0?[0-7]{1,3}|c.*)`, 'gs'),
};

export function escapeValue(sequence: string): Bytes {
  const kind = sequence.charAt(1);
  if (/\d/.test(kind)) return String.fromCharCode(Number.parseInt(sequence.slice(1), 8) & 0xff);
  if (!/[xuU]/.test(kind)) return NAMED[kind] ?? kind;

  const code = Number.parseInt(sequence.slice(2), 16);
  if (kind === 'x') return String.fromCharCode(code);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) throw unsupported(`${sequence}, which is no character`);
  return toBytes(String.fromCodePoint(code));
}

/** `stopped` says that a `\c` ended all output. */
export function expandEscapes(text: Bytes, escapes: RegExp): { bytes: Bytes; stopped: boolean } {
  let stopped = false;
  const bytes = text.replace(escapes, (sequence) => {
    stopped = sequence.startsWith('\\c');
    return stopped ? '' : escapeValue(sequence);
  });
  return { bytes, stopped };
}
