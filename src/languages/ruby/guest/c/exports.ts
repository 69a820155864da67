import type { Pointer } from '../../../../system/memory.ts';
import type { PROTECTED } from './abi.ts';

/** Ruby's VALUE. */
export type Value = number & { readonly brand: unique symbol };

interface Global {
  value: number;
}

export type ProtectedFunction = (typeof PROTECTED)[number];

/** What the build exports: `EXPORTED` of abi.ts, and the globals of build/wat. */
export interface Exports extends Record<`address of ${ProtectedFunction | 'call_with_words'}`, Global> {
  stack_pointer: Global;
  stack_end: Global;
  stack_too_deep: Global;
  asyncify_state: Global;
  unwind_reason: Global;
  unwind_target: Global;
  unwind_detail: Global;
  main_program: Global;
  error_text: Global;
  stop_unwinding(): number;
  rewind_from(top: Pointer): void;

  malloc(bytes: number): Pointer;
  free(address: Pointer): void;
  getenv(name: Pointer): Pointer;
  setenv(name: Pointer, value: Pointer, overwrite: number): number;
  unsetenv(name: Pointer): number;
  rb_errno_ptr(): Pointer;
  coroutine_trampoline(start: Pointer, context: Pointer): void;

  ruby_init(): void;
  ruby_options(count: number, words: Pointer): Value;
  ruby_cleanup(state: number): number;
  rb_protect(func: Pointer, argument: Pointer, state: Pointer): Value;
  rb_intern(name: Pointer): number;
  rb_id2name(id: number): Pointer;
  rb_frame_this_func(): number;
  rb_path2class(name: Pointer): Value;
  rb_const_get(scope: Value, id: number): Value;
  rb_utf8_str_new(bytes: Pointer, length: number): Value;
  rb_str_cat(string: Value, bytes: Pointer, length: number): Value;
  rb_str_set_len(string: Value, length: number): void;
  rb_any_to_s(value: Value): Value;
  rb_obj_classname(value: Value): Pointer;
  rb_ary_entry(array: Value, index: number): Value;
  rb_hash_to_a(hash: Value): Value;
  rb_big2str(integer: Value, base: number): Value;
  rb_sym2str(symbol: Value): Value;
  rb_float_value(float: Value): number;
  /** `GC.disable`, which ignores its two arguments. */
  gc_disable(): Value;
  rb_gc_enable(): Value;
  rb_gc_register_address(word: Pointer): void;
}
