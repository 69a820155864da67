import binaryen from 'binaryen';
import { THREAD_STATE } from '../guest/c/abi.ts';
import { functionBodies, moveAside } from './functions.ts';

/** V8's stack is four times ours, so this allows for 1 KB of it between two checks. */
const PADDING_BYTES = 256;
/** A function that calls itself has had its helpers inlined, and may take more. */
const SELF_CALLING_PADDING_BYTES = 512;
const MAX_CHECKER_BYTES = 100;
const OPCODES = { call: [0x10], loadWord: [0x28, 2] };

/** An instruction whose last operand takes two bytes. */
const instruction = (opcode: number[], operand: number): Buffer => Buffer.of(...opcode, operand | 0x80, operand >> 7);

const { i32, none } = binaryen;

/**
 * Python measures recursion by the stack in the module's memory, of which many functions take little or none. V8's own
 * stack would overflow first, which is a crash. So each function that checks the depth is made to take more, except
 * the interpreter's loop, which takes enough.
 */
export function padRecursiveFunctions(
  module: binaryen.Module,
  wasm: Uint8Array<ArrayBuffer>,
  named: (name: string) => string,
): void {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(({ kind }) => kind === 'function');
  const bodies = functionBodies(wasm);
  const callOf = (index: number): Buffer => instruction(OPCODES.call, imports.length + index);
  const readsLimit = instruction(OPCODES.loadWord, THREAD_STATE.stackLimit);
  // These only check, and have returned before their caller recurses.
  const checkers = [
    Number(named('Py_EnterRecursiveCall')),
    ...bodies.flatMap((body, index) => (body.length < MAX_CHECKER_BYTES && body.includes(readsLimit) ? [index] : [])),
  ];
  const checks = [readsLimit, ...checkers.map(callOf)];
  for (const [index, body] of bodies.entries()) {
    const name = `${index}`;
    if (name === named('_PyEval_EvalFrameDefault') || !checks.some((check) => body.includes(check))) continue;
    pad(module, name, body.includes(callOf(index)) ? SELF_CALLING_PADDING_BYTES : PADDING_BYTES);
  }
}

function pad(m: binaryen.Module, name: string, bytes: number): void {
  const stack = binaryen.getExportInfo(m.getExport('__stack_pointer')).value;
  const { params, results } = moveAside(m, name, `unpadded_${name}`);
  const operands = binaryen.expandType(params).map((type, index) => m.local.get(index, type));
  const [before, result] = [operands.length, operands.length + 1];
  const call = m.call(`unpadded_${name}`, operands, results);
  const steps = [
    m.global.set(stack, m.i32.sub(m.local.tee(before, m.global.get(stack, i32), i32), m.i32.const(bytes))),
    results === none ? call : m.local.set(result, call),
    m.global.set(stack, m.local.get(before, i32)),
    ...(results === none ? [] : [m.local.get(result, results)]),
  ];
  m.addFunction(name, params, results, results === none ? [i32] : [i32, results], m.block(null, steps, results));
}
