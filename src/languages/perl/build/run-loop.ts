import binaryen from 'binaryen';
import { ADDRESSES, OP, OP_COUNT } from '../guest/c/abi.ts';
import { PATCHED_FUNCTIONS } from '../guest/c/patch-points.ts';
import type { Editor } from './editor.ts';
import { descendants, type Expression, LocalSet } from './expressions.ts';

/*
 * Perl calls each op through a pointer. In WebAssembly that call checks the table's bounds, the function's type and the
 * stack, which takes as long as a small op does. So the run loop gets its own copy of the smallest, commonest ones.
 */

const INLINED_OPS = `nextstate unstack pushmark const padsv padsv_store gv gvsv and or cond_expr iter
  add subtract multiply modulo preinc lt gt le ge eq ne not`.split(/\s+/);
/** V8 uses a function's optimised code only from its next call on. So the loop returns to Perl's own now and then. */
const STEPS_PER_CALL = 1000;
const COUNTED_OPS = ['nextstate', 'unstack'];

const { i32 } = binaryen;

/** `memory` is zeroperl's, before it has run. */
export function inlineCommonOps(editor: Editor, memory: Buffer): void {
  const m = editor.module;
  const runsOps = { name: 'run_ops', params: binaryen.none, results: i32, vars: [i32, i32] };
  editor.add({
    ...runsOps,
    body: runOps(
      editor,
      INLINED_OPS.map((name) => slotOf(memory, name)),
    ),
  });
  for (const [set, { id }] of descendants(editor.bodyOf(PATCHED_FUNCTIONS.runops_standard))) {
    if (id !== binaryen.LocalSetId) continue;
    const { value } = binaryen.getExpressionInfo(set) as binaryen.LocalSetInfo;
    if (binaryen.getExpressionId(value) === binaryen.CallIndirectId)
      LocalSet.setValue(set, m.call(runsOps.name, [], i32));
  }

  // Only the copies are to be inlined, so they come after all else has been marked.
  binaryen.setPassArgument('no-inline', '*');
  m.runPasses(['no-inline']);
  const functions = binaryen.getElementSegmentInfo(m.getElementSegmentByIndex(0)).data;
  for (const name of INLINED_OPS) {
    // The table's first function is in slot 1.
    editor.add(editor.copy(editor.indexOf(functions[slotOf(memory, name) - 1] ?? ''), `inlined_${name}`));
  }
  m.runPasses(['inlining']);
}

/** Runs ops for a while, and returns the next. */
function runOps(editor: Editor, slots: number[]): Expression {
  const m = editor.module;
  const [op, steps] = [0, 1];
  const code = (): Expression => editor.word(OP.code, m.local.get(op, i32));
  const counted = (): Expression => m.local.tee(steps, m.i32.add(m.local.get(steps, i32), m.i32.const(1)), i32);
  const run = (name: string, call: Expression): Expression[] => [
    m.local.set(op, call),
    ...(COUNTED_OPS.includes(name) ? [m.br('done', m.i32.eq(counted(), m.i32.const(STEPS_PER_CALL)))] : []),
    m.br('ran'),
  ];

  const labels = Array.from(
    { length: Math.max(...slots) + 1 },
    (_, slot) => INLINED_OPS[slots.indexOf(slot)] ?? 'other',
  );
  let cases = [m.switch(labels, 'other', code())];
  for (const name of INLINED_OPS) cases = [m.block(name, cases), ...run(name, m.call(`inlined_${name}`, [], i32))];
  const table = binaryen.getTableInfo(m.getTableByIndex(0)).name;
  const step = [
    m.block('ran', [m.block('other', cases), ...run('other', m.call_indirect(table, code(), [], binaryen.none, i32))]),
    editor.setWord(ADDRESSES.PL_op, m.local.get(op, i32)),
    m.br('again', m.local.get(op, i32)),
  ];
  const loop = m.block('done', [m.loop('again', m.block(null, step))]);
  return m.block(null, [m.local.set(op, editor.word(ADDRESSES.PL_op)), loop, m.local.get(op, i32)], i32);
}

/** Where an op's code is in the table of functions. */
function slotOf(memory: Buffer, name: string): number {
  for (let type = 0; type < OP_COUNT; type++) {
    const text = memory.readUInt32LE(ADDRESSES.PL_op_name + 4 * type);
    if (memory.toString('latin1', text, memory.indexOf(0, text)) === name)
      return memory.readUInt32LE(ADDRESSES.PL_ppaddr + 4 * type);
  }
  throw new Error(`Perl has no op named ${name}`);
}
