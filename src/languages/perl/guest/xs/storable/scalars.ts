import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { ByteWriter } from '../../c/xs/buffers.ts';
import { NO, UNDEF, YES } from '../../c/xs/scalars.ts';
import { ITEM, MAX_SHORT } from './format.ts';

/** A length is one byte where it fits, and something before it says which. */
export function writeLength(output: ByteWriter, length: number): void {
  if (length > MAX_SHORT) output.count(length);
  else output.byte(length);
}

/** Writes a scalar that is no reference. Like the real Storable, it calls no magic. */
export function writeScalar(api: Api, output: ByteWriter, sv: Sv): void {
  const held = api.scalars.holds(sv);
  if (held === 'integer') writeInteger(api, output, sv);
  else if (held === 'string') writeString(api, output, sv);
  else if (held === 'number') writeNumber(api, output, sv);
  else if (held === 'nothing') output.byte(sv === UNDEF ? ITEM.theUndef : ITEM.undefined);
  else if (held === 'true') output.byte(sv === YES ? ITEM.theYes : ITEM.true);
  else output.byte(sv === NO ? ITEM.theNo : ITEM.false);
}

function writeNumber(api: Api, output: ByteWriter, sv: Sv): void {
  const { scalars } = api;
  const number = scalars.heldNumber(sv);
  if (Number.isInteger(number) && Math.abs(number) < 2 ** 63 && !Object.is(number, -0)) {
    writeInteger(api, output, scalars.newInteger(number));
  } else if (output.isBigEndian) writeString(api, output, sv);
  else {
    output.byte(ITEM.double);
    output.copy(scalars.representation(sv, 'number'));
  }
}

function writeInteger(api: Api, output: ByteWriter, sv: Sv): void {
  const { scalars } = api;
  const value = scalars.heldInteger(sv);
  if (value >= -128 && value <= 127) {
    output.byte(ITEM.byte);
    output.byte(value + 128);
  } else if (output.isBigEndian ? value !== (value | 0) : scalars.isHuge(sv)) writeString(api, output, sv);
  else if (output.isBigEndian) {
    output.byte(ITEM.networkInteger);
    output.count(value);
  } else {
    output.byte(ITEM.integer);
    output.copy(scalars.representation(sv, 'integer'));
  }
}

export function writeString({ magics, scalars, values }: Api, output: ByteWriter, sv: Sv): void {
  const text = scalars.span(sv);
  const literal = magics.literalOf(sv);
  if (literal) {
    output.byte(literal.length > MAX_SHORT ? ITEM.longVstring : ITEM.vstring);
    writeLength(output, literal.length);
    output.copy(literal);
  }
  if (values.isUtf8(sv)) output.byte(text.length > MAX_SHORT ? ITEM.longText : ITEM.text);
  else output.byte(text.length > MAX_SHORT ? ITEM.longBytes : ITEM.bytes);
  writeLength(output, text.length);
  output.copy(text);
}
