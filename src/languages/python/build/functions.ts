import binaryen from 'binaryen';

/** Moves a function's code to another name. Calls and table entries keep the old one, for whatever is added under it. */
export function moveAside(module: binaryen.Module, internal: string, newName: string): binaryen.FunctionInfo {
  const info = binaryen.getFunctionInfo(module.getFunction(internal));
  module.removeFunction(internal);
  module.addFunction(newName, info.params, info.results, info.vars, info.body);
  return info;
}

/** The code of each function that a module defines, in order. Binaryen names them by their places in this list. */
export function functionBodies(wasm: Uint8Array): Buffer[] {
  const CODE_SECTION = 10;
  const HEADER_BYTES = 8;
  let at = HEADER_BYTES;
  function readNumber(): number {
    for (let number = 0, shift = 0; ; shift += 7) {
      const byte = wasm[at++] as number;
      number |= (byte & 0x7f) << shift;
      if (byte < 0x80) return number;
    }
  }
  function readBlock(): Buffer {
    const size = readNumber();
    at += size;
    return Buffer.from(wasm.buffer, wasm.byteOffset + at - size, size);
  }
  while (wasm[at++] !== CODE_SECTION) readBlock();
  readNumber();
  return Array.from({ length: readNumber() }, readBlock);
}
