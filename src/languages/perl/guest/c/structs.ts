import { decodeUtf8 } from '../../../../capture/utf8.ts';
import type { Pointer } from '../../../../system/memory.ts';
import { OP_COUNT } from './abi.ts';
import { type Field, SPECIALS, STRUCTS, type Struct, SWITCHES } from './layout.ts';
import type { Machine } from './machine.ts';
import { Bytes, type Value } from './values.ts';
import type { Key } from './xs/containers.ts';

const KEY = { length: 4, text: 8 };

type Reader = (machine: Machine, address: Pointer, index: number) => Value;

function sharedKey(machine: Machine, key: Pointer): Value {
  const length = machine.u32(key + KEY.length);
  const binary = machine.string(key + KEY.text, length);
  return machine.u8(key + KEY.text + length + 1) & 1 ? decodeUtf8(binary) : new Bytes(binary);
}

const KINDS: Record<Field[1], (machine: Machine, address: Pointer) => Value> = {
  u8: (machine, address) => machine.u8(address),
  u16: (machine, address) => machine.view.getUint16(address, true),
  u32: (machine, address) => machine.u32(address),
  i32: (machine, address) => machine.i32(address),
  i64: (machine, address) => machine.view.getBigInt64(address, true),
  f64: (machine, address) => machine.view.getFloat64(address, true),
  address: (_, address) => address,
  string: (machine, address) => (machine.u32(address) ? new Bytes(machine.string(machine.u32(address))) : undefined),
  name: (machine, address) => (machine.u32(address) ? sharedKey(machine, machine.u32(address)) : undefined),
};

function readerOf({ via, size = 0 }: Struct, [offset, kind, firstBit = 0, bitCount]: Field): Reader {
  const read = KINDS[kind];
  return (machine, address, index) => {
    const start = via === undefined ? address : machine.u32(address + via);
    const value = read(machine, start + index * size + offset);
    return bitCount ? (Number(value) >>> firstBit) & (2 ** bitCount - 1) : value;
  };
}

const READERS = new Map<string, Reader>(
  Object.entries(STRUCTS).flatMap(([structName, struct]) =>
    Object.entries(struct.fields).map(([name, field]) => [`${structName}.${name}`, readerOf(struct, field)] as const),
  ),
);

/** Reads Perl's structs by the names of their fields, so that B needs to know no offset. */
export class Structs {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** A name is `STRUCT.FIELD`. Null when there is no such field. */
  field(name: string, address: Pointer, index: number): Value | null {
    const read = READERS.get(name);
    return read ? read(this.#machine, address, index) : null;
  }

  /** For a field that is known to be one. */
  number(name: string, address: Pointer): number {
    return Number(this.field(name, address, 0));
  }

  globName(glob: Pointer): Key {
    return this.number('gv.name', glob) as Key;
  }

  /** Its place in `@B::specialsv_name`, or -1. */
  specialIndex(address: Pointer): number {
    return SPECIALS.indexOf(address);
  }

  opNames(): Value[] {
    return Array.from({ length: OP_COUNT }, (_, type) => this.field('op_type.name', 0, type) ?? undefined);
  }

  turnOn(name: keyof typeof SWITCHES): void {
    this.#machine.bytes[SWITCHES[name]] = 1;
  }
}
