import { type Bytes, joined, signed, unsigned } from '../../../system/wasm-bytes.ts';

export const OP = {
  unreachable: 0x00,
  if: 0x04,
  end: 0x0b,
  call: 0x10,
  drop: 0x1a,
  localGet: 0x20,
  globalGet: 0x23,
  globalSet: 0x24,
  const: 0x41,
  lessSigned: 0x48,
  add: 0x6a,
  subtract: 0x6b,
};
export const NO_RESULT = 0x40;

export const constant = (value: number): number[] => [OP.const, ...signed(value)];
export const call = (index: number): number[] => [OP.call, ...unsigned(index)];

/** The body of a function that has no locals. */
export const bodyOf = (...code: Bytes[]): Uint8Array => joined([[0], ...code, [OP.end]]);
