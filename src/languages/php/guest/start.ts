import { DescriptorAlias } from '../../../system/fs/devices.ts';
import { Directory } from '../../../system/fs/nodes.ts';
import type { Snapshot } from '../../../system/instance.ts';
import type { Kernel } from '../../../system/kernel.ts';
import type { Pointer } from '../../../system/memory.ts';
import { installChunkHandlers } from './c/chunks.ts';
import { type Machine, stackAt } from './c/machine.ts';
import { letStdoutClose } from './c/system-hooks.ts';
import { connect } from './system.ts';

const PAGE_BYTES = 64 * 1024;
const STACK_BYTES = 4 * 1024 * 1024;
/** A snippet that needs no more than this leaves the instance fit for the next. */
const SPARE_BYTES = 8 * 1024 * 1024;
const REACHED_CODE = Symbol('reached code');

const SETTINGS = {
  display_errors: 'stderr',
  // Each fiber's stack counts as the snippet's memory.
  'fiber.stack_size': '256K',
  // After endless recursion, such a trace would itself pass every limit.
  fatal_error_backtraces: '0',
  enable_dl: '0',
  // The build leaves the first two to its JavaScript, and makes up what the others return.
  disable_functions: 'post_message_to_js,strptime,getrusage,sys_getloadavg',
};

/** PHP as it is just before it would compile the code of `php -r`. */
export interface Started {
  snapshot: Snapshot;
  /** How much of the memory is not the snippet's. */
  ownBytes: number;
  /** The function that shows errors, for which the guest's `onError` now stands. */
  showError: Pointer;
}

/** Runs PHP's real command line, and leaves it by an exception. Its frames stay in memory, as PHP points into them. */
export function start(machine: Machine, kernel: Kernel): Started {
  const { c } = machine;
  // This build's command line opens its outputs anew.
  const outputs = kernel.files.root.add('request', new Directory(0o755));
  outputs.add('stdout', new DescriptorAlias(1));
  outputs.add('stderr', new DescriptorAlias(2));
  connect(machine, kernel, Number.POSITIVE_INFINITY);
  machine.hooks.zend_eval_string_ex = () => {
    throw REACHED_CODE;
  };
  c.__wasm_call_ctors();
  const settings = Object.entries({ ...SETTINGS, memory_limit: `${Math.max(2, kernel.host.memoryBytes / 2 ** 20)}M` });
  for (const word of ['php', '-n', ...settings.map(([name, value]) => `-d${name}=${value}`), '-r', ';']) {
    c.wasm_add_cli_arg(machine.newString(word));
  }
  try {
    throw new Error(`PHP did not start, and exited with ${c.run_cli()}`);
  } catch (thrown) {
    if (thrown !== REACHED_CODE) throw thrown;
  }
  // It would keep a descriptor of this kernel's /dev/urandom.
  c.php_random_csprng_shutdown();
  letStdoutClose(machine);
  installChunkHandlers(machine);
  const showError = machine.u32(machine.addressOf('zend_error_cb'));
  machine.setU32(machine.addressOf('zend_error_cb'), machine.pointerTo('onError'));
  machine.stack = stackAt(c.malloc(STACK_BYTES), STACK_BYTES);
  const ownBytes = machine.bytes.length;
  machine.memory.grow(SPARE_BYTES / PAGE_BYTES);
  return { snapshot: machine.snapshot(), ownBytes, showError };
}
