import { Halt } from '../halt.ts';
import type { Imports, Pointer } from '../memory.ts';
import { descriptorCalls } from './descriptors.ts';
import { heapCalls } from './heap.ts';
import { pathCalls } from './paths.ts';
import { type EmscriptenProcess, putString, wasiCalls } from './process.ts';
import { timeCalls } from './time.ts';
import { transferCalls } from './transfers.ts';
import { unavailableCalls } from './unavailable.ts';

/**
 * Emscripten's imports over the kernel. A language spreads its own over these, and adds `mappingCalls` and `jumpCalls`
 * if its module needs them.
 */
export function emscriptenImports(process: EmscriptenProcess): Imports {
  return {
    ...pathCalls(process),
    ...descriptorCalls(process),
    ...transferCalls(process),
    ...timeCalls(process),
    ...heapCalls(process),
    ...unavailableCalls(process),
    ...startCalls(process),
    ...endCalls(process),
  };
}

function startCalls({ memory, kernel, environment }: EmscriptenProcess): Imports {
  return wasiCalls({
    environ_sizes_get(count: Pointer, size: Pointer): void {
      memory.setU32(count, environment.length);
      memory.setU32(size, environment.join('').length + environment.length);
    },
    environ_get(list: Pointer, buffer: Pointer): void {
      let next = buffer;
      for (const [index, entry] of environment.entries()) {
        memory.setU32(list + 4 * index, next);
        next = putString(memory, next, entry);
      }
    },
    random_get(buffer: Pointer, size: number): void {
      for (let done = 0; done < size; ) {
        const bytes = kernel.services.randomBytes(size - done);
        memory.bytes.set(bytes, buffer + done);
        done += bytes.length;
      }
    },
  });
}

function endCalls({ memory }: EmscriptenProcess): Imports {
  function exit(code: number): never {
    throw new Halt('ok', null, code & 0xff);
  }
  function abort(): never {
    throw new Halt('crashed', 'the interpreter aborted');
  }
  return {
    exit,
    proc_exit: exit,
    abort,
    _abort_js: abort,
    __assert_fail(condition: Pointer): never {
      throw new Halt('crashed', `an assertion of the interpreter failed: ${memory.string(condition)}`);
    },
    // These tell Emscripten's own JavaScript whether it may end.
    _emscripten_runtime_keepalive_clear: () => undefined,
    emscripten_runtime_keepalive_push: () => undefined,
    emscripten_runtime_keepalive_pop: () => undefined,
  };
}
