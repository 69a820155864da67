import binaryen from 'binaryen';
import { JMPENV, JUMP_ADDRESSES, MUST_CATCH_USERS, PATCHED_FUNCTIONS } from '../guest/c/patch-points.ts';
import type { Definition, Editor } from './editor.ts';
import { Binary, descendants, type Expression, Load, Store } from './expressions.ts';

/*
 * zeroperl's jmp_buf has room for the whole call stack, so ties and overloads could nest only 250 deep. Ours holds one
 * function's locals. It lies in the middle of Perl's JMPENV, so the fields after it move, and every function that
 * touches one of them must agree: those that have a JMPENV in their frame, those that reach one through PL_top_env, and
 * perl_construct, which fills in the static one.
 */

const OLD_BUFFER_BYTES = 32768;
const NEW_BUFFER_BYTES = 2048;
const SAVED_BYTES = OLD_BUFFER_BYTES - NEW_BUFFER_BYTES;
/** In the functions that call setjmp, an offset or addend in this range is always a place in the frame past the buffer. */
const PAST_THE_BUFFER = { from: 32776, to: 34000 };
const LAST_FIELDS = [JMPENV.result, JMPENV.mustCatch, JMPENV.oldDelayMagic];

/** Where je_mustcatch is once the fields have moved. */
export const MUST_CATCH_OFFSET = JMPENV.mustCatch - SAVED_BYTES;

/** Shortens the C frame of a function that calls setjmp. */
export function shrinkFrame(
  module: binaryen.Module,
  { name, params, vars, body }: Definition,
  headerBytes: number,
): void {
  const locals = [binaryen.i32, ...binaryen.expandType(params), ...vars];
  const savedBytes = locals.reduce((sum, type) => sum + (type === binaryen.i32 ? 4 : 8), 0);
  if (headerBytes + savedBytes > NEW_BUFFER_BYTES)
    throw new Error(`the locals of function ${name} do not fit a jmp_buf`);
  const moved = (offset: number): number =>
    offset >= PAST_THE_BUFFER.from && offset < PAST_THE_BUFFER.to ? offset - SAVED_BYTES : offset;

  for (const [expression, info] of descendants(body)) {
    moveOffset(expression, info, moved);
    if (info.id !== binaryen.BinaryId) continue;
    const { op, right } = info as binaryen.BinaryInfo;
    if (![binaryen.AddInt32, binaryen.SubInt32].includes(op) || binaryen.getExpressionId(right) !== binaryen.ConstId)
      continue;
    const { value } = binaryen.getExpressionInfo(right) as binaryen.ConstInfo;
    Binary.setRight(expression, module.i32.const(moved(Number(value))));
  }
}

/** Makes the functions that have no JMPENV in their frame look for its last fields where `shrinkFrame` puts them. */
export function followMovedFields(editor: Editor): void {
  const { module } = editor;
  for (const index of MUST_CATCH_USERS) {
    for (const [expression, info] of descendants(editor.bodyOf(index))) {
      moveOffset(expression, info, (offset) => (LAST_FIELDS.includes(offset) ? offset - SAVED_BYTES : offset));
    }
  }
  for (const [expression, info] of descendants(editor.bodyOf(PATCHED_FUNCTIONS.perl_construct))) {
    const target = info.id === binaryen.StoreId ? (info as binaryen.StoreInfo).ptr : 0;
    if (!target || binaryen.getExpressionId(target) !== binaryen.ConstId) continue;
    const address = Number((binaryen.getExpressionInfo(target) as binaryen.ConstInfo).value);
    if (LAST_FIELDS.includes(address - JUMP_ADDRESSES.PL_start_env))
      Store.setPtr(expression, module.i32.const(address - SAVED_BYTES));
  }
}

function moveOffset(expression: Expression, info: binaryen.ExpressionInfo, moved: (offset: number) => number): void {
  if (info.id === binaryen.LoadId) Load.setOffset(expression, moved((info as binaryen.LoadInfo).offset));
  if (info.id === binaryen.StoreId) Store.setOffset(expression, moved((info as binaryen.StoreInfo).offset));
}
