import { SECTION, unsigned } from '../../../system/wasm-bytes.ts';
import { constant, endsOf, inserted, OP, when } from './code.ts';
import { I32, KIND, type Module } from './module.ts';

const STACK_POINTER = 0;
const MUTABLE = 1;

/**
 * C's stack lies in the module's memory, and nothing would keep it from growing into its neighbours. So wherever a
 * function moves the stack pointer, its only variable global, it now traps if that has passed `stack_limit`.
 */
export function guardStack(module: Module): void {
  const limit = module.append(SECTION.globals, [I32, MUTABLE, ...constant(0), OP.end]);
  module.exports.set('stack_limit', { kind: KIND.global, index: limit });
  const check = when([[OP.globalGet, STACK_POINTER, OP.globalGet], unsigned(limit), [OP.lessSigned]], [OP.unreachable]);
  for (const func of module.functions) func.body = inserted(func.body, endsOf(OP.globalSet, func.body), check);
}
