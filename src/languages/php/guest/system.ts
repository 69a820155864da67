import { fromBinary } from '../../../capture/utf8.ts';
import { DATABASES } from '../../../system/databases.ts';
import { mappingCalls } from '../../../system/emscripten/heap.ts';
import { emscriptenImports } from '../../../system/emscripten/index.ts';
import { MAX_DESCRIPTORS } from '../../../system/fs/descriptors.ts';
import type { Library } from '../../../system/fs/library.ts';
import type { Kernel } from '../../../system/kernel.ts';
import type { Imports } from '../../../system/memory.ts';
import { chunkHooks } from './c/chunks.ts';
import type { Machine } from './c/machine.ts';
import { sizeHooks } from './c/sizes.ts';
import { protocolCalls, refusingHooks, serviceCalls, waitingHooks } from './c/system-hooks.ts';

/** The C library reads this one file for `getservbyname`. */
const ETC: Library = {
  list: () => [['services', false]],
  read: () =>
    fromBinary(
      DATABASES.services
        .map(({ name, number, protocol, aliases }) => `${name} ${number}/${protocol} ${aliases.join(' ')}\n`)
        .join(''),
    ),
};

/** Lets the machine's imports and hooks work on this kernel. */
export function connect(machine: Machine, kernel: Kernel, unchargedBytes: number, more: Imports = {}): void {
  // PHP has its own time zones, and does not look at `TZ`.
  const process = { memory: machine, kernel, environment: [], timeZone: () => undefined, unchargedBytes };
  const common = emscriptenImports(process);
  kernel.mount('/etc', ETC);
  machine.useImports({
    ...common,
    ...mappingCalls(process, machine.c.emscripten_builtin_memalign),
    ...protocolCalls(machine),
    ...serviceCalls(machine, common.getnameinfo as () => unknown),
    js_fd_read: common.fd_read as Imports[string],
    getdtablesize: () => MAX_DESCRIPTORS,
    // Nothing could interrupt PHP, so `set_time_limit` has no effect.
    _setitimer_js: () => 0,
    // There are no shared libraries.
    _dlopen_js: () => 0,
    _dlsym_js: () => 0,
    ...more,
  });
  machine.hooks = {
    ...chunkHooks(machine, common.emscripten_resize_heap as (bytes: number) => void),
    ...sizeHooks(machine),
    ...waitingHooks(machine, kernel),
    ...refusingHooks(machine, kernel),
  };
}
