import { toCErrno } from '../../../../../system/errno.ts';
import { type ErrorName, LINUX_ERRORS } from '../../../../../system/linux-errors.ts';
import type { Pointer } from '../../../../../system/memory.ts';
import type { System } from '../../system.ts';
import type { Sv } from '../exports.ts';
import type { Machine } from '../machine.ts';
import type { Values } from '../values.ts';
import { ByteReader, ByteWriter } from './buffers.ts';
import { Calls } from './calls.ts';
import { Classes } from './classes.ts';
import { Arrays, Hashes } from './containers.ts';
import { contentOf, spanAt, TYPES } from './layout.ts';
import { Magics } from './magic.ts';
import { Orders } from './orders.ts';
import { Referents } from './referents.ts';
import { Scalars, UNDEF } from './scalars.ts';
import { ValueNumbers } from './value-numbers.ts';

const MAX_ZONE_BYTES = 256;
const ADD_QUIETLY = 2;

/** What the functions of a module may do with Perl: our counterpart of the interface that XS code has. */
export class Api {
  readonly system: System;
  readonly values: Values;
  readonly scalars: Scalars;
  readonly referents: Referents;
  readonly arrays: Arrays;
  readonly hashes: Hashes;
  readonly magics: Magics;
  readonly classes: Classes;
  readonly orders: Orders;
  readonly calls: Calls;
  readonly #machine: Machine;
  readonly #zoneVariable: Pointer;
  readonly #globs = new Map<string, Sv>();

  constructor(machine: Machine, system: System) {
    const { values } = system;
    this.#machine = machine;
    this.#zoneVariable = machine.allocate('TZ');
    this.system = system;
    this.values = values;
    this.scalars = new Scalars(machine, values);
    this.referents = new Referents(machine, values);
    this.arrays = new Arrays(machine);
    this.hashes = new Hashes(machine);
    this.magics = new Magics(machine);
    this.classes = new Classes(machine, values, this.referents, this.hashes);
    this.orders = new Orders(machine, values);
    this.calls = new Calls(machine, values, system.stack);
  }

  /** These three give a function's one result. */
  numberResult(value: number): Sv {
    return this.scalars.setNumber(this.calls.target, value);
  }

  integerResult(value: number | bigint): Sv {
    return this.scalars.setInteger(this.calls.target, value);
  }

  bytesResult(binary: string, isUtf8 = false): Sv {
    return this.scalars.setBytes(this.calls.target, binary, isUtf8);
  }

  setErrno(name: ErrorName): void {
    this.#machine.errno = toCErrno(LINUX_ERRORS[name][0]);
  }

  /** The value of `$ENV{TZ}`. */
  get zone(): string | undefined {
    const text = this.#machine.c.getenv(this.#zoneVariable);
    let length = 0;
    while (text && length < MAX_ZONE_BYTES && this.#machine.bytes[text + length]) length++;
    return text ? this.scalars.binary(spanAt(text, length)) : undefined;
  }

  /** A package's scalar or hash. The name is one of ours, and never a snippet's, so only a few are kept. */
  variable(name: string, type: 'scalar' | 'hash' = 'scalar'): Sv {
    const machine = this.#machine;
    let glob = this.#globs.get(name);
    if (!glob) {
      const find = (text: Pointer): Sv => machine.c.gv_fetchpvn_flags(text, name.length, ADD_QUIETLY, TYPES.integer);
      glob = this.values.retain(machine.withString(name, find));
      this.#globs.set(name, glob);
    }
    if (type === 'hash') return this.values.slot(glob, 'hash') || this.referents.temporary(this.values.create('hash'));
    return (this.values.isGlob(glob) && machine.sv(contentOf(machine, glob))) || UNDEF;
  }

  newWriter(): ByteWriter {
    return new ByteWriter(this.#machine);
  }

  newReader(source: ByteReader['source'], sv: Sv): ByteReader {
    return new ByteReader(this.#machine, source, sv);
  }

  newValueNumbers(): ValueNumbers {
    return new ValueNumbers(this.#machine);
  }
}
