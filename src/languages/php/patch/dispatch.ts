import { joined, list, SECTION, unsigned } from '../../../system/wasm-bytes.ts';
import { call, constant, endsOf, load, local, NO_RESULT, OP } from './code.ts';
import { I32, type Module } from './module.ts';

/** The places in the table of the functions that run PHP's opcodes. */
const HANDLERS = { first: 6001, count: 1022 };
const [FRAME, OPLINE] = [local(0), local(1)];
const HANDLER = [...OPLINE, ...load(OP.load, 0)];
/** How `execute_ex` calls one: with its two arguments, through the table. */
const INDIRECT_CALL_BYTES = 12;

/** V8 checks much at each call through a table. So PHP's loop gets a switch in its place, and calls the handlers directly. */
export function speedUpDispatch(module: Module): void {
  const elements = module.read(SECTION.elements);
  const [, , , firstPlace] = [elements.byte(), elements.byte(), elements.byte(), elements.signed(), elements.byte()];
  const handlers = elements
    .list(() => elements.unsigned())
    .slice(HANDLERS.first - firstPlace)
    .slice(0, HANDLERS.count);
  const loop = module.function('execute_ex');
  const end = endsOf(OP.callIndirect, loop.body)[0] as number;
  const cases = handlers.map((handler, index) =>
    joined([[OP.end], FRAME, OPLINE, call(handler), [OP.branch], unsigned(HANDLERS.count - index)]),
  );
  loop.body = joined([
    loop.body.subarray(0, end - INDIRECT_CALL_BYTES),
    [OP.block, I32],
    ...Array.from({ length: HANDLERS.count + 1 }, () => [OP.block, NO_RESULT]),
    [...HANDLER, ...constant(-HANDLERS.first), OP.add, OP.branchTable],
    list(handlers.map((_, index) => unsigned(index))),
    unsigned(HANDLERS.count),
    ...cases,
    // Any other handler is called as before.
    [OP.end],
    loop.body.subarray(end - INDIRECT_CALL_BYTES, end),
    [OP.end],
    loop.body.subarray(end),
  ]);
}
