import binaryen from 'binaryen';
import { PATCHED_FUNCTIONS } from '../guest/c/patch-points.ts';
import type { Editor } from './editor.ts';
import { descendants, type Expression, LocalSet } from './expressions.ts';

const LOW_HALF = 0xffffffffn;

/** C's `long` has 32 bits here. This takes out the two casts to it by which `sprintf` cuts a value short for `%ld` and `%lu`. */
export function widenLongFormats(editor: Editor): void {
  let count = 0;
  for (const [set, info] of descendants(editor.bodyOf(PATCHED_FUNCTIONS.sv_vcatpvfn))) {
    const whole = info.id === binaryen.LocalSetId && beforeCast((info as binaryen.LocalSetInfo).value);
    if (!whole) continue;
    LocalSet.setValue(set, whole);
    count++;
  }
  if (count !== 2) throw new Error(`sv_vcatpvfn has ${count} casts to long`);
}

/** The operand of a cast to 32 bits, or 0 for any other expression. */
function beforeCast(expression: Expression): Expression {
  const id = binaryen.getExpressionId(expression);
  if (id === binaryen.UnaryId) {
    const { op, value } = binaryen.getExpressionInfo(expression) as binaryen.UnaryInfo;
    return op === binaryen.ExtendS32Int64 ? value : 0;
  }
  if (id !== binaryen.BinaryId) return 0;
  const { op, left, right } = binaryen.getExpressionInfo(expression) as binaryen.BinaryInfo;
  if (op !== binaryen.AndInt64 || binaryen.getExpressionId(right) !== binaryen.ConstId) return 0;
  return Object.is((binaryen.getExpressionInfo(right) as binaryen.ConstInfo).value, LOW_HALF) ? left : 0;
}
