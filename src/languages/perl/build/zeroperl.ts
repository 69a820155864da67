import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { ZEROPERL_SHA256 } from '../guest/c/abi.ts';
import { FILE_TABLE } from '../guest/c/patch-points.ts';

export interface Zeroperl {
  wasm: Uint8Array<ArrayBuffer>;
  /** Its memory before it has run. */
  memory: Buffer;
}

export function loadZeroperl(): Zeroperl {
  const wasm = readFileSync(new URL(import.meta.resolve('@6over3/zeroperl-ts/zeroperl.wasm')));
  if (createHash('sha256').update(wasm).digest('hex') !== ZEROPERL_SHA256) {
    throw new Error('zeroperl.wasm is not the file that src/languages/perl/guest/c/abi.ts describes');
  }
  const module = new WebAssembly.Module(wasm);
  const unused = new Proxy({}, { get: () => (): void => undefined });
  const { exports } = new WebAssembly.Instance(module, { env: unused, wasi_snapshot_preview1: unused });
  return { wasm, memory: Buffer.from((exports.memory as WebAssembly.Memory).buffer) };
}

/** The files built into zeroperl, by their path below `/zeroperl/lib/5.42.0`. */
export function builtInFiles({ memory }: Zeroperl): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  for (let index = 0; index < memory.readUInt32LE(FILE_TABLE.countAddress); index++) {
    const field = (number: number): number => memory.readUInt32LE(FILE_TABLE.address + 12 * index + 4 * number);
    const path = memory.toString('utf8', field(0), memory.indexOf(0, field(0)));
    files.set(path.replace('/zeroperl/lib/5.42.0/', ''), memory.subarray(field(1), field(2)));
  }
  return files;
}
