import type { Guest, Host, Job, Outcome, SystemServices } from '../../../sandbox/guest/types.ts';
import { bundledLibrary, type Library } from '../../../system/fs/library.ts';
import { Kernel } from '../../../system/kernel.ts';
import { Machine } from './c/machine.ts';
import { Interpreter } from './interpreter.ts';

/** Folder 0 is Ruby's own library, and the operator's follow. */
interface RubyServices extends SystemServices {
  module: WebAssembly.Module;
}

const LIBRARY_PATH = '/usr/local/lib/ruby';
/** Files' memory goes back to the system only with the isolate. */
const MAX_FILE_BYTES_BEFORE_RENEWAL = 8 * 1024 * 1024;

/**
 * Ruby code cannot reach the JavaScript in this isolate, so one isolate and one instance serve many snippets. Each gets
 * pristine memory, a Ruby that was started for it alone, with its own seeds, and a new file system.
 */
class RubyGuest implements Guest {
  readonly #machine: Machine;
  readonly #host: Host;
  readonly #services: RubyServices;
  readonly #library: Library;
  /** An interpreter that waits for its code. */
  #spare: Interpreter | null = null;
  #pristine = true;
  #reusable = true;

  constructor(host: Host, services: RubyServices) {
    this.#machine = new Machine(services.module);
    this.#host = host;
    this.#services = services;
    this.#library = bundledLibrary(services);
  }

  prepare(): boolean {
    if (this.#reusable) this.#spare ??= this.#newInterpreter();
    return this.#reusable;
  }

  run(job: Job): Outcome {
    const interpreter = this.#spare ?? this.#newInterpreter();
    this.#spare = null;
    const outcome = interpreter.run(job);
    this.#reusable = !this.#machine.hasGrown && interpreter.kernel.budget.peakFileBytes < MAX_FILE_BYTES_BEFORE_RENEWAL;
    return outcome;
  }

  #newInterpreter(): Interpreter {
    if (!this.#pristine) this.#machine.reset();
    this.#pristine = false;
    const kernel = new Kernel(this.#host, this.#services);
    kernel.mount(LIBRARY_PATH, this.#library);
    return new Interpreter(this.#machine, kernel);
  }
}

export function createGuest(host: Host, services: RubyServices): Guest {
  return new RubyGuest(host, services);
}
