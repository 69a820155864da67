import { mappingCalls } from '../../../system/emscripten/heap.ts';
import { emscriptenImports } from '../../../system/emscripten/index.ts';
import { type EmscriptenProcess, putString } from '../../../system/emscripten/process.ts';
import { socketPairCalls } from '../../../system/emscripten/sockets.ts';
import type { Kernel } from '../../../system/kernel.ts';
import type { Imports, Pointer } from '../../../system/memory.ts';
import { Alarm } from './alarm.ts';
import { foreignCalls } from './c/foreign-calls.ts';
import type { Machine } from './c/machine.ts';
import { hooks } from './hooks.ts';
import { callHostFunction } from './host-functions.ts';
import { LocalZone } from './zone.ts';

/** Pyodide asks these whether its JavaScript wants to take over a call. */
const DECLINED: Imports = {
  _maybe_connect_async: () => null,
  _maybe_poll_async: () => null,
  _maybe_recvfrom_async: () => null,
  _maybe_sendto_async: () => null,
  _try_fcntl64: () => 0,
  _Py_emscripten_runtime: () => 0,
};

/**
 * All that the interpreter can call. The imports of Pyodide's bridge to JavaScript are left out, and end the snippet
 * should it find a way to one.
 */
export function pythonImports(
  machine: Machine,
  kernel: Kernel,
  { environment, unchargedBytes }: Pick<EmscriptenProcess, 'environment' | 'unchargedBytes'>,
): Imports {
  const zone = new LocalZone(machine);
  const alarm = new Alarm(machine, kernel);
  kernel.signals = alarm;
  const process = {
    memory: machine,
    kernel,
    environment,
    unchargedBytes,
    timeZone: () => zone.name,
    sleptMs: () => alarm.sleptMs,
  };
  const common = emscriptenImports(process);
  const sockets = socketPairCalls(process) as Record<string, (...args: number[]) => number>;
  return Object.assign(
    common,
    DECLINED,
    sockets,
    foreignCalls(machine),
    mappingCalls(process, machine.c.memalign),
    zone.imports(process),
    hooks(machine, kernel),
    {
      host_function: (self: Pointer, args: Pointer) => callHostFunction(machine, { kernel, alarm, zone }, self, args),
      __call_sighandler: (handler: Pointer, signal: number) => machine.callPointer(handler, signal),
      _Py_CheckEmscriptenSignals_Helper(): number {
        alarm.ringIfDue();
        return 0;
      },
      _try_shutdown(descriptor: number, how: number, result: Pointer): number {
        machine.setU32(result, sockets.__syscall_shutdown?.(descriptor, how) ?? 0);
        return 1;
      },
      _emscripten_get_progname: (buffer: Pointer) => void putString(machine, buffer, 'python3'),
      __syscall_getuid32_js: () => 0,
      __syscall_umask_js(mask: number): number {
        const { umask } = kernel.files;
        kernel.files.umask = mask & 0o777;
        return umask;
      },
      // There are no shared libraries, and no list of protocols.
      _dlopen_js: () => 0,
      _dlsym_js: () => 0,
      getprotobyname: () => 0,
    },
  );
}
