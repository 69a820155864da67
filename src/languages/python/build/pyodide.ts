import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { PYODIDE_SHA256, STACK } from '../guest/c/abi.ts';

const fileOf = (name: string): string => fileURLToPath(import.meta.resolve(`pyodide/${name}`));

/** All that we take from the package. Its JavaScript would give a snippet a way out of the interpreter. */
export const PYODIDE = { wasm: fileOf('pyodide.asm.wasm'), library: fileOf('python_stdlib.zip') };

export function readPyodideWasm(): Uint8Array<ArrayBuffer> {
  const wasm = readFileSync(PYODIDE.wasm);
  if (createHash('sha256').update(wasm).digest('hex') !== PYODIDE_SHA256) {
    throw new Error('pyodide.asm.wasm is not the file that src/languages/python/guest/c/abi.ts describes');
  }
  return wasm;
}

/** The module's static data, and how many arguments each function in its table takes. */
export function loadedState(): { data: Uint8Array; arities: Uint8Array } {
  const functions = new Proxy({}, { get: () => (): void => undefined });
  const globals = new Proxy({}, { get: () => new WebAssembly.Global({ value: 'i32', mutable: true }) });
  const imports = { env: functions, wasi_snapshot_preview1: functions, 'GOT.func': globals };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readPyodideWasm()), imports);
  const table = exports.__indirect_function_table as WebAssembly.Table;
  return {
    data: new Uint8Array((exports.memory as WebAssembly.Memory).buffer, 0, STACK.low),
    arities: Uint8Array.from({ length: table.length }, (_, index) => (table.get(index) as () => void)?.length ?? 0),
  };
}
