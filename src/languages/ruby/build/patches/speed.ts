import { unsigned } from '../../../../system/wasm-bytes.ts';
import { ASYNCIFY } from '../../guest/c/abi.ts';
import { type Editor, expect } from '../editor.ts';
import { constant, type Instruction, NO_RESULT, OP, rewritten, withPrologue } from '../wasm/code.ts';
import type { Func, Signature } from '../wasm/module.ts';
import type { Patch } from './patch.ts';

/** The VM's loop, and the calls of methods and blocks. */
const HOT = /^(rb_)?(vm_|yield|invoke_|call0|funcall)|^CALLER_/;
const TESTS_FOR_ZERO = [OP.isZero, OP.select, OP.if, OP.branchIf];

/**
 * Asyncify makes every stretch of code ask whether the function is being rewound. In a call that did not start that way
 * the answer is always no. So each hot function leaves rewinding to a copy of itself, and has the question taken out.
 * It still asks after each call whether to unwind, and saves the same locals.
 */
const askAboutRewindingOnce: Patch = (editor) => {
  const hot = editor.ownFunctions.filter(({ name }) => HOT.test(name));
  const changed = hot.filter((func) => specialise(editor, func)).map(({ name }) => name);
  expect('vm_exec_core was changed', changed.includes('vm_exec_core'), true);
};

function specialise(editor: Editor, func: Func): boolean {
  const body = func.body as Uint8Array;
  const state = editor.global('asyncify_state');
  const reads = readsThatIgnoreUnwinding(body, state);
  if (reads.size === 0) return false;
  let position = 0;
  const fast = rewritten(body, () => (reads.has(position++) ? constant(ASYNCIFY.RUNNING) : undefined));
  const { parameters } = editor.module.types[func.type] as Signature;
  const passOn = [
    ...[OP.globalGet, state, OP.if, NO_RESULT],
    ...Array.from(parameters, (_, index) => [OP.localGet, ...unsigned(index)]).flat(),
    ...[OP.returnCall, ...unsigned(editor.copy(func, `rewinding ${func.name}`)), OP.end],
  ];
  func.body = withPrologue(fast, passOn);
  return true;
}

/** The places, counted in instructions, where the state is read only to be compared with "running" or "rewinding". */
function readsThatIgnoreUnwinding(body: Uint8Array, state: number): Set<number> {
  const isRead = ({ op, operand }: Instruction): boolean => op === OP.globalGet && operand === state;
  const reads = new Set<number>();
  let position = 0;
  rewritten(body, ({ op }, previous, beforePrevious) => {
    const asksRewinding = op === OP.equal && previous.op === OP.const && previous.operand === ASYNCIFY.REWINDING;
    if (isRead(previous) && TESTS_FOR_ZERO.includes(op)) reads.add(position - 1);
    if (isRead(beforePrevious) && asksRewinding) reads.add(position - 2);
    position++;
    return undefined;
  });
  return reads;
}

export const SPEED_PATCHES = { askAboutRewindingOnce };
