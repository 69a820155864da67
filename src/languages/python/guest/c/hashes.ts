import type { Pointer } from '../../../../system/memory.ts';
import { DICT_KEYS, DICT_KINDS, HASH_SECRET_BYTES, HASH_TABLE, HASH_TABLE_ENTRY, SET, STRING } from './abi.ts';
import type { Machine } from './machine.ts';

/** All in the image that depends on the hash seed, as the build found it. Other cached hashes were reset there. */
export interface Hashed {
  /** Three numbers for each string: the object, its characters, and their size in bytes. */
  strings: Uint32Array;
  /** The key tables of dictionaries whose keys are all strings, and those that a class's instances share. */
  stringKeys: Uint32Array;
  sets: Uint32Array;
  /** The key tables of other dictionaries. */
  otherKeys: Uint32Array;
  /** The interpreter's own tables, of the C type `_Py_hashtable_t`. */
  tables: Uint32Array;
}

const PERTURB_SHIFT = 5;
const LINEAR_PROBES = 9;
const EMPTY_INDEX = -1;
/** The hash of a set's entry whose member was removed. */
const REMOVED = -1;

/**
 * Gives a started interpreter a new hash seed, which is many times quicker than starting it again. Strings come first,
 * since the hash of anything else may be made of theirs, or by Python code that looks names up.
 */
export function reseed(machine: Machine, hashed: Hashed, randomBytes: (count: number) => Uint8Array): void {
  machine.bytes.set(randomBytes(HASH_SECRET_BYTES), machine.addressOf('_Py_HashSecret'));
  const { strings } = hashed;
  const { Py_HashBuffer } = machine.c;
  const words = new Int32Array(machine.bytes.buffer);
  for (let at = 0; at < strings.length; at += 3) {
    const hash = Py_HashBuffer(strings[at + 1] as Pointer, strings[at + 2] as number);
    words[((strings[at] as Pointer) + STRING.hash) >> 2] = hash;
  }
  for (const keys of hashed.stringKeys) reindex(machine, words, keys);
  for (const table of hashed.tables) rechain(machine, table);
  for (const set of hashed.sets) refill(machine, set);
  for (const keys of hashed.otherKeys) reindex(machine, words, keys);
}

/** A dictionary's entries keep their order. Only the index that finds them is made anew, as dictobject.c would. */
function reindex(machine: Machine, words: Int32Array, keys: Pointer): void {
  const { bytes } = machine;
  const size = 1 << (bytes[keys + DICT_KEYS.log2Size] as number);
  const indexBytes = 1 << (bytes[keys + DICT_KEYS.log2IndexBytes] as number);
  const start = keys + DICT_KEYS.indices;
  const isGeneral = bytes[keys + DICT_KEYS.kind] === DICT_KINDS.general;
  const count = words[(keys + DICT_KEYS.entryCount) >> 2] as number;
  const index = scratchIndex(size);
  // An entry is its hash, key and value, or for strings just the last two.
  for (let number = 0, entry = (start + indexBytes) >> 2; number < count; number++, entry += isGeneral ? 3 : 2) {
    const key = words[isGeneral ? entry + 1 : entry] as Pointer;
    if (!key) continue;
    if (isGeneral) words[entry] = machine.c.PyObject_Hash(key);
    let perturb = words[isGeneral ? entry : (key + STRING.hash) >> 2] as number;
    let slot = perturb & (size - 1);
    while (index[slot] !== EMPTY_INDEX) {
      perturb >>>= PERTURB_SHIFT;
      slot = (slot * 5 + perturb + 1) & (size - 1);
    }
    index[slot] = number;
  }
  if (indexBytes === size) for (let slot = 0; slot < size; slot++) bytes[start + slot] = index[slot] as number;
  else
    new (indexBytes === 2 * size ? Int16Array : Int32Array)(bytes.buffer as ArrayBuffer, start, size).set(
      index.subarray(0, size),
    );
}

let scratch = new Int32Array();

function scratchIndex(size: number): Int32Array {
  if (scratch.length < size) scratch = new Int32Array(size);
  return scratch.fill(EMPTY_INDEX, 0, size);
}

/** Puts each member of a set where setobject.c will look for it. */
function refill(machine: Machine, set: Pointer): void {
  const mask = machine.u32(set + SET.mask);
  const entries = new Int32Array(machine.bytes.buffer, machine.u32(set + SET.table), 2 * (mask + 1));
  const members: Pointer[] = [];
  for (let at = 0; at < entries.length; at += 2) {
    if (entries[at] && entries[at + 1] !== REMOVED) members.push(entries[at] as Pointer);
  }
  entries.fill(0);
  for (const member of members) {
    const hash = machine.c.PyObject_Hash(member);
    const slot = freeSlot(entries, mask, hash);
    entries[2 * slot] = member;
    entries[2 * slot + 1] = hash;
  }
  machine.setU32(set + SET.fill, members.length);
}

function freeSlot(entries: Int32Array, mask: number, hash: number): number {
  for (let perturb = hash, first = hash & mask; ; first = (first * 5 + 1 + perturb) & mask) {
    const last = first + LINEAR_PROBES <= mask ? first + LINEAR_PROBES : first;
    for (let slot = first; slot <= last; slot++) if (!entries[2 * slot]) return slot;
    perturb >>>= PERTURB_SHIFT;
  }
}

/** Moves each entry of a chained table to the bucket of its new hash. */
function rechain(machine: Machine, table: Pointer): void {
  const count = machine.u32(table + HASH_TABLE.bucketCount);
  const buckets = new Uint32Array(machine.bytes.buffer, machine.u32(table + HASH_TABLE.buckets), count);
  const hashOf = machine.c.__indirect_function_table.get(machine.u32(table + HASH_TABLE.hashFunction));
  const entries: Pointer[] = [];
  for (const first of buckets) {
    for (let entry = first; entry; entry = machine.u32(entry + HASH_TABLE_ENTRY.next)) entries.push(entry);
  }
  buckets.fill(0);
  for (const entry of entries) {
    const hash = (hashOf as (key: Pointer) => number)(machine.u32(entry + HASH_TABLE_ENTRY.key));
    machine.setU32(entry + HASH_TABLE_ENTRY.hash, hash);
    machine.setU32(entry + HASH_TABLE_ENTRY.next, buckets[hash & (count - 1)] as Pointer);
    buckets[hash & (count - 1)] = entry;
  }
}
