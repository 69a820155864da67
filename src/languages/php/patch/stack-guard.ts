import { type Bytes, joined, unsigned } from '../../../system/wasm-bytes.ts';
import { constant, NO_RESULT, OP } from './code.ts';
import { I32, KIND, type Module, SECTION } from './module.ts';

const STACK_POINTER = 0;
const MUTABLE = 1;
const [BRANCH_TABLE, FLOAT_32, FLOAT_64, PREFIXED] = [0x0e, 0x43, 0x44, 0xfc];

/** How many numbers follow each opcode that the module uses, apart from the four above. */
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

/**
 * C's stack lies in the module's memory, and nothing would keep it from growing into its neighbours. So wherever a
 * function takes some of it, the function now traps if that has passed the global `stack_limit`.
 */
export function guardStack(module: Module): void {
  const limit = module.append(SECTION.globals, [I32, MUTABLE, ...constant(0), OP.end]);
  module.exports.set('stack_limit', { kind: KIND.global, index: limit });
  const isPast = [OP.globalGet, STACK_POINTER, OP.globalGet, ...unsigned(limit), OP.lessSigned];
  const check = Uint8Array.of(...isPast, OP.if, NO_RESULT, OP.unreachable, OP.end);
  for (const func of module.functions) {
    const { body } = func;
    const places = placesThatTakeStack(body);
    if (places.length === 0) continue;
    const parts: Bytes[] = places.flatMap((end, index) => [body.subarray(places[index - 1] ?? 0, end), check]);
    func.body = joined([...parts, body.subarray(places.at(-1))]);
  }
}

/** The end of each instruction that sets the stack pointer, unless it plainly gives a frame back. */
function placesThatTakeStack(body: Uint8Array): number[] {
  const places: number[] = [];
  let position = 0;
  let previous = 0;
  let givesBack = false;
  for (let numbers = 2 * (body[position++] as number); numbers > 0; numbers--)
    while ((body[position++] as number) > 0x7f);
  while (position < body.length) {
    const op = body[position++] as number;
    let numbers = OPERANDS[op] as number;
    if (op === FLOAT_32 || op === FLOAT_64) position += op === FLOAT_32 ? 4 : 8;
    else if (op === PREFIXED) numbers = PREFIXED_OPERANDS[body[position++] as number] as number;
    else if (op === BRANCH_TABLE) {
      numbers = 1;
      for (let shift = 0, byte = 0x80; byte > 0x7f; shift += 7) {
        byte = body[position++] as number;
        numbers += (byte & 0x7f) << shift;
      }
    }
    for (; numbers > 0; numbers--) while ((body[position++] as number) > 0x7f);
    if (op === OP.globalSet && !givesBack) places.push(position);
    // The last byte of a constant holds its sign.
    givesBack = op === OP.add && previous === OP.const && (body[position - 2] as number) < 0x40;
    previous = op;
  }
  return places;
}
