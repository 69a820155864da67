import type { Guest, Host, Job, Outcome, SystemServices } from '../../../sandbox/guest/types.ts';
import { bundledLibrary, type Library } from '../../../system/fs/library.ts';
import { Kernel } from '../../../system/kernel.ts';
import driver from '../driver.pl' with { type: 'text' };
import { Machine } from './c/machine.ts';
import { OpCode } from './c/op-table.ts';
import { commandLineOf } from './deparse.ts';
import { Interpreter } from './interpreter.ts';
import { Ops } from './ops/index.ts';

/** Folder 0 is Perl's own library, and the operator's follow. */
interface PerlServices extends SystemServices {
  module: WebAssembly.Module;
  /** The arguments of the prelude's `use feature`. */
  features: readonly string[];
}

const LIBRARY_PATH = '/zeroperl/lib/5.42.0';
/** Files' memory goes back to the system only with the isolate. */
const MAX_FILE_BYTES_BEFORE_RENEWAL = 8 * 1024 * 1024;
/** Showing a value can warn or die, as with a tie that lacks a method. Such a message points at line 1. */
const DRIVER = driver.replaceAll('\n', '\n#line 1\n');
const OPTIONS = ['strict', 'warnings', 'list'] as const;

/**
 * Perl code cannot reach the JavaScript in this isolate, so one isolate and one instance serve many snippets. Each gets
 * pristine memory, a new interpreter with its own hash seed, and a new file system.
 */
class PerlGuest implements Guest {
  readonly #machine: Machine;
  readonly #ops: Ops;
  readonly #host: Host;
  readonly #services: PerlServices;
  readonly #library: Library;
  /** An interpreter that has compiled the driver, and waits to run it. */
  #spare: Interpreter | null = null;
  #pristine = true;
  #reusable = true;

  constructor(host: Host, services: PerlServices) {
    this.#machine = new Machine(services.module, host.ticks);
    this.#ops = new Ops(new OpCode(this.#machine));
    this.#host = host;
    this.#services = services;
    this.#library = bundledLibrary(services);
  }

  prepare(): boolean {
    if (this.#reusable) this.#spare ??= this.#withDriver();
    return this.#reusable;
  }

  run(job: Job): Outcome {
    const argv = commandLineOf(job);
    const interpreter = argv ? this.#newInterpreter() : (this.#spare ?? this.#withDriver());
    const { system } = interpreter;
    this.#spare = null;
    system.kernel.begin(job.stdin);
    const options: string[] = OPTIONS.filter((option) => job[option]);
    // ASCII reads the same either way, and `sysread` works only without the layer.
    if (job.stdinIsText && job.stdin.some((byte) => byte > 0x7f)) options.push('text_stdin');
    system.snippet = { code: job.code, options, features: this.#services.features };
    const outcome = interpreter.run(argv);
    this.#reusable = !this.#machine.hasGrown && system.kernel.budget.peakFileBytes < MAX_FILE_BYTES_BEFORE_RENEWAL;
    return outcome;
  }

  #withDriver(): Interpreter {
    const interpreter = this.#newInterpreter();
    interpreter.compile(['-e', DRIVER]);
    return interpreter;
  }

  #newInterpreter(): Interpreter {
    if (!this.#pristine) this.#machine.restore();
    this.#pristine = false;
    const kernel = new Kernel(this.#host, this.#services);
    kernel.mount(LIBRARY_PATH, this.#library);
    return new Interpreter(this.#machine, this.#ops, kernel);
  }
}

export function createGuest(host: Host, services: PerlServices): Guest {
  return new PerlGuest(host, services);
}
