import binaryen from 'binaryen';
import { STATIC_DATA } from '../guest/c/abi.ts';
import { FILE_TABLE, PATCHED_FUNCTIONS } from '../guest/c/patch-points.ts';
import { type Editor, IMPORT_MODULE } from './editor.ts';

const INITIAL_PAGES = 512;
/** Even a failing limit check could not let a snippet pass 2 GB. */
const MAXIMUM_PAGES = 32768;
const WIPE_BLOCK_BYTES = 256;
const { i32, none } = binaryen;

/** Leaves out zeroperl's built-in files, 16 MB that every instance would copy. Our file system serves the library. */
export function dropBuiltInFiles({ module }: Editor, original: Buffer): void {
  const memory = Buffer.from(original);
  memory.writeUInt32LE(0, FILE_TABLE.countAddress);
  // With an empty prefix, only the empty path is looked up among the built-in files, and rightly not found.
  memory[FILE_TABLE.prefixAddress] = 0;
  const segments = STATIC_DATA.map(({ start, end }, index) => ({
    name: `static_${index}`,
    offset: module.i32.const(start),
    data: memory.subarray(start, end),
    passive: false,
  }));
  module.removeExport('memory');
  module.setMemory(INITIAL_PAGES, MAXIMUM_PAGES, 'memory', segments);
}

/** Makes malloc, which alone grows the memory, report each growth and each failure before the memory is used. */
export function reportHeapGrowth(editor: Editor): void {
  const m = editor.module;
  const malloc = editor.remove(PATCHED_FUNCTIONS.malloc);
  const [pages, address] = [1, 2];
  editor.add({ ...malloc, name: 'plain_malloc' });
  m.addFunctionImport('heap_changed', IMPORT_MODULE, 'heap_changed', i32, none);
  const changed = m.i32.or(m.i32.eqz(m.local.get(address, i32)), m.i32.ne(m.local.get(pages, i32), m.memory.size()));
  const steps = [
    m.local.set(pages, m.memory.size()),
    m.local.set(address, editor.forward('plain_malloc', malloc)),
    m.if(changed, m.call('heap_changed', [m.local.get(address, i32)], none)),
    m.local.get(address, i32),
  ];
  editor.add({ ...malloc, vars: [i32, i32], body: m.block(null, steps, i32) });
}

/** Exports `wipe(start, end)`. It writes only where it reads a set bit, so untouched pages never become resident. */
export function addWipe({ module: m }: Editor): void {
  const position = (): binaryen.ExpressionRef => m.local.get(0, i32);
  const anyBits = Array.from({ length: WIPE_BLOCK_BYTES / 16 }, (_, index) =>
    m.v128.load(16 * index, 16, position()),
  ).reduce((left, right) => m.v128.or(left, right));
  const step = m.block(null, [
    m.if(m.v128.any_true(anyBits), m.memory.fill(position(), m.i32.const(0), m.i32.const(WIPE_BLOCK_BYTES))),
    m.local.set(0, m.i32.add(position(), m.i32.const(WIPE_BLOCK_BYTES))),
    m.br('next', m.i32.lt_u(position(), m.local.get(1, i32))),
  ]);
  m.addFunction('wipe', binaryen.createType([i32, i32]), none, [], m.loop('next', step));
  m.addFunctionExport('wipe', 'wipe');
}
