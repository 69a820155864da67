import binaryen from 'binaryen';
import { GLOBALS, JUMP_ADDRESSES, PATCHED_FUNCTIONS } from '../guest/c/patch-points.ts';
import type { Editor } from './editor.ts';
import { type Expression, replaceCalls } from './expressions.ts';
import { MUST_CATCH_OFFSET } from './jump-frames.ts';

/*
 * `die` unwinds Perl's own stacks and then jumps to the innermost JMPENV, whose owner starts a new run loop at the op
 * after the eval. That jump is a WebAssembly exception, which costs more than all the rest. When `die` was called from
 * that owner's own loop, it can as well return the op. So it gets copies of the functions on its way, which return.
 */

const { i32, none } = binaryen;
const { pp_die, die_sv, croak_sv, die_unwind, longjmp } = PATCHED_FUNCTIONS;
const { PL_restartjmpenv, PL_restartop, PL_top_env } = JUMP_ADDRESSES;

export function addQuickDie(editor: Editor): void {
  const m = editor.module;
  const addCopy = (
    index: number,
    name: string,
    callee: number,
    replace: (operands: Expression[]) => Expression[],
  ): void => {
    const copy = editor.copy(index, name);
    replaceCalls(copy.body, editor.nameOf(callee), (operands) => m.block(null, replace(operands)));
    editor.add(copy);
  };
  const resumesHere = m.i32.and(
    m.i32.ne(editor.word(PL_restartop), m.i32.const(0)),
    m.i32.eq(editor.word(PL_restartjmpenv), editor.word(PL_top_env)),
  );
  addCopy(die_unwind, 'quick_unwind', longjmp, (operands) => [
    m.if(resumesHere, m.return()),
    m.call(editor.nameOf(longjmp), operands, none),
  ]);
  addCopy(croak_sv, 'quick_croak', die_unwind, (operands) => [m.call('quick_unwind', operands, none), m.return()]);
  addCopy(pp_die, 'quick_die', die_sv, (operands) => [
    m.call('quick_croak', operands, none),
    m.return(editor.word(PL_restartop)),
  ]);

  const stackPointer = editor.globalName(GLOBALS.stackPointer);
  // C code that starts a run loop without a JMPENV of its own says so here, since an eval needs to know it too.
  const isNested = m.i32.load8_u(MUST_CATCH_OFFSET, 1, editor.word(PL_top_env));
  const [next, entryStackPointer] = [0, 1];
  const original = editor.remove(pp_die);
  editor.add({ ...original, name: 'plain_die' });
  const steps = [
    m.if(isNested, m.return(m.call('plain_die', [], i32))),
    m.local.set(entryStackPointer, m.global.get(stackPointer, i32)),
    m.local.set(next, m.call('quick_die', [], i32)),
    m.global.set(stackPointer, m.local.get(entryStackPointer, i32)),
    editor.setWord(PL_restartop, m.i32.const(0)),
    editor.setWord(PL_restartjmpenv, m.i32.const(0)),
    m.local.get(next, i32),
  ];
  editor.add({ ...original, vars: [i32, i32], body: m.block(null, steps, i32) });
}
