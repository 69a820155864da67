import binaryen from 'binaryen';

/** A function, apart from any module, so that it can be added again under another name. */
export interface Definition {
  name: string;
  params: binaryen.Type;
  results: binaryen.Type;
  vars: binaryen.Type[];
  body: binaryen.ExpressionRef;
}

export const IMPORT_MODULE = 'sandcamel';

/** A module whose functions can still be found by their first index after others were added or removed. */
export class Editor {
  readonly module: binaryen.Module;
  readonly #names: string[];

  constructor(wasm: Uint8Array) {
    this.module = binaryen.readBinary(wasm);
    this.#names = Array.from(
      { length: this.module.getNumFunctions() },
      (_, index) => binaryen.getFunctionInfo(this.module.getFunctionByIndex(index)).name,
    );
  }

  nameOf(index: number): string {
    const name = this.#names[index];
    if (name === undefined) throw new Error(`zeroperl has no function ${index}`);
    return name;
  }

  indexOf(name: string): number {
    return this.#names.indexOf(name);
  }

  bodyOf(index: number): binaryen.ExpressionRef {
    return binaryen.getFunctionInfo(this.module.getFunction(this.nameOf(index))).body;
  }

  globalName(index: number): string {
    return binaryen.getGlobalInfo(this.module.getGlobalByIndex(index)).name;
  }

  /** A copy under another name, which is not in the module yet. */
  copy(index: number, name: string): Definition {
    const { params, results, vars, body } = binaryen.getFunctionInfo(this.module.getFunction(this.nameOf(index)));
    return { name, params, results, vars, body: this.module.copyExpression(body) };
  }

  /** The word at an address, or at an offset from a pointer. */
  word(offset: number, pointer = this.module.i32.const(0)): binaryen.ExpressionRef {
    return this.module.i32.load(offset, 4, pointer);
  }

  setWord(address: number, value: binaryen.ExpressionRef): binaryen.ExpressionRef {
    return this.module.i32.store(address, 4, this.module.i32.const(0), value);
  }

  /** Takes a function out. Calls to it stay, and reach whatever is added under its name. */
  remove(index: number): Definition {
    const { name, params, results, vars, body } = binaryen.getFunctionInfo(this.module.getFunction(this.nameOf(index)));
    this.module.removeFunction(name);
    return { name, params, results, vars, body };
  }

  add({ name, params, results, vars, body }: Definition): void {
    this.module.addFunction(name, params, results, vars, body);
  }

  /** Calls `name` with the parameters of the function being written, which has the same type. */
  forward(name: string, { params, results }: Definition): binaryen.ExpressionRef {
    const operands = binaryen.expandType(params).map((type, index) => this.module.local.get(index, type));
    return this.module.call(name, operands, results);
  }
}
