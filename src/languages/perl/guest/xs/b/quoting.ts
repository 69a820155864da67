import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { XsModule } from '../types.ts';

const NAMED = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\x07': '\\a', '\b': '\\b', '\f': '\\f', '\\': '\\\\' };
const PERL = { ...NAMED, '"': '\\"', $: '\\$', '@': '\\@' };
const C = { ...NAMED, '\v': '\\v' };
const QUESTION_MARK = 0x3f;

const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
const hexadecimal = (code: number | bigint): string => `\\x{${code.toString(16)}}`;

/** What stands for each byte. */
function spellings(escapes: Record<string, string>, unprintable: (byte: number) => string): string[] {
  return Array.from({ length: 256 }, (_, byte) => {
    const character = String.fromCharCode(byte);
    return escapes[character] ?? (/[ -~]/.test(character) ? character : unprintable(byte));
  });
}

const IN_PERL_BYTES = spellings(PERL, octal);
const IN_PERL_TEXT = spellings({ ...PERL, '\x1b': '\\e' }, hexadecimal);
const IN_C_STRING = spellings({ ...C, '"': '\\"' }, octal);
const IN_C_CHARACTER = spellings({ ...C, "'": "\\'" }, octal);

/** Gives what stands for the byte at an index. `byteAt` gives 0 past the end. */
type Spell = (byteAt: (index: number) => number, index: number, length: number, isUtf8: boolean) => string | undefined;

function quoted(api: Api, sv: Sv, spell: Spell): Sv {
  const { referents, scalars, values } = api;
  const plain = referents.temporary(referents.copy(values.fetch(sv)));
  if (!values.isDefined(plain)) return api.bytesResult('0');
  const [span, isUtf8, writer] = [scalars.span(plain), values.isUtf8(plain), api.newWriter()];
  const byteAt = (index: number): number => scalars.byteAt(span, index);
  writer.binary('"');
  for (let index = 0; index < span.length; index++) writer.binary(spell(byteAt, index, span.length, isUtf8) ?? '');
  writer.binary('"');
  return writer.finish();
}

/** Perl's UTF-8 also has surrogates, and code points of up to 63 bits. A character is spelt at its first byte. */
const inPerl: Spell = (byteAt, index, _, isUtf8) => {
  const first = byteAt(index);
  if (!isUtf8 || first < 0x80) return (isUtf8 ? IN_PERL_TEXT : IN_PERL_BYTES)[first];
  if (first < 0xc0) return '';
  let code = BigInt(first & (0xff >> Math.min(8, Math.clz32(~first << 24))));
  for (let next = index + 1; byteAt(next) >> 6 === 2; next++) code = (code << 6n) | BigInt(byteAt(next) & 0x3f);
  return hexadecimal(code);
};

/** Two question marks and another character could be one of C's trigraphs. */
const inC: Spell = (byteAt, index, length) => {
  const startsTrigraph = byteAt(index) === QUESTION_MARK && byteAt(index + 1) === QUESTION_MARK && index + 2 < length;
  return startsTrigraph ? octal(QUESTION_MARK) : IN_C_STRING[byteAt(index)];
};

export const B_QUOTING: XsModule = {
  'perlstring(sv)': (api: Api, sv: Sv): Sv => quoted(api, sv, inPerl),
  'cstring(sv)': (api: Api, sv: Sv): Sv => quoted(api, sv, inC),
  'cchar(sv)': (api: Api, sv: Sv): Sv =>
    api.bytesResult(`'${IN_C_CHARACTER[api.scalars.byteAt(api.scalars.span(sv), 0)]}'`),
};
