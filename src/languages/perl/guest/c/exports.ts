import type { Pointer } from '../../../../system/memory.ts';

/** A pointer that code outside this folder can only hand back to it. 0 is C's NULL. */
export type Opaque<Kind extends string> = (number & { readonly kind: Kind }) | 0;
/** One of Perl's values. */
export type Sv = Opaque<'value'>;
/** An open file: C's `PerlIO *`. */
export type PerlIo = Opaque<'file'>;
export type Magic = Opaque<'magic'>;

/** What the rewritten module exports. The linker dropped unused parameters and results, so some differ from perlapi. */
export interface Exports {
  memory: WebAssembly.Memory;
  table: WebAssembly.Table;
  __stack_pointer: WebAssembly.Global<'i32'>;
  jump_state: WebAssembly.Global<'i32'>;
  signals_due_at: WebAssembly.Global<'f64'>;
  _initialize(): void;
  malloc(bytes: number): Pointer;
  free(address: Pointer): void;
  wipe(start: Pointer, end: Pointer): void;

  zeroperl_init(): number;
  /** These return a box, which holds the value's pointer and is ours to free. */
  zeroperl_get_array_var(name: Pointer): Pointer;
  zeroperl_get_hash_var(name: Pointer): Pointer;
  zeroperl_get_var(name: Pointer): Pointer;

  av_clear(array: Sv): void;
  av_extend(array: Sv, lastIndex: number): void;
  av_push(array: Sv, item: Sv): void;
  av_store(array: Sv, index: number, item: Sv): Pointer;
  call_list(scope: number, blocks: Sv): void;
  call_sv(code: Sv, flags: number): number;
  ck_warner(category: number, format: Pointer, args: Pointer): void;
  ck_warner_d(category: number, format: Pointer, args: Pointer): void;
  croak(format: Pointer, args: Pointer): never;
  do_close(glob: Sv, isExplicit: number): number;
  free_tmps(): void;
  get_hv(name: Pointer, flags: number): Sv;
  getenv(name: Pointer): Pointer;
  gv_add_by_type(glob: Sv, type: number): Sv;
  Gv_AMupdate(stash: Sv): number;
  gv_fetchmethod_pvn_flags(stash: Sv, name: Pointer, length: number, flags: number): Sv;
  gv_fetchpvn_flags(name: Pointer, length: number, flags: number, type: number): Sv;
  gv_stashsv(name: Sv, text: Pointer, length: number, flags: number): Sv;
  hv_common(
    hash: Sv,
    key: Sv,
    text: Pointer,
    length: number,
    flags: number,
    action: number,
    value: Sv,
    keyHash: number,
  ): Pointer;
  leave_scope(height: number): void;
  looks_like_number(sv: Sv): number;
  markstack_grow(): Pointer;
  mg_find(sv: Sv, type: number): Magic;
  mg_get(sv: Sv): void;
  mg_set(sv: Sv): void;
  mro_get_linear_isa(stash: Sv): Sv;
  mro_get_linear_isa_dfs(stash: Sv, depth: number): Sv;
  mro_meta_init(stash: Sv): Pointer;
  mro_method_changed_in(stash: Sv): void;
  my_exit_jump(): never;
  newSV_type(type: number): Sv;
  newSVhek(key: Pointer): Sv;
  newSVpvn_flags(text: Pointer, length: number, flags: number): Sv;
  newSVsv_flags(sv: Sv, flags: number): Sv;
  newXS(name: Pointer, slot: number, file: Pointer): Sv;
  newXS_flags(name: Pointer, slot: number, file: Pointer, prototype: Pointer, flags: number): Sv;
  perl_destruct(): void;
  PerlIO_fileno(handle: PerlIo): number;
  PerlIO_flush(handle: PerlIo): number;
  PerlIO_isutf8(handle: PerlIo): number;
  PerlIO_read(handle: PerlIo, bytes: Pointer, length: number): number;
  PerlIOBase_dup(copy: PerlIo, handle: PerlIo, cloneParameters: Pointer, flags: number): PerlIo;
  PerlIOUnix_refcnt_inc(descriptor: number): void;
  report_evil_fh(glob: Sv): void;
  run_signal_handler(signal: number): void;
  save_destructor_x(slot: number, argument: number): void;
  stack_grow(top: Pointer, position: Pointer, count: number): Pointer;
  sv_2io(sv: Sv): Sv;
  sv_2iv_flags(sv: Sv, flags: number): bigint;
  sv_2mortal(sv: Sv): Sv;
  sv_2nv_flags(sv: Sv, flags: number): number;
  sv_2pv_flags(sv: Sv, length: Pointer, flags: number): Pointer;
  sv_bless(reference: Sv, stash: Sv): Sv;
  sv_free2(sv: Sv, referenceCount: number): void;
  sv_grow(sv: Sv, capacity: number): Pointer;
  sv_magic(sv: Sv, object: Sv, type: number, name: Pointer, length: number): void;
  sv_newmortal(): Sv;
  sv_rvweaken(reference: Sv): Sv;
  sv_setiv(sv: Sv, value: bigint): void;
  sv_setnv(sv: Sv, value: number): void;
  sv_setpvn(sv: Sv, text: Pointer, length: number): void;
  sv_setsv_flags(target: Sv, source: Sv, flags: number): void;
  sv_utf8_downgrade_flags(sv: Sv, mayFail: number, flags: number): number;
  taint_proper(format: Pointer, name: Pointer): void;
  warn(format: Pointer, args: Pointer): void;
  write_to_stderr(message: Sv): void;

  original_keyword(name: Pointer, length: number, all: number): number;
  original_localtime(time: Pointer): Pointer;
  original_magic_getsig(sv: Sv, magic: Magic): number;
  original_magic_set(sv: Sv, magic: Magic): number;
  original_magic_setsig(sv: Sv, magic: Magic): number;
  original_nextargv(glob: Sv, plainOpen: number): PerlIo;
  original_openn_cleanup(...args: number[]): number;
  original_perl_parse(argc: number, argv: Pointer, environment: Pointer): number;
  original_perl_run(): number;
  original_PerlIO_openn(...args: number[]): PerlIo;
  original_PerlIOBuf_write(handle: PerlIo, bytes: Pointer, length: number): number;
  original_pp_leaveeval(): Pointer;
  original_xs_init(): void;
  original_yyl_sub(text: Pointer, keyword: number): number;
}

/** The C functions that our hooks stand in for. */
export type Originals = Pick<Exports, Extract<keyof Exports, `original_${string}`>>;
