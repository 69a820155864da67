import { Halt } from '../../../../system/halt.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import { FOREIGN_CALL } from './abi.ts';
import type { Machine } from './machine.ts';

/**
 * libffi, as far as `ctypes` needs it for its own functions, such as `cast` and `string_at`. These take and give
 * 32-bit words. There is no library to load others from, and no way to make a callback.
 */
export function foreignCalls(machine: Machine): Imports {
  return {
    ffi_call_js(description: Pointer, callee: Pointer, result: Pointer, values: Pointer): void {
      const count = machine.u32(description + FOREIGN_CALL.argumentCount);
      if (count > FOREIGN_CALL.maxArguments)
        throw new Halt('crashed', 'ctypes was given a function that does not exist');
      const args = Array.from({ length: count }, (_, index) => machine.i32(machine.u32(values + 4 * index)));
      machine.setU32(result, machine.callPointer(callee, ...args));
    },
    ffi_closure_alloc_js: (size: number) => machine.allocate(size),
    ffi_closure_free_js: (closure: Pointer) => machine.c.free(closure),
    ffi_prep_closure_loc_js: () => FOREIGN_CALL.refused,
  };
}
