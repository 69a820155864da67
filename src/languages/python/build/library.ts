import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BuildInterpreter, type Files } from './interpreter.ts';
import { PYODIDE } from './pyodide.ts';

export const LIBRARY_SCRIPT = join(import.meta.dirname, 'library.py');
const OUR_MODULES = join(import.meta.dirname, '../lib');

/** The standard library with its .pyc files, which only this Python can make. */
export function compileLibrary(module: WebAssembly.Module): Files {
  const python = new BuildInterpreter(module, new Map([['lib/python314.zip', readFileSync(PYODIDE.library)]]));
  python.run(readFileSync(LIBRARY_SCRIPT, 'utf8'));
  const listing: [string, number][] = JSON.parse(new TextDecoder().decode(python.result('listing')));
  const contents = python.result('contents');
  const files: Files = new Map();
  let start = 0;
  for (const [path, size] of listing) {
    files.set(path, contents.subarray(start, start + size));
    start += size;
  }
  return files;
}

export function ourModules(): Files {
  const paths = readdirSync(OUR_MODULES, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.py'));
  return new Map(paths.map((path) => [`lib/python3.14/${path}`, readFileSync(join(OUR_MODULES, path))]));
}
