import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SECTION } from '../../../system/wasm-bytes.ts';
import { functionNames, Module, sectionsOf } from './wasm/module.ts';

export const PACKAGE = '@ruby/4.0-wasm-wasi';
export const PACKAGE_FILES = dirname(fileURLToPath(import.meta.resolve(`${PACKAGE}/dist/ruby.wasm`)));

/** One of the package's modules. Only its debugging build names the functions, which are the same in all. */
export function loadModule(file: string): Module {
  const bytes = readFileSync(join(PACKAGE_FILES, file));
  const [sections, named] = [
    sectionsOf(bytes),
    sectionsOf(readFileSync(join(PACKAGE_FILES, 'ruby.debug+stdlib.wasm'))),
  ];
  for (const id of [SECTION.types, SECTION.imports, SECTION.functions, SECTION.elements, SECTION.exports]) {
    if (Buffer.compare(sections.get(id) as Uint8Array, named.get(id) as Uint8Array) === 0) continue;
    throw new Error(`${file} does not have the functions of the debugging build`);
  }
  return new Module(bytes, functionNames(named.get('name') as Uint8Array));
}
