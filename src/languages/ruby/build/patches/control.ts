import { unsigned } from '../../../../system/wasm-bytes.ts';
import { CONTEXT, LAYOUT } from '../../guest/c/abi.ts';
import { type Editor, expect } from '../editor.ts';
import { call, constant, NO_RESULT, OP, savedFrameBytes } from '../wasm/code.ts';
import type { Func } from '../wasm/module.ts';
import { type Patch, wat } from './patch.ts';

/** The size of a jump buffer, and the place of its state: the one field that code outside the runtime touches. */
const JUMP_BUFFER = { bytes: 24600, state: 24596 };
const FUNCTIONS_WITH_TAGS = 27;
const MAX_TAGS = 16;
const SLOT_HEADER_BYTES = 12;
const STACK_ALIGNMENT = 16;

/**
 * The collector and fibers unwind every call into buffers of 24 KB, which about 50 nested blocks overrun. They now share
 * one of 8 MB, and the guest moves a suspended fiber's calls to that fiber's stack. There the collector also finds
 * them, which it did not before. The old buffers stay where they are, unused, so no struct changes.
 */
const unwindIntoOneLargeBuffer: Patch = (editor) => {
  expect('the start of the C stack', editor.module.globals[editor.global('stack_pointer')], LAYOUT.BUFFER_END);
  expectOffsets(editor, 'rb_wasm_handle_fiber_unwind', [CONTEXT.isStarted]);
  expectOffsets(editor, 'coroutine_trampoline', [CONTEXT.stackBase - 4]);
  expectOffsets(editor, 'fiber_setcontext', [49384, 49384 + CONTEXT.scannedStackEnd]);
  editor.module.globals[editor.global('stack_pointer')] = LAYOUT.MAIN_STACK_START;
  editor.link(wat('unwinding'));
  editor.replace('rb_wasm_scan_locals', 'scan_locals');
  editor.replace('rb_wasm_swapcontext', 'swap_context');
};

/**
 * A fiber's stack is in the heap, with no guard page, and the main stack has no limit that Ruby knows of. Now Ruby's own
 * check raises SystemStackError in time, and C code that recurses without that check traps before it writes beyond the stack.
 */
const guardTheStack: Patch = (editor) => {
  editor.link(wat('stack'));
  editor.replace('rb_ec_stack_check', 'is_too_deep');
  editor.replace('rb_wasm_stack_get_base', 'main_stack_start');
  const pointer = editor.global('stack_pointer');
  const set = [OP.globalSet, pointer];
  const isBeyond = [OP.globalGet, pointer, OP.globalGet, ...unsigned(editor.global('stack_end')), OP.lessSigned];
  const guarded = [...set, ...isBeyond, OP.if, NO_RESULT, OP.unreachable, OP.end];
  for (const func of editor.ownFunctions) {
    editor.edit(func, ({ op, operand }, previous, beforePrevious) => {
      if (op !== OP.globalSet || operand !== pointer) return undefined;
      const givesBack = previous.op === OP.add && beforePrevious.op === OP.const && beforePrevious.operand > 0;
      return givesBack ? undefined : guarded;
    });
  }
};

/**
 * Each setjmp saved every call below it in a buffer of 24 KB, which it overran. Larger buffers would take memory and time
 * by the square of the depth. Now setjmp saves only its caller, and no buffer is allocated: see wat/jumps.wat.
 */
const jumpNoFurtherThanNeeded: Patch = (editor) => {
  editor.link(wat('jumps'));
  editor.replace('_rb_wasm_setjmp', 'set_jump');
  editor.replace('_rb_wasm_longjmp', 'long_jump');
  editor.replace('rb_wasm_try_catch_loop_run', 'try_catch');
  editor.replace('rb_gc_impl_free', 'free_unless_tag');
  const tagged = editor.ownFunctions
    .map((func) => ({ func, tags: allocateNoBuffers(editor, func) }))
    .filter(({ tags }) => tags);
  expect('functions with tags', tagged.length, FUNCTIONS_WITH_TAGS);
  for (const { func, tags } of tagged) {
    const { name, body } = func;
    const resets = editor.edit(func, ({ op, operand }) =>
      op === OP.store && operand === JUMP_BUFFER.state ? [OP.drop, OP.drop] : undefined,
    );
    // The VM's loop has its own way to catch.
    expect(`calls of setjmp in ${name}`, resets, name === 'rb_vm_exec' ? 0 : tags);
    if (resets === 0) continue;
    expect(`${name} has few enough tags`, tags <= MAX_TAGS, true);
    const bytes = SLOT_HEADER_BYTES + savedFrameBytes(editor.signature(name).parameters, body as Uint8Array);
    editor.linkAround(name, wat('catcher'), {
      SLOTS: tags,
      SLOT_BYTES: STACK_ALIGNMENT * Math.ceil(bytes / STACK_ALIGNMENT),
    });
    editor.replace(name, `catching ${name}`);
  }
};

/** `callcc` jumps back into calls that have returned, which nothing above allows for. It raises NotImplementedError. */
const refuseContinuations: Patch = (editor) => {
  editor.replace('rb_callcc', 'refuse_continuation');
};

/** Returns how many jump buffers the function allocated. */
function allocateNoBuffers(editor: Editor, func: Func): number {
  // In the collector's own file, the compiler has put the second in place of the first.
  const allocators = new Map([
    [editor.index('ruby_xmalloc'), [OP.drop]],
    [editor.index('rb_gc_impl_malloc'), [OP.drop, OP.drop, OP.drop]],
  ]);
  let tags = 0;
  let hasSize = false;
  return editor.edit(func, ({ op, operand }) => {
    hasSize ||= op === OP.const && operand === JUMP_BUFFER.bytes;
    if (!hasSize || op !== OP.call) return undefined;
    hasSize = false;
    const dropArguments = allocators.get(operand);
    expect(`${func.name} allocates a jump buffer`, dropArguments !== undefined, true);
    return [...(dropArguments ?? []), ...constant(tags++), ...call(editor.index('new_tag'))];
  });
}

function expectOffsets(editor: Editor, name: string, offsets: readonly number[]): void {
  const operands = new Set<number>();
  editor.edit(editor.func(name), ({ operand }) => void operands.add(operand));
  for (const offset of offsets) expect(`${name} uses the offset ${offset}`, operands.has(offset), true);
}

export const CONTROL_PATCHES = {
  unwindIntoOneLargeBuffer,
  guardTheStack,
  jumpNoFurtherThanNeeded,
  refuseContinuations,
};
