import { encodeUtf8 } from '../../../../capture/utf8.ts';
import type { Sv } from '../c/exports.ts';
import type { Api } from '../c/xs/api.ts';
import type { ByteWriter } from '../c/xs/buffers.ts';
import { partOf, type Span } from '../c/xs/layout.ts';
import { type Scalars, UNDEF } from '../c/xs/scalars.ts';
import { digitAt, NO_DIGIT } from './digits.ts';
import type { XsModule } from './types.ts';

const [AMPERSAND, HASH, SEMICOLON, LOWER_X, LOWER_CASE] = [0x26, 0x23, 0x3b, 0x78, 0x20];
const [MAX_ASCII, MAX_CODE_POINT, REPLACEMENT] = [0x7f, 0x10ffff, 0xfffd];

function writeCharacter(output: ByteWriter, code: number): void {
  if (code <= MAX_ASCII) output.byte(code);
  else output.binary(encodeUtf8(String.fromCodePoint(code > MAX_CODE_POINT ? REPLACEMENT : code)));
}

/** Each of these writes the entity that follows an `&`, and says where it ends. For what is none, that is at 0. */
function writeNumbered(scalars: Scalars, output: ByteWriter, text: Span): number {
  const isHexadecimal = (scalars.byteAt(text, 1) | LOWER_CASE) === LOWER_X;
  const base = isHexadecimal ? 16 : 10;
  let end = isHexadecimal ? 2 : 1;
  let code = 0;
  for (; digitAt(scalars, text, end) < base; end++) code = base * code + digitAt(scalars, text, end);
  if (code > 0) writeCharacter(output, code);
  return code > 0 ? end : 0;
}

/** A key of `%entity2char` includes the semicolon, if the entity must have one. */
function writeNamed({ hashes, scalars, values }: Api, output: ByteWriter, text: Span, names: Sv): number {
  let end = 0;
  while (digitAt(scalars, text, end) < NO_DIGIT) end++;
  const found = end && (hashes.getText(names, partOf(text, 0, end)) || hashes.getText(names, partOf(text, 0, end + 1)));
  if (!found || !values.isString(found)) return 0;
  const character = scalars.span(found);
  if (values.isUtf8(found)) output.copy(character);
  else for (let index = 0; index < character.length; index++) writeCharacter(output, scalars.byteAt(character, index));
  return end;
}

/** The result is written as UTF-8. It becomes bytes again if it was bytes, and no entity needs more. */
function decode(api: Api, sv: Sv, inPlace: boolean): Sv {
  const { scalars, values } = api;
  if (!values.isDefined(values.fetch(sv))) return UNDEF;
  const names = api.variable('HTML::Entities::entity2char', 'hash');
  const text = scalars.span(sv);
  const wasUtf8 = values.isUtf8(sv);
  const output = api.newWriter();
  for (let index = 0; index < text.length; ) {
    const byte = scalars.byteAt(text, index++);
    let length = 0;
    if (byte === AMPERSAND) {
      const rest = partOf(text, index, text.length);
      length =
        scalars.byteAt(rest, 0) === HASH ? writeNumbered(scalars, output, rest) : writeNamed(api, output, rest, names);
    }
    if (length > 0) index += scalars.byteAt(text, index + length) === SEMICOLON ? length + 1 : length;
    else if (wasUtf8) output.byte(byte);
    else writeCharacter(output, byte);
  }
  const decoded = scalars.markUtf8(output.finish());
  if (!wasUtf8) scalars.downgrade(decoded);
  return inPlace ? scalars.setSpan(sv, scalars.span(decoded), values.isUtf8(decoded)) : decoded;
}

export const HTML_ENTITIES: XsModule = {
  /** In void context it changes its arguments. */
  'decode_entities(...)'(api: Api, ...texts: Sv[]): Sv[] {
    const { calls } = api;
    if (calls.wantsNothing) return texts.map((text) => decode(api, text, true));
    return (calls.wantsList ? texts : texts.slice(0, 1)).map((text) => decode(api, text, false));
  },
};
