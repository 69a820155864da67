import type { Guest, Host, Job, Outcome, SystemServices } from '../../../sandbox/guest/types.ts';
import { bundledLibrary, type Library, operatorLibrary } from '../../../system/fs/library.ts';
import { Halt } from '../../../system/halt.ts';
import type { Snapshot } from '../../../system/instance.ts';
import { Kernel } from '../../../system/kernel.ts';
import { reseed } from './c/hashes.ts';
import { Machine } from './c/machine.ts';
import type { Image } from './image.ts';
import { pythonImports } from './imports.ts';
import { runSnippet } from './snippet.ts';

/** Folder 0 is what a snippet sees as /usr, and the operator's follow. */
interface PythonServices extends SystemServices {
  module: WebAssembly.Module;
  image: Image;
}

/** Files' memory goes back to the system only with the isolate. */
const MAX_FILE_BYTES_BEFORE_RENEWAL = 8 * 1024 * 1024;

/**
 * Python code cannot reach the JavaScript in this isolate, so one isolate and one instance serve many snippets. Each
 * gets the memory of an interpreter that has just started, a new hash seed, and a new file system.
 */
class PythonGuest implements Guest {
  readonly #host: Host;
  readonly #services: PythonServices;
  readonly #machine: Machine;
  readonly #library: Library;
  readonly #started: Snapshot;
  /** That of the next snippet, once the interpreter is ready for it. */
  #kernel: Kernel | null = null;
  #reusable = true;

  constructor(host: Host, services: PythonServices) {
    this.#host = host;
    this.#services = services;
    this.#machine = new Machine(services.module);
    this.#library = bundledLibrary(services);
    this.#started = { ...this.#machine.snapshot(), regions: services.image.regions };
  }

  prepare(): boolean {
    if (this.#reusable) this.#kernel ??= this.#reset();
    return this.#reusable;
  }

  run(job: Job): Outcome {
    const kernel = this.#kernel ?? this.#reset();
    this.#kernel = null;
    kernel.begin(job.stdin);
    const outcome = this.#outcomeOf(job);
    this.#reusable =
      outcome.status !== 'crashed' &&
      !this.#machine.hasOutgrown(this.#started) &&
      kernel.budget.peakFileBytes < MAX_FILE_BYTES_BEFORE_RENEWAL;
    return kernel.attempted.size > 0 ? { ...outcome, attempted: [...kernel.attempted] } : outcome;
  }

  #outcomeOf({ code }: Job): Outcome {
    const { image, folderCount } = this.#services;
    const snippet = { source: code, maxLength: this.#host.outputBytes, folders: folderCount - 1 };
    try {
      return runSnippet(this.#machine, image.driver, snippet);
    } catch (thrown) {
      const { status, message, exitCode } = thrown instanceof Halt ? thrown : crash(thrown);
      return { status, message, exitCode, value: null, resultJson: null };
    }
  }

  #reset(): Kernel {
    const services = this.#services;
    const { usedBytes, hashed } = services.image;
    const kernel = new Kernel(this.#host, services);
    kernel.mount('/usr', this.#library);
    for (let folder = 1; folder < services.folderCount; folder++) {
      kernel.mount(`/lib${folder}`, operatorLibrary(services, folder, kernel.budget));
    }
    this.#machine.restore(this.#started);
    this.#machine.useImports(pythonImports(this.#machine, kernel, { environment: [], unchargedBytes: usedBytes }));
    reseed(this.#machine, hashed, services.randomBytes);
    return kernel;
  }
}

function crash(thrown: unknown): Halt {
  const cause = thrown instanceof Error ? thrown.message : 'the interpreter failed';
  return new Halt('crashed', /call stack size/.test(cause) ? 'stack overflow' : cause);
}

export function createGuest(host: Host, services: PythonServices): Guest {
  return new PythonGuest(host, services);
}
