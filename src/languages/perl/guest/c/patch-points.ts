/** What only the build needs to know of the pinned zeroperl.wasm. `abi.ts` has the rest. */

/** By function index. */
export const PATCHED_FUNCTIONS = {
  croak_sv: 1579,
  despatch_signals: 530,
  die_sv: 1578,
  die_unwind: 951,
  longjmp: 2358,
  malloc: 2361,
  newFOROP: 123,
  perl_construct: 209,
  pp_caller: 955,
  pp_die: 1089,
  runops_standard: 1287,
  setjmp: 34,
  sv_vcatpvfn: 1437,
  time: 2376,
} as const;

export const SETJMP_CALLERS = [51, 74, 213, 214, 215, 218, 229, 240, 976, 979, 1004];
/**
 * The users of CATCH_GET and CATCH_SET that call no setjmp: amagic_call, the four ops that start an eval, pp_sort,
 * regmatch and its copy in the module re, and List::Util's functions that take a block. No other function has an
 * access at one of the last offsets of `JMPENV`.
 */
export const MUST_CATCH_USERS = [438, 975, 981, 982, 988, 1077, 1248, 1832, 2188, 2189, 2190, 2196, 2197, 2198];
export const ASYNCIFY_CONTROLS = [2474, 2475, 2476, 2477];
/** By global index. The last two are Asyncify's. */
export const GLOBALS = { stackPointer: 0, state: 3, jumpBuffer: 4 };

export const JUMP_ADDRESSES = {
  PL_restartop: 29957304,
  PL_restartjmpenv: 29957308,
  PL_top_env: 29957312,
  PL_start_env: 29957316,
} as const;

/** As zeroperl has it, with a jmp_buf of 32 KB in the middle. */
export const JMPENV = { buffer: 4, result: 32796, mustCatch: 32800, oldDelayMagic: 32802 };
/** Offsets in a jmp_buf. Asyncify keeps its position at `top`, and saves the frame's locals from `frame` on. */
export const JMP_BUF = { top: 0, savedTop: 4, savedStackPointer: 8, frame: 12 };

/** An op's first and last child, and a bit beside its type. */
export const OP_TREE = { first: 20, last: 24, hasSibling: 0x4000 };

/** Where zeroperl lists its built-in files, as records of path, start and end. */
export const FILE_TABLE = { address: 24801184, countAddress: 29760640, prefixAddress: 8482245 };
