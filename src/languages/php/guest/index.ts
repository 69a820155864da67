import type { Guest, Host, Job, Outcome, SystemServices } from '../../../sandbox/guest/types.ts';
import { Kernel } from '../../../system/kernel.ts';
import { Machine } from './c/machine.ts';
import { Interpreter } from './interpreter.ts';
import { type Started, start } from './start.ts';

interface PhpServices extends SystemServices {
  module: WebAssembly.Module;
}

/** Files' memory goes back to the system only with the isolate. */
const MAX_FILE_BYTES_BEFORE_RENEWAL = 8 * 1024 * 1024;

/** One instance serves many snippets. Each gets the memory of a PHP that has just started, and a new file system. */
class PhpGuest implements Guest {
  readonly #host: Host;
  readonly #services: PhpServices;
  readonly #machine: Machine;
  readonly #started: Started;
  #kernel: Kernel;
  #spare: Interpreter | null = null;
  #leftStacks = false;
  #outcome: Outcome | null = null;

  constructor(host: Host, services: PhpServices) {
    this.#host = host;
    this.#services = services;
    this.#kernel = new Kernel(host, services);
    this.#machine = new Machine(services.module);
    this.#started = start(this.#machine, this.#kernel);
  }

  prepare(): boolean {
    const heldMuch = this.#kernel.budget.peakFileBytes >= MAX_FILE_BYTES_BEFORE_RENEWAL;
    if (heldMuch || this.#leftStacks || this.#machine.hasOutgrown(this.#started.snapshot)) return false;
    this.#spare ??= this.#newInterpreter();
    return true;
  }

  /** PHP's stacks take turns as microtasks, all of which have run by the time of `resume`. */
  run(job: Job): null {
    const interpreter = this.#spare ?? this.#newInterpreter();
    this.#spare = null;
    this.#outcome = null;
    interpreter.run(job).then((outcome) => {
      this.#leftStacks = interpreter.leftStacks;
      this.#outcome = outcome;
    });
    return null;
  }

  resume(): Outcome | null {
    return this.#outcome;
  }

  #newInterpreter(): Interpreter {
    this.#kernel = new Kernel(this.#host, this.#services);
    return new Interpreter(this.#machine, this.#kernel, this.#started);
  }
}

export function createGuest(host: Host, services: PhpServices): Guest {
  return new PhpGuest(host, services);
}
