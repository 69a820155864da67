import { toBinary } from '../capture/utf8.ts';

/** An address in a module's memory; 0 is C's NULL. */
export type Pointer = number;

export type Imports = Record<string, (...args: never[]) => unknown>;

/** Reads and writes a WebAssembly module's memory. */
export class Memory {
  /** Both are replaced whenever the memory grows, so no other file keeps one across a call into the module. */
  bytes!: Uint8Array;
  view!: DataView;

  /** Must be called at the start, and after each growth. */
  attach({ buffer }: WebAssembly.Memory): void {
    this.bytes = new Uint8Array(buffer);
    this.view = new DataView(buffer);
  }

  u8(address: number): number {
    return this.view.getUint8(address);
  }

  u32(address: number): number {
    return this.view.getUint32(address, true);
  }

  i32(address: number): number {
    return this.view.getInt32(address, true);
  }

  setU32(address: number, value: number): void {
    this.view.setUint32(address, value, true);
  }

  setU64(address: number, value: number | bigint): void {
    this.view.setBigUint64(address, BigInt(value), true);
  }

  slice(address: number, length: number): Uint8Array {
    return this.bytes.subarray(address, address + length);
  }

  /** A binary string: of this length, or else up to its NUL. */
  string(address: number, length = this.bytes.indexOf(0, address) - address): string {
    return toBinary(this.slice(address, length));
  }
}
