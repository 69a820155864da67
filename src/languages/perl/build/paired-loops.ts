import binaryen from 'binaryen';
import { OP } from '../guest/c/abi.ts';
import { OP_TREE, PATCHED_FUNCTIONS } from '../guest/c/patch-points.ts';
import type { Editor } from './editor.ts';
import { descendants, type Expression, LocalSet } from './expressions.ts';

const { i32 } = binaryen;

/**
 * For `for my ($key, $value) (CALL)`, Perl 5.42.0 asks whether the call's last op names `builtin::indexed`. It takes the
 * call's first child for a list of ops. In a method call that child is no list, so Perl reads past its end, and may
 * crash. Such a child has a sibling, and is now itself what is asked about, so the answer is no.
 */
export function mendPairedLoops(editor: Editor): void {
  const m = editor.module;
  const sites = [...descendants(editor.bodyOf(PATCHED_FUNCTIONS.newFOROP))].flatMap(([set, info]) => {
    const child = info.id === binaryen.LocalSetId && baseOf((info as binaryen.LocalSetInfo).value, OP_TREE.last);
    if (!child || binaryen.getExpressionId(child) !== binaryen.LocalSetId) return [];
    const { index, value } = binaryen.getExpressionInfo(child) as binaryen.LocalSetInfo;
    return baseOf(value, OP_TREE.first) ? [{ set, child, local: index }] : [];
  });
  if (sites.length !== 1) throw new Error(`newFOROP reads the last op of a first child in ${sites.length} places`);
  for (const { set, child, local } of sites) {
    const hasSibling = m.i32.and(m.i32.load16_u(OP.type, 2, child), m.i32.const(OP_TREE.hasSibling));
    LocalSet.setValue(
      set,
      m.if(hasSibling, m.local.get(local, i32), editor.word(OP_TREE.last, m.local.get(local, i32))),
    );
  }
}

/** The pointer of a load at this offset, or 0 for any other expression. */
function baseOf(expression: Expression, offset: number): Expression {
  if (binaryen.getExpressionId(expression) !== binaryen.LoadId) return 0;
  const load = binaryen.getExpressionInfo(expression) as binaryen.LoadInfo;
  return load.offset === offset ? load.ptr : 0;
}
