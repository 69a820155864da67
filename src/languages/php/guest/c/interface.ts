/** What the patched module and the guest agree on. */
import type { Pointer } from '../../../../system/memory.ts';

/** The only functions that stay exported, since each export slows every start. */
export const FUNCTIONS = [
  '__errno_location',
  '__wasm_call_ctors',
  '_call_user_function_impl',
  '_emalloc',
  'emscripten_builtin_memalign',
  'emscripten_get_sbrk_ptr',
  'malloc',
  'php_error_docref',
  'php_random_csprng_shutdown',
  'php_request_shutdown',
  'php_var_export_ex',
  'run_cli',
  'wasm_add_cli_arg',
  'zend_ast_create_1',
  'zend_clear_exception',
  'zend_exception_error',
  'zend_execute',
  'zend_user_exception_handler',
  'zval_ptr_dtor',
] as const;

/** The C variables whose addresses stay exported. */
export const VARIABLES = [
  'core_globals',
  'executor_globals',
  'wasm_memory_storage_struct',
  'zend_ast_process',
  'zend_ce_parse_error',
  'zend_compile_string',
  'zend_error_cb',
] as const;

/** The module's functions that the guest stands in for, with the numbers of those that are not exported. */
export const REPLACED = {
  zend_eval_string_ex: null,
  wasm_sleep: null,
  __wrap_usleep: null,
  nanosleep: 4483,
  __wrap_select: null,
  wasm_popen: null,
  zif_proc_open: 22702,
  php_network_gethostbyname: null,
  zif_dns_check_record: null,
  zif_dns_get_record: null,
  zif_dns_get_mx: null,
};

/** The guest's functions that the module can call, each with a function of the module that has its type. */
export const CALLBACKS = {
  onError: 'zend_error_zstr_at',
  onParsed: 'zval_ptr_dtor',
  allocateChunk: 'wasm_memory_storage_chunk_alloc',
  freeChunk: 'wasm_memory_storage_chunk_free',
  truncateChunk: 'zend_eval_string_ex',
  extendChunk: 'zend_eval_string_ex',
  saturated: 'zend_exception_error',
};

/** What stands for any larger size or offset. PHP adds 1 to some. */
export const MAX_SIZE = 2 ** 31 - 2;

export type Callback = keyof typeof CALLBACKS;
export type Hook = Callback | keyof typeof REPLACED;
export type Hooks = Record<Hook, (...args: number[]) => unknown>;

/** All hooks come through one import, with their place in this list. The callbacks end the table, in this order. */
export const HOOKS = [...Object.keys(CALLBACKS), ...Object.keys(REPLACED)] as Hook[];
export const HOOK_IMPORT = 'hook';

export type Exports = Record<(typeof FUNCTIONS)[number], (...args: number[]) => Pointer> &
  Record<(typeof VARIABLES)[number] | '__stack_pointer' | 'stack_limit', WebAssembly.Global> & {
    __indirect_function_table: WebAssembly.Table;
    __c_longjmp: WebAssembly.Tag;
  };
