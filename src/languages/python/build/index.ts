import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { BuildTools } from '../../types.ts';
import { buildImage } from './image.ts';
import type { Files } from './interpreter.ts';
import { compileLibrary, LIBRARY_SCRIPT, ourModules } from './library.ts';
import { PYODIDE, readPyodideWasm } from './pyodide.ts';
import { zoneFiles } from './zoneinfo.ts';

export async function build({ output, cached, credit }: BuildTools): Promise<void> {
  credit('pyodide');
  const rewriters = ['rewrite.ts', 'functions.ts', 'stack-padding.ts', '../guest/c/abi.ts', '../guest/c/exports.ts'];
  const inputs = rewriters.map((name) => join(import.meta.dirname, name));
  await cached('python.wasm', inputs, async () => (await import('./rewrite.ts')).rewrite(readPyodideWasm()));
  const module = new WebAssembly.Module(readFileSync(join(output, 'python.wasm')));

  const packed = join(output, 'library.bin');
  await cached('library.bin', [PYODIDE.library, LIBRARY_SCRIPT], async () => serialize(compileLibrary(module)));
  const library: Files = deserialize(readFileSync(packed));
  rmSync(packed);

  const ours = ourModules();
  writeFileSync(join(output, 'image.bin'), serialize(buildImage(module, new Map([...library, ...ours]))));
  const visible = [...ours].filter(([path]) => !path.includes('/_sandcamel/'));
  for (const [path, content] of [...library, ...visible, ...zoneFiles()]) {
    const destination = join(output, 'usr', path);
    mkdirSync(dirname(destination), { recursive: true });
    writeFileSync(destination, content);
  }
}
