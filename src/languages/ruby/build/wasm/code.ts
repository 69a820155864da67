import { type Bytes, joined, Reader, signed, unsigned } from '../../../../system/wasm-bytes.ts';

export const OP = {
  unreachable: 0x00,
  if: 0x04,
  end: 0x0b,
  branchIf: 0x0d,
  call: 0x10,
  callIndirect: 0x11,
  returnCall: 0x12,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  globalGet: 0x23,
  globalSet: 0x24,
  store: 0x36,
  const: 0x41,
  isZero: 0x45,
  equal: 0x46,
  lessSigned: 0x48,
  add: 0x6a,
  prefixed: 0xfc,
};
export const NO_RESULT = 0x40;

export interface Instruction {
  op: number;
  /** An index, a 32-bit constant, or a memory access's offset. */
  operand: number;
}

/** Gives the code to put in an instruction's place, if any. The objects are reused. */
export type Edit = (current: Instruction, previous: Instruction, beforePrevious: Instruction) => Bytes | undefined;

export const call = (index: number): number[] => [OP.call, ...unsigned(index)];
export const constant = (value: number): number[] => [OP.const, ...signed(value)];

/** A function's body, with each of its instructions passed through `edit`. */
export function rewritten(body: Uint8Array, edit: Edit): Uint8Array {
  const reader = afterLocals(body);
  const parts: Bytes[] = [];
  let copied = 0;
  let current = { op: -1, operand: 0 };
  let previous = { ...current };
  let beforePrevious = { ...current };
  while (!reader.done) {
    const oldest = beforePrevious;
    beforePrevious = previous;
    previous = current;
    current = oldest;
    const start = reader.position;
    current.op = reader.byte();
    current.operand = readOperand(current.op, reader);
    const replacement = edit(current, previous, beforePrevious);
    if (!replacement) continue;
    parts.push(body.subarray(copied, start), replacement);
    copied = reader.position;
  }
  return copied === 0 ? body : joined([...parts, body.subarray(copied)]);
}

export function withPrologue(body: Uint8Array, prologue: Bytes): Uint8Array {
  const { position } = afterLocals(body);
  return joined([body.subarray(0, position), prologue, body.subarray(position)]);
}

function afterLocals(body: Uint8Array): Reader {
  const reader = new Reader(body);
  reader.list(() => [reader.unsigned(), reader.byte()]);
  return reader;
}

/** The most bytes that Asyncify can save of one call: each parameter and local, and the place of the call. */
export function savedFrameBytes(parameters: Uint8Array, body: Uint8Array): number {
  const size = (type: number): number => (type === 0x7f || type === 0x7d ? 4 : 8);
  const locals = new Reader(body).list((reader) => reader.unsigned() * size(reader.byte()));
  return [...Array.from(parameters, size), ...locals].reduce((sum, bytes) => sum + bytes, 4);
}

/** Knows only what Ruby's module uses. So it also proves that no code changes the table, which is never restored. */
function readOperand(op: number, reader: Reader): number {
  if ((op >= 0x20 && op <= 0x24) || op === 0x0c || op === OP.branchIf) return reader.unsigned();
  if (op === OP.call || op === OP.returnCall) return reader.unsigned();
  if ((op >= 0x45 && op <= 0xc4) || op <= 0x01 || op === 0x05 || op === OP.end || op === 0x0f) return 0;
  if (op === OP.drop || op === OP.select) return 0;
  if (op === OP.const || op === 0x42) return reader.signed();
  if (op >= 0x02 && op <= OP.if && reader.byte() >= NO_RESULT) return 0;
  if (op >= 0x28 && op <= 0x3e) return skip(reader, 1) + reader.unsigned();
  if (op === OP.callIndirect) return reader.unsigned() + reader.unsigned();
  if (op === 0x0e) return reader.list(() => reader.unsigned()).length + reader.unsigned();
  if (op === 0x3f || op === 0x40) return skip(reader, 1);
  if (op === 0x43 || op === 0x44) return skip(reader, op === 0x43 ? 4 : 8);
  const kind = op === OP.prefixed ? reader.unsigned() : -1;
  // Saturating conversions, memory.copy and memory.fill.
  if (kind >= 0 && kind <= 7) return 0;
  if (kind === 10 || kind === 11) return skip(reader, kind === 10 ? 2 : 1);
  throw new Error(`unexpected instruction 0x${op.toString(16)}`);
}

function skip(reader: Reader, bytes: number): 0 {
  reader.position += bytes;
  return 0;
}
