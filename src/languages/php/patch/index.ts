import { SECTION, unsigned } from '../../../system/wasm-bytes.ts';
import { CALLBACKS, FUNCTIONS, VARIABLES } from '../guest/c/interface.ts';
import { speedUpDispatch } from './dispatch.ts';
import { addHooks } from './hooks.ts';
import { Module } from './module.ts';
import { saturateSizes } from './sizes.ts';
import { guardStack } from './stack-guard.ts';

const OBJECTS = ['memory', '__indirect_function_table', '__c_longjmp', '__stack_pointer', 'stack_limit'];
const FUNCTION_REFERENCE = 0x70;
const [UNBOUNDED, BOUNDED] = [0, 1];
/** 19 MB hold the module's data and its first stack. */
const FIRST_PAGES = 19 * 16;

/** The published module with our changes. Its licence keeps it out of the build, so they are made as a worker starts. */
export function patched(published: Uint8Array): Uint8Array<ArrayBuffer> {
  const module = new Module(published);
  guardStack(module);
  addHooks(module);
  saturateSizes(module);
  speedUpDispatch(module);
  setBounds(module);
  const kept = new Set([...OBJECTS, ...FUNCTIONS, ...VARIABLES, ...Object.keys(CALLBACKS)]);
  for (const name of module.exports.keys()) if (!kept.has(name)) module.exports.delete(name);
  return module.encode();
}

/** The memory starts small, so that what a snippet takes is seen. Calls through a table that cannot grow are quicker. */
function setBounds(module: Module): void {
  const table = module.read(SECTION.table);
  const [, , , entries] = [table.byte(), table.byte(), table.byte(), table.unsigned()];
  const size = unsigned(entries + Object.keys(CALLBACKS).length);
  module.sections.set(SECTION.table, [1, FUNCTION_REFERENCE, BOUNDED, ...size, ...size]);
  module.sections.set(SECTION.memory, [1, UNBOUNDED, ...unsigned(FIRST_PAGES)]);
}
