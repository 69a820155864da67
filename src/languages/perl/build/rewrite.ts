import binaryen from 'binaryen';
import { Editor } from './editor.ts';
import { addHooks } from './hooks.ts';
import { addWipe, dropBuiltInFiles, reportHeapGrowth } from './memory.ts';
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
  addHooks(editor);
  const rewritten = module.emitBinary();
  module.dispose();
  if (!WebAssembly.validate(rewritten)) new WebAssembly.Module(rewritten);
  return rewritten;
}
