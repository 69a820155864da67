import { PATCHED_FUNCTIONS } from './patch-points.ts';

/**
 * Where things are in the pinned zeroperl.wasm. It has no symbols, so these were read from its disassembly, starting
 * at Perl's own tables (ops, PerlIO layers) and error strings. They hold for this one file, and the build checks that.
 */
export const ZEROPERL_SHA256 = 'a6ae97f184fabc444b0b70d77c3d16475bfb3de16ebfb58ab8b2fbf98a53835e';

/** C functions that we call, by function index. The build exports each under this name. */
export const C_FUNCTIONS = {
  av_clear: 302,
  av_extend: 297,
  av_push: 306,
  av_store: 301,
  call_list: 214,
  call_sv: 215,
  ck_warner: 1588,
  ck_warner_d: 1584,
  croak: 1563,
  do_close: 367,
  free_tmps: 1298,
  get_hv: 234,
  getenv: 2400,
  gv_add_by_type: 403,
  Gv_AMupdate: 436,
  gv_fetchmethod_pvn_flags: 419,
  gv_fetchpvn_flags: 405,
  gv_stashsv: 416,
  hv_common: 444,
  leave_scope: 1294,
  looks_like_number: 1357,
  markstack_grow: 1296,
  mg_find: 505,
  mg_get: 499,
  mg_set: 502,
  mro_get_linear_isa: 589,
  mro_get_linear_isa_dfs: 596,
  mro_meta_init: 588,
  mro_method_changed_in: 594,
  my_exit_jump: 216,
  /** Each C file has its own copy of this. That of sv.c was compiled without the case for hashes. */
  newSV_type: 1290,
  newSVhek: 1411,
  newSVpvn_flags: 1420,
  newSVsv_flags: 1434,
  newXS: 137,
  newXS_flags: 138,
  perl_destruct: 213,
  PerlIO_fileno: 663,
  PerlIO_flush: 646,
  PerlIO_isutf8: 674,
  PerlIO_read: 667,
  PerlIOBase_dup: 642,
  PerlIOUnix_refcnt_inc: 693,
  report_evil_fh: 1604,
  run_signal_handler: 528,
  save_destructor_x: 1321,
  stack_grow: 1288,
  sv_2io: 1444,
  sv_2iv_flags: 1360,
  sv_2mortal: 1371,
  sv_2nv_flags: 1368,
  sv_2pv_flags: 1343,
  sv_bless: 1449,
  sv_free2: 1331,
  sv_grow: 1345,
  sv_magic: 1348,
  sv_newmortal: 1358,
  sv_rvweaken: 1408,
  sv_setiv: 1347,
  sv_setnv: 1353,
  sv_setpvn: 1375,
  sv_setsv_flags: 1339,
  sv_utf8_downgrade_flags: 1377,
  taint_proper: 1457,
  warn: 1583,
  write_to_stderr: 1575,
} as const;

/** C functions that the build turns into imports. The one that was there is exported as `original_NAME`. */
export const HOOKED_FUNCTIONS = {
  access: 2339,
  chdir: 2388,
  dup2: 1595,
  find_relative_path: 2370,
  fstat: 2353,
  fstatat: 2371,
  getcwd: 2392,
  keyword: 479,
  localtime: 2470,
  magic_get: 517,
  magic_getsig: 523,
  magic_set: 576,
  magic_setsig: 525,
  my_popen: 1594,
  my_popen_list: 1592,
  nextargv: 366,
  open: 2349,
  openat: 2387,
  openn_cleanup: 365,
  perl_parse: 218,
  perl_run: 229,
  PerlIO_openn: 657,
  PerlIOBuf_write: 726,
  PerlIOUnix_dup: 699,
  pp_leaveeval: 966,
  pselect: 2374,
  xs_init: 2343,
  yyl_sub: 1519,
} as const;

/** Calls that go to an import of this name when one function makes them, and stay as they are in all others. */
export const HOOKED_CALLS = {
  write_uncaught_error: { within: PATCHED_FUNCTIONS.die_unwind, to: C_FUNCTIONS.write_to_stderr },
  exit_after_error: { within: PATCHED_FUNCTIONS.die_unwind, to: C_FUNCTIONS.my_exit_jump },
} as const;

/** Imports that the build appends to the function table, so that C can call them by pointer. All values are i32. */
export const CALLBACKS = {
  run_op: { slot: 1096, parameters: 0, returns: true },
  run_xs: { slot: 1097, parameters: 1, returns: false },
  resolve_c3: { slot: 1098, parameters: 2, returns: true },
  run_module_function: { slot: 1099, parameters: 1, returns: false },
  clean_up: { slot: 1100, parameters: 1, returns: false },
} as const;

export const ADDRESSES = {
  dfs_alg: 24827364,
  environ: 30056632,
  errno: 30059032,
  PerlIO_perlio: 24827672,
  PerlIO_unix: 24828008,
  PL_checkav: 29990384,
  PL_curcop: 29956896,
  PL_curpad: 29956804,
  PL_curstackinfo: 29956904,
  PL_curstash: 29956892,
  PL_DBsub: 29990304,
  PL_exit_flags: 29990152,
  PL_hintgv: 29990208,
  PL_in_eval: 29956882,
  PL_initav: 29990388,
  PL_isarev: 29956704,
  PL_main_start: 29990404,
  PL_markstack_max: 29956856,
  PL_markstack_ptr: 29956852,
  PL_op: 29956800,
  PL_op_name: 24814768,
  PL_opargs: 24818192,
  PL_osname: 29990560,
  PL_parser: 29957116,
  PL_phase: 29956644,
  PL_ppaddr: 29760656,
  PL_psig_name: 29990704,
  PL_psig_ptr: 29990700,
  PL_savestack_ix: 29956820,
  PL_scopestack_ix: 29956832,
  PL_sig_name: 24813440,
  PL_sig_pending: 29956560,
  PL_stack_base: 29956808,
  PL_stack_max: 29956812,
  PL_stack_sp: 29956796,
  PL_statusvalue: 29990256,
  PL_stderrgv: 29990272,
  PL_sub_generation: 29764080,
  PL_sv_no: 29956992,
  PL_sv_placeholder: 29991536,
  PL_sv_undef: 29956968,
  PL_sv_yes: 29956944,
  PL_tainted: 29956512,
  PL_tainting: 29956876,
  PL_tmps_floor: 29764076,
  PL_tmps_ix: 29764072,
} as const;

export const OP_COUNT = 426;

/** Offsets in the structs that both the guest and the build's own code read. */
export const OP = { next: 0, code: 8, type: 16, flags: 18, private: 19 };
export const HEAD = { any: 0, referenceCount: 4, flags: 8, union: 16 };
export const STRING = { flag: 0x400, length: 8 };
export const MAGIC = { nameLength: 12, name: 20 };
/** As a magic's `nameLength`. */
export const NAME_IS_SV = -2;
/** In an op's `private`. */
export const ARGUMENT_COUNT_MASK = 15;

/** The C stack lies below the first range; between the two was zeroperl's library, which the build takes out. */
export const STATIC_DATA = [
  { start: 8388608, end: 8659392 },
  { start: 24801184, end: 30064640 },
] as const;
