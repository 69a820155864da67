import { decodeUtf8, encodeUtf8, toBinary } from '../../../capture/utf8.ts';
import type { FolderEntry, Host, SystemServices } from '../../../sandbox/guest/types.ts';
import type { Library } from '../../../system/fs/library.ts';
import { Halt } from '../../../system/halt.ts';
import { Kernel } from '../../../system/kernel.ts';
import { ARITIES, HEAP_START, STACK } from '../guest/c/abi.ts';
import { Machine } from '../guest/c/machine.ts';
import { addHostModule } from '../guest/host-functions.ts';
import { pythonImports } from '../guest/imports.ts';
import { loadedState } from './pyodide.ts';

/** Files by their paths, which do not start with a slash. */
export type Files = Map<string, Uint8Array>;

/** Python reads the last two only as it starts, and build/start.py then removes them. */
const ENVIRONMENT = ['HOME=/tmp', 'LANG=C.UTF-8', 'PYTHONHOME=/usr', 'PYTHONUNBUFFERED=1'];
/** What the module's constructors ask of Pyodide's bridge to JavaScript, which is never used. */
const BRIDGE_CONSTRUCTORS = { __hiwire_deduplicate_new: () => null, Jsv_GetError_import: () => null };
const BUILD_MEMORY_BYTES = 1024 * 1024 * 1024;

/** Our module, started in the build's own process. It runs only the build's scripts. */
export class BuildInterpreter {
  readonly machine: Machine;
  #output = '';

  /** `files` are seen below /usr. */
  constructor(module: WebAssembly.Module, files: Files) {
    const host: Host = {
      memoryBytes: BUILD_MEMORY_BYTES,
      outputBytes: 0,
      write: (_, bytes) => {
        this.#output += toBinary(bytes);
      },
      sleep: () => undefined,
      ticks: () => 0,
      now: () => performance.now(),
    };
    // Each snippet gets a seed of its own, so this one need not be secret.
    const randomBytes = (count: number): Uint8Array => Uint8Array.from({ length: count }, (_, index) => 37 * index + 1);
    const services: SystemServices = { folderCount: 0, list: () => [], read: () => null, randomBytes };
    const kernel = new Kernel(host, services);
    kernel.mount('/usr', libraryOf(files));

    const machine = new Machine(module);
    const { c } = machine;
    const { data, arities } = loadedState();
    this.machine = machine;
    const imports = pythonImports(machine, kernel, { environment: ENVIRONMENT, unchargedBytes: 0 });
    machine.useImports({ ...imports, ...BRIDGE_CONSTRUCTORS });
    machine.bytes.set(data);
    machine.bytes.set(arities, ARITIES.start);
    machine.setU32(c.emscripten_get_sbrk_ptr(), HEAP_START);
    this.#reporting('starting', () => {
      c.__wasm_call_ctors();
      c.emscripten_stack_set_limits(STACK.high, STACK.low);
      c.Py_InitializeEx(1);
      addHostModule(machine);
      return true;
    });
  }

  run(code: string): void {
    const { machine } = this;
    this.#reporting('a script', () =>
      machine.withString(encodeUtf8(code), (text) => machine.c.PyRun_SimpleStringFlags(text, 0) === 0),
    );
  }

  /** A copy of what a global of the scripts holds, which must be `bytes`. */
  result(name: string): Uint8Array {
    const { machine } = this;
    const object = machine.attribute(machine.module('__main__'), name);
    const bytes = (machine.bytesOf(object) as Uint8Array).slice();
    machine.c.Py_DecRef(object);
    return bytes;
  }

  #reporting(what: string, succeeds: () => boolean): void {
    try {
      if (succeeds()) return;
    } catch (thrown) {
      if (!(thrown instanceof Halt)) throw thrown;
    }
    throw new Error(`Python failed in ${what} during the build:\n${decodeUtf8(this.#output)}`);
  }
}

function libraryOf(files: Files): Library {
  return {
    list(folder: string): FolderEntry[] {
      const below = [...files.keys()].filter((path) => `/${path}`.startsWith(`${folder}/`));
      const names = below.map((path) => path.slice(folder.length).split('/'));
      return [...new Map(names.map(([name = '', ...rest]) => [name, rest.length > 0]))];
    },
    read: (path) => files.get(path.slice(1)) ?? null,
  };
}
