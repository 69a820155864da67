/** Facts about one build of Pyodide's CPython, and about the memory as our build lays it out. */

export const PYODIDE_SHA256 = 'e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329';

const KILOBYTE = 1024;
const STATIC_DATA_END = 4053264;

/**
 * Python raises RecursionError when this stack is nearly full. It is small enough to fill before V8's own, whose
 * overflow is a crash.
 */
export const STACK = { low: STATIC_DATA_END, high: STATIC_DATA_END + 2048 * KILOBYTE };
/** One byte for each entry of the function table: how many arguments it takes. */
export const ARITIES = { start: STACK.high, end: STACK.high + 16 * KILOBYTE };
export const HEAP_START = ARITIES.end;

/** A snippet that needs no more than this leaves the instance fit for the next. */
export const INITIAL_BYTES = 20 * 1024 * KILOBYTE;

export const OBJECT = { references: 0, type: 4 };
export const STRING = { length: 8, hash: 12, state: 16, asciiData: 20, compactData: 28 };
export const STRING_STATE = { kindShift: 2, kindMask: 7, ascii: 1 << 6 };
export const BYTES = { length: 8, hash: 12, data: 16 };
export const TUPLE = { hash: 12 };
export const DICT = { keys: 24 };
export const DICT_KEYS = { log2Size: 4, log2IndexBytes: 5, kind: 6, entryCount: 16, indices: 20 };
export const DICT_KINDS = { general: 0 };
export const SET = { fill: 8, mask: 16, table: 20, hash: 24 };
export const HEAP_TYPE = { sharedKeys: 440 };
export const HASH_TABLE = { bucketCount: 4, buckets: 8, hashFunction: 16 };
export const HASH_TABLE_ENTRY = { next: 0, hash: 4, key: 8 };
export const HASH_SECRET_BYTES = 24;
export const FOREIGN_CALL = { argumentCount: 4, maxArguments: 16, refused: 1 };
export const THREAD_STATE = { stackLimit: 712 };
export const METHOD = { name: 0, function: 4, flags: 8, bytes: 16, takesTuple: 1 };

/** Where `_PyRuntime` points to its two hash tables with strings for keys: the static strings and the C modules. */
export const RUNTIME_HASH_TABLES = [9144, 1792];
