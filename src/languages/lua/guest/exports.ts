import type { Pointer } from '../../../system/memory.ts';

/** The parts of Lua's C API and of Emscripten's run time that we call. */
export interface Exports {
  __indirect_function_table: WebAssembly.Table;
  __errno_location(): Pointer;
  __wasm_call_ctors(): void;
  stackSave(): Pointer;
  stackRestore(pointer: Pointer): void;
  setThrew(threw: number, value: number): void;
  malloc(size: number): Pointer;
  free(address: Pointer): void;
  fflush(file: Pointer): number;

  luaL_newstate(): Pointer;
  luaL_openlibs(state: Pointer): void;
  luaL_loadbufferx(state: Pointer, text: Pointer, length: number, name: Pointer, mode: Pointer): number;
  lua_close(state: Pointer): void;
  lua_checkstack(state: Pointer, room: number): number;
  lua_gettop(state: Pointer): number;
  lua_settop(state: Pointer, index: number): void;
  lua_rotate(state: Pointer, index: number, count: number): void;
  lua_pushinteger(state: Pointer, value: bigint): void;
  lua_tointegerx(state: Pointer, index: number, isNumber: Pointer): bigint;
  lua_tolstring(state: Pointer, index: number, length: Pointer): Pointer;
  lua_pcallk(state: Pointer, args: number, results: number, handler: number, context: number, next: number): number;
}
