import type { Guest, Host, Job, Outcome, SystemServices } from '../../../sandbox/guest/types.ts';
import { Instance, type Snapshot } from '../../../system/instance.ts';
import { Kernel } from '../../../system/kernel.ts';
import { luaImports } from './imports.ts';
import { Interpreter } from './interpreter.ts';
import type { Machine } from './state.ts';

interface LuaServices extends SystemServices {
  module: WebAssembly.Module;
}

/** Files' memory goes back to the system only with the isolate. */
const MAX_FILE_BYTES_BEFORE_RENEWAL = 8 * 1024 * 1024;

/** One instance serves many snippets. Each gets pristine memory, a new interpreter and a new file system. */
class LuaGuest implements Guest {
  readonly #host: Host;
  readonly #services: LuaServices;
  readonly #machine: Machine;
  readonly #pristine: Snapshot;
  readonly #stackPointer: number;
  #kernel: Kernel;
  #spare: Interpreter | null = null;

  constructor(host: Host, services: LuaServices) {
    this.#host = host;
    this.#services = services;
    this.#kernel = new Kernel(host, services);
    this.#machine = new Instance(services.module, { title: 'Lua' });
    this.#machine.useImports(luaImports(this.#machine, this.#kernel));
    this.#machine.c.__wasm_call_ctors();
    this.#pristine = this.#machine.snapshot();
    this.#stackPointer = this.#machine.c.stackSave();
  }

  prepare(): boolean {
    const heldMuch = this.#kernel.budget.peakFileBytes >= MAX_FILE_BYTES_BEFORE_RENEWAL;
    if (heldMuch || this.#machine.hasOutgrown(this.#pristine)) return false;
    this.#spare ??= this.#newInterpreter();
    return true;
  }

  run(job: Job): Outcome {
    const interpreter = this.#spare ?? this.#newInterpreter();
    this.#spare = null;
    return interpreter.run(job);
  }

  #newInterpreter(): Interpreter {
    this.#machine.restore(this.#pristine);
    this.#machine.c.stackRestore(this.#stackPointer);
    this.#kernel = new Kernel(this.#host, this.#services);
    return new Interpreter(this.#machine, this.#kernel);
  }
}

export function createGuest(host: Host, services: LuaServices): Guest {
  return new LuaGuest(host, services);
}
