import type { Pointer } from '../../../../system/memory.ts';
import { ADDRESSES } from './abi.ts';
import type { PerlIo } from './exports.ts';
import type { Machine } from './machine.ts';

/** Offsets in a PerlIO layer. The last two are the bottom layer's. */
const LAYER = { next: 0, table: 4, flags: 8, descriptor: 20, openFlags: 24 };
const BUFFER_POSITION = 32;
const CAN_WRITE = 0x200;
const HOLDS_DATA = 0x60000;

/** The stack of PerlIO layers below an open file. */
export class Layers {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** The descriptor at the bottom, or -1 for a file that has none, such as one in memory. */
  descriptor(file: PerlIo): number {
    let layer = this.#machine.u32(file);
    while (layer && !this.#isBottom(layer)) layer = this.#machine.u32(layer + LAYER.next);
    return layer ? this.#machine.i32(layer + LAYER.descriptor) : -1;
  }

  /** An empty, writable buffer right on the descriptor, which would pass its bytes on unchanged. */
  onlyBuffers(file: PerlIo): boolean {
    const machine = this.#machine;
    const layer = machine.u32(file);
    return (
      machine.u32(layer + LAYER.table) === ADDRESSES.PerlIO_perlio &&
      (machine.u32(layer + LAYER.flags) & (CAN_WRITE | HOLDS_DATA)) === CAN_WRITE &&
      this.#isBottom(machine.u32(layer + LAYER.next))
    );
  }

  /** Takes bytes that were meant for the file's buffer, and moves `tell` past them. */
  bypassBuffer(file: PerlIo, bytes: Pointer, length: number): Uint8Array {
    const position = this.#machine.u32(file) + BUFFER_POSITION;
    this.#machine.setU32(position, this.#machine.u32(position) + length);
    return this.#machine.slice(bytes, length);
  }

  /** Gives `copy` a bottom layer like that of `source`, on this descriptor. */
  duplicate(copy: PerlIo, source: PerlIo, cloneParameters: Pointer, flags: number, descriptor: number): PerlIo {
    const machine = this.#machine;
    const openFlags = machine.u32(machine.u32(source) + LAYER.openFlags);
    const result = machine.c.PerlIOBase_dup(copy, source, cloneParameters, flags);
    if (!result) return 0;
    machine.setU32(machine.u32(result) + LAYER.descriptor, descriptor);
    machine.setU32(machine.u32(result) + LAYER.openFlags, openFlags);
    machine.c.PerlIOUnix_refcnt_inc(descriptor);
    return result;
  }

  #isBottom(layer: Pointer): boolean {
    return this.#machine.u32(layer + LAYER.table) === ADDRESSES.PerlIO_unix;
  }
}
