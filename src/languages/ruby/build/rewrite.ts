import { EXPORTED } from '../guest/c/abi.ts';
import { Editor } from './editor.ts';
import { loadModule } from './package.ts';
import { CONTROL_PATCHES } from './patches/control.ts';
import { EMBEDDING_PATCHES } from './patches/embedding.ts';
import { SPEED_PATCHES } from './patches/speed.ts';

/** The published interpreter, with our patches. */
export function rewrite(): Uint8Array {
  const editor = new Editor(loadModule('ruby.wasm'));
  for (const [name, patch] of Object.entries({ ...CONTROL_PATCHES, ...EMBEDDING_PATCHES, ...SPEED_PATCHES })) {
    try {
      patch(editor);
    } catch (cause) {
      throw new Error(`Ruby's module is not as the patch ${name} expects: ${(cause as Error).message}`, { cause });
    }
  }
  const bytes = editor.finish(EXPORTED);
  // Workers do not validate it.
  new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>);
  return bytes;
}
