import type { Imports } from '../memory.ts';

/** The module's exports, whose names differ between releases. */
export interface JumpExports {
  table: WebAssembly.Table;
  stackSave(): number;
  stackRestore(pointer: number): void;
  setThrew(threw: number, value: number): void;
}

const LONGJMP = Symbol('longjmp');

/**
 * `setjmp` and `longjmp`, for a module that has no WebAssembly exceptions. It makes each call that may jump through an
 * import such as `invoke_vii`, whose letters are the types of the result and the arguments.
 */
export function jumpCalls(signatures: readonly string[], exports: () => JumpExports): Imports {
  const calls: Imports = {
    _emscripten_throw_longjmp(): never {
      throw LONGJMP;
    },
  };
  for (const signature of signatures) {
    calls[`invoke_${signature}`] = (index: number, ...args: unknown[]): unknown => {
      const { table, stackSave, stackRestore, setThrew } = exports();
      const stack = stackSave();
      try {
        return (table.get(index) as (...args: unknown[]) => unknown)(...args);
      } catch (thrown) {
        if (thrown !== LONGJMP) throw thrown;
        stackRestore(stack);
        setThrew(1, 0);
        return signature.startsWith('j') ? 0n : 0;
      }
    };
  }
  return calls;
}
