import { type Bytes, joined, Reader, signed, unsigned } from '../../../system/wasm-bytes.ts';

export const OP = {
  unreachable: 0x00,
  block: 0x02,
  if: 0x04,
  end: 0x0b,
  branch: 0x0c,
  branchTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  localGet: 0x20,
  localSet: 0x21,
  globalGet: 0x23,
  globalSet: 0x24,
  load: 0x28,
  load64: 0x29,
  loadByte: 0x2d,
  loadAs64: 0x34,
  const: 0x41,
  const64: 0x42,
  equal: 0x46,
  lessSigned: 0x48,
  greater: 0x4b,
  equal64: 0x51,
  lessSigned64: 0x53,
  greaterSigned64: 0x55,
  add: 0x6a,
  and: 0x71,
  wrap: 0xa7,
};
export const NO_RESULT = 0x40;
const [FLOAT_32, FLOAT_64, PREFIXED] = [0x43, 0x44, 0xfc];

/** How many numbers follow each opcode that the module uses, apart from the three above and br_table. */
const OPERANDS = new Uint8Array(256)
  .fill(1, 0x02, 0x05) // block, loop, if
  .fill(1, 0x06, 0x0a) // try, catch, throw, rethrow
  .fill(1, 0x0c, 0x0e) // br, br_if
  .fill(1, 0x10, 0x11) // call
  .fill(2, 0x11, 0x12) // call_indirect
  .fill(1, 0x18, 0x19) // delegate
  .fill(1, 0x20, 0x25) // locals and globals
  .fill(2, 0x28, 0x3f) // loads and stores
  .fill(1, 0x3f, 0x43); // memory.size, memory.grow, whole constants
/** The same for what follows the prefix: eight conversions, memory.init, data.drop, memory.copy and memory.fill. */
const PREFIXED_OPERANDS = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1];

export const constant = (value: number): number[] => [OP.const, ...signed(value)];
export const local = (index: number): number[] => [OP.localGet, index];
export const call = (index: number): number[] => [OP.call, ...unsigned(index)];
export const load = (op: number, offset: number): number[] => [op, 0, ...unsigned(offset)];
export const when = (condition: Bytes[], ...code: Bytes[]): Uint8Array =>
  joined([...condition, [OP.if, NO_RESULT], ...code, [OP.end]]);

/** The body of a function that has no locals. */
export const bodyOf = (...code: Bytes[]): Uint8Array => joined([[0], ...code, [OP.end]]);

/** Where a body's code starts, after its locals. */
export function startOf(body: Uint8Array): number {
  const reader = new Reader(body);
  reader.list(() => [reader.unsigned(), reader.byte()]);
  return reader.position;
}

/** Where each instruction of this kind ends. It goes over six million of them as a worker starts, and so calls nothing. */
export function endsOf(wanted: number, body: Uint8Array): number[] {
  const ends: number[] = [];
  for (let position = startOf(body); position < body.length; ) {
    const op = body[position++] as number;
    let numbers = OPERANDS[op] as number;
    if (op === FLOAT_32 || op === FLOAT_64) position += op === FLOAT_32 ? 4 : 8;
    else if (op === PREFIXED) numbers = PREFIXED_OPERANDS[body[position++] as number] as number;
    else if (op === OP.branchTable) {
      numbers = 1;
      for (let shift = 0, byte = 0x80; byte > 0x7f; shift += 7) {
        byte = body[position++] as number;
        numbers += (byte & 0x7f) << shift;
      }
    }
    for (; numbers > 0; numbers--) while ((body[position++] as number) > 0x7f);
    if (op === wanted) ends.push(position);
  }
  return ends;
}

/** The body with this code at each of the places. */
export function inserted(body: Uint8Array, places: readonly number[], code: Bytes): Uint8Array {
  if (places.length === 0) return body;
  const parts = places.flatMap((place, index) => [body.subarray(places[index - 1] ?? 0, place), code]);
  return joined([...parts, body.subarray(places.at(-1))]);
}
