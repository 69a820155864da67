import binaryen from 'binaryen';
import type { Definition, Editor } from './editor.ts';
import { descendants, type Expression } from './expressions.ts';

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
/** The offsets in a JMPENV of je_ret, je_mustcatch and je_old_delaymagic. */
const LAST_FIELDS = [32796, 32800, 32802];
const START_ENV = 29957316;
const PERL_CONSTRUCT = 209;
/**
 * The users of CATCH_GET and CATCH_SET that call no setjmp: amagic_call, the four ops that start an eval, pp_sort,
 * regmatch and its copy in the module re, and List::Util's functions that take a block.
 */
const MUST_CATCH_USERS = [438, 975, 981, 982, 988, 1077, 1248, 1832, 2188, 2189, 2190, 2196, 2197, 2198];

/** binaryen has these accessors, but no types for them. */
const { Binary, Load, Store } = binaryen as unknown as {
  Binary: { setRight(binary: Expression, right: Expression): void };
  Load: { setOffset(load: Expression, offset: number): void };
  Store: { setOffset(store: Expression, offset: number): void; setPtr(store: Expression, ptr: Expression): void };
};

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
  for (const [expression, info] of descendants(editor.bodyOf(PERL_CONSTRUCT))) {
    const target = info.id === binaryen.StoreId ? (info as binaryen.StoreInfo).ptr : 0;
    if (!target || binaryen.getExpressionId(target) !== binaryen.ConstId) continue;
    const address = Number((binaryen.getExpressionInfo(target) as binaryen.ConstInfo).value);
    if (LAST_FIELDS.includes(address - START_ENV)) Store.setPtr(expression, module.i32.const(address - SAVED_BYTES));
  }
}

function moveOffset(expression: Expression, info: binaryen.ExpressionInfo, moved: (offset: number) => number): void {
  if (info.id === binaryen.LoadId) Load.setOffset(expression, moved((info as binaryen.LoadInfo).offset));
  if (info.id === binaryen.StoreId) Store.setOffset(expression, moved((info as binaryen.StoreInfo).offset));
}
