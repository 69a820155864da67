import { fromBinary } from '../../../capture/utf8.ts';
import type { Instance } from '../../../system/instance.ts';
import type { Pointer } from '../../../system/memory.ts';
import type { Exports } from './exports.ts';

const ALL_RESULTS = -1;
const OUT_OF_MEMORY = 4;

export type Machine = Instance<Exports>;
export type Ending = 'ok' | 'error' | 'memory';

/** A Lua interpreter and its stack of values, whose places count from 1. Strings are binary. */
export class State {
  readonly #machine: Machine;
  readonly #state: Pointer;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#state = machine.c.luaL_newstate();
    machine.c.luaL_openlibs(this.#state);
  }

  get height(): number {
    return this.#machine.c.lua_gettop(this.#state);
  }

  set height(height: number) {
    this.#machine.c.lua_settop(this.#state, height);
  }

  /** Pushes the compiled chunk, or else the error. */
  load(name: string, source: string): Ending {
    const status = this.#withString(source, (text) =>
      this.#withString(`=${name}`, (chunkName) =>
        this.#withString('t', (mode) =>
          this.#machine.c.luaL_loadbufferx(this.#state, text, source.length, chunkName, mode),
        ),
      ),
    );
    return endingOf(status);
  }

  /** Calls the function at a place with all that is above it. Its results, or its error, replace them. */
  call(place: number): Ending {
    return endingOf(this.#machine.c.lua_pcallk(this.#state, this.height - place, ALL_RESULTS, 0, 0, 0));
  }

  /** Pushes a number in at a place, below what is there. */
  insertInteger(place: number, value: number): void {
    const { c } = this.#machine;
    if (!c.lua_checkstack(this.#state, 1)) this.height--;
    c.lua_pushinteger(this.#state, BigInt(value));
    c.lua_rotate(this.#state, place, 1);
  }

  /** Null for what is neither a string nor a number. */
  stringAt(place: number): string | null {
    return this.#withString('    ', (length) => {
      const text = this.#machine.c.lua_tolstring(this.#state, place, length);
      return text === 0 ? null : this.#machine.string(text, this.#machine.u32(length));
    });
  }

  /** Runs the finalisers, and writes out what files still hold. */
  close(): void {
    this.#machine.c.lua_close(this.#state);
    this.#machine.c.fflush(0);
  }

  #withString<T>(binary: string, use: (address: Pointer) => T): T {
    const address = this.#machine.c.malloc(binary.length + 1);
    this.#machine.bytes.set(fromBinary(`${binary}\0`), address);
    const result = use(address);
    this.#machine.c.free(address);
    return result;
  }
}

function endingOf(status: number): Ending {
  if (status === 0) return 'ok';
  return status === OUT_OF_MEMORY ? 'memory' : 'error';
}
