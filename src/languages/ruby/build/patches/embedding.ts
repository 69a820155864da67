import {
  HEAP_START,
  INITIAL_MEMORY_BYTES,
  MAX_MEMORY_BYTES,
  PAGE_BYTES,
  PROTECTED,
  REPLACED,
  WASI_CALLS,
} from '../../guest/c/abi.ts';
import { expect } from '../editor.ts';
import { OP } from '../wasm/code.ts';
import { type Patch, wat } from './patch.ts';

const NO_LOCALS = 0;
const WASI_PREFIX = '__imported_wasi_snapshot_preview1_';

/** The package lets Ruby run JavaScript. Its extension for that is left out, and every import that it came with traps. */
const cutOffJavaScript: Patch = (editor) => {
  for (const func of editor.publishedImports) func.body = Uint8Array.of(NO_LOCALS, OP.unreachable, OP.end);
  editor.func('Init_extra_exts').body = Uint8Array.of(NO_LOCALS, OP.end);
};

/** The guest serves WASI, in place of the package's built-in file system, and what WASI lacks of Linux. */
const useOurSystem: Patch = (editor) => {
  for (const name of WASI_CALLS) editor.replace(WASI_PREFIX + name, editor.importLike(WASI_PREFIX + name, name));
  for (const name of REPLACED) editor.replace(name, editor.importLike(name));
};

/**
 * The package has no `main`. The guest takes its steps, and pauses where `-e` is about to be parsed, so that all before
 * that is done ahead of the snippet. Running the main program is `eval` in all but its compilation.
 */
const runAsTheRubyCommand: Patch = (editor) => {
  editor.link(wat('embedding'));
  editor.redirect('ruby_process_options', 'pm_parse_string', 'pause_and_parse');
  editor.redirect('rb_f_eval', 'eval_make_iseq', 'compile_unless_main');
  for (const name of [...PROTECTED, 'call_with_words']) editor.publishAddress(name);
};

/** The program's last value is shown, so a warning that it is of no use would be wrong. */
const useTheLastValue: Patch = (editor) => editor.redirect('pm_parse', 'pm_void_statement_check', 'check_unless_main');

/** An uncaught error's text is reported apart from what the snippet wrote to stderr. */
const reportUncaughtErrors: Patch = (editor) => {
  for (const caller of ['error_handle', 'rb_ec_cleanup'])
    editor.redirect(caller, 'rb_ec_error_print_detailed', 'report_error');
};

/** `system` would quietly return nil. Now every way to start a process raises, and the guest hears of it. */
const refuseProcesses: Patch = (editor) => {
  editor.replace('rb_execarg_init', 'refuse_process');
  editor.linkAround('rb_notimplement', wat('watcher'));
  editor.replace('rb_notimplement', 'watching rb_notimplement');
};

/**
 * This `mmap` is `malloc` and `memset`, and Ruby maps 280 MB as it starts, expecting to pay only for what it touches.
 * The guest hands out untouched memory, and two fibers' stacks at a time where Ruby would take 32.
 */
const mapMemoryLazily: Patch = (editor) => {
  const { module } = editor;
  expect('the end of the memory', module.pages * PAGE_BYTES, HEAP_START);
  module.pages = INITIAL_MEMORY_BYTES / PAGE_BYTES;
  module.maxPages = MAX_MEMORY_BYTES / PAGE_BYTES;
  editor.redirect('Init_default_shapes', 'mmap', editor.importLike('mmap', 'map_shapes'));
  editor.redirect('fiber_pool_expand', 'mmap', editor.importLike('mmap', 'map_stacks'));
  editor.replace('fiber_pool_expand', 'expand_pool_slightly');
};

export const EMBEDDING_PATCHES = {
  cutOffJavaScript,
  useOurSystem,
  runAsTheRubyCommand,
  useTheLastValue,
  reportUncaughtErrors,
  refuseProcesses,
  mapMemoryLazily,
};
