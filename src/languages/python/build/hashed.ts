import type { Pointer } from '../../../system/memory.ts';
import {
  BYTES,
  DICT,
  DICT_KEYS,
  DICT_KINDS,
  HEAP_TYPE,
  OBJECT,
  RUNTIME_HASH_TABLES,
  SET,
  STRING,
  STRING_STATE,
  TUPLE,
} from '../guest/c/abi.ts';
import type { Hashed } from '../guest/c/hashes.ts';
import type { Machine } from '../guest/c/machine.ts';

/** What `addresses` in hashed.py returns. */
export type Addresses = Record<'dicts' | 'classes' | 'sets' | 'frozensets' | 'tuples' | 'derivedStrings', Pointer[]>;

const NOT_HASHED = -1;

/** Makes each object forget its hash if it can work it out again, and lists what `reseed` has to mend. */
export function findHashed(machine: Machine, addresses: Addresses): Hashed {
  const strings = hashedObjects(machine, machine.addressOf('PyUnicode_Type'), STRING.hash, charactersOf);
  for (const [object] of hashedObjects(machine, machine.addressOf('PyBytes_Type'), BYTES.hash, bytesOf)) {
    machine.setU32(object + BYTES.hash, NOT_HASHED);
  }
  for (const object of addresses.derivedStrings) machine.setU32(object + STRING.hash, NOT_HASHED);
  for (const object of addresses.tuples) machine.setU32(object + TUPLE.hash, NOT_HASHED);
  for (const object of addresses.frozensets) machine.setU32(object + SET.hash, NOT_HASHED);

  const allKeys = new Set([
    ...addresses.dicts.map((dict) => machine.u32(dict + DICT.keys)),
    ...addresses.classes.map((type) => machine.u32(type + HEAP_TYPE.sharedKeys)),
  ]);
  const keys = [...allKeys].filter((each) => each && machine.u32(each + DICT_KEYS.entryCount) > 0);
  const isGeneral = (each: Pointer): boolean => machine.u8(each + DICT_KEYS.kind) === DICT_KINDS.general;
  return {
    strings: Uint32Array.from(strings.flat()),
    stringKeys: Uint32Array.from(keys.filter((each) => !isGeneral(each))),
    sets: Uint32Array.from(addresses.sets),
    otherKeys: Uint32Array.from(keys.filter(isGeneral)),
    tables: Uint32Array.from(RUNTIME_HASH_TABLES, (offset) => machine.u32(machine.addressOf('_PyRuntime') + offset)),
  };
}

type Content = [data: Pointer, size: number];

/**
 * No list has all strings, so the whole memory is searched for their type. What is found is a string if the hash that
 * it holds is that of its content.
 */
function hashedObjects(
  machine: Machine,
  type: Pointer,
  hashOffset: number,
  contentOf: (machine: Machine, object: Pointer) => Content,
): [object: Pointer, ...Content][] {
  const found: [Pointer, ...Content][] = [];
  const words = new Uint32Array(machine.bytes.buffer);
  for (let at = words.indexOf(type); at >= 0; at = words.indexOf(type, at + 1)) {
    const object = 4 * at - OBJECT.type;
    const [data, size] = contentOf(machine, object);
    if (machine.u32(object + OBJECT.references) === 0 || size === 0 || data + size > machine.bytes.length) continue;
    if (machine.c.Py_HashBuffer(data, size) === machine.i32(object + hashOffset)) found.push([object, data, size]);
  }
  return found;
}

function charactersOf(machine: Machine, string: Pointer): Content {
  const state = machine.u32(string + STRING.state);
  const characterBytes = (state >> STRING_STATE.kindShift) & STRING_STATE.kindMask;
  const data = string + (state & STRING_STATE.ascii ? STRING.asciiData : STRING.compactData);
  return [data, machine.u32(string + STRING.length) * characterBytes];
}

function bytesOf(machine: Machine, bytes: Pointer): Content {
  return [bytes + BYTES.data, machine.u32(bytes + BYTES.length)];
}
