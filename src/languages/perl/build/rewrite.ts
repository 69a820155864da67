import binaryen from 'binaryen';
import { addClock } from './clock.ts';
import { Editor } from './editor.ts';
import { addHooks } from './hooks.ts';
import { widenLongFormats } from './long-formats.ts';
import { addWipe, dropBuiltInFiles, reportHeapGrowth } from './memory.ts';
import { mendPairedLoops } from './paired-loops.ts';
import { addQuickDie } from './quick-die.ts';
import { inlineCommonOps } from './run-loop.ts';
import { replaceAsyncify } from './setjmp.ts';
import type { Zeroperl } from './zeroperl.ts';

const { BulkMemory, BulkMemoryOpt, ExceptionHandling, MutableGlobals, NontrappingFPToInt, SignExt, SIMD128 } =
  binaryen.Features;

export function rewrite({ wasm, memory }: Zeroperl): Uint8Array {
  const editor = new Editor(wasm);
  const { module } = editor;
  module.setFeatures(
    BulkMemory | BulkMemoryOpt | ExceptionHandling | MutableGlobals | NontrappingFPToInt | SignExt | SIMD128,
  );
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(0);
  dropBuiltInFiles(editor, memory);
  replaceAsyncify(editor);
  reportHeapGrowth(editor);
  addWipe(editor);
  addClock(editor);
  widenLongFormats(editor);
  mendPairedLoops(editor);
  addHooks(editor);
  addQuickDie(editor);
  inlineCommonOps(editor, memory);
  const rewritten = module.emitBinary();
  module.dispose();
  if (!WebAssembly.validate(rewritten)) new WebAssembly.Module(rewritten);
  return rewritten;
}
