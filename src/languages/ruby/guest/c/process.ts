import { errorText, toLinuxErrno } from '../../../../system/errno.ts';
import { Halt } from '../../../../system/halt.ts';
import type { Kernel } from '../../../../system/kernel.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import { SIGNAL_NAMES } from '../../../../system/signal-names.ts';
import type { Machine } from './machine.ts';

const STARTS_PROCESS = /^(_?fork|daemon)$/;

/** What else the C library and Ruby ask of the system, and the ways in which they end the process. */
export function processImports(machine: Machine, kernel: Kernel): Imports {
  const { c } = machine;
  return {
    environ_sizes_get(count: Pointer): number {
      machine.setU32(count, 0);
      return 0;
    },
    random_get(buffer: Pointer, bytes: number): number {
      for (let done = 0; done < bytes; ) {
        const random = kernel.services.randomBytes(bytes - done);
        machine.bytes.set(random, buffer + done);
        done += random.length;
      }
      return 0;
    },
    strerror: (errno: number) => machine.constant(errorText(toLinuxErrno(errno)) || 'Success'),
    /** Ruby asks only for the locale's encoding. */
    __nl_langinfo: () => machine.constant('UTF-8'),
    process_refused(): Pointer {
      kernel.attempted.add('process');
      return machine.constant('there are no processes here');
    },
    before_rb_notimplement(): void {
      const method = c.rb_id2name(c.rb_frame_this_func());
      if (method && STARTS_PROCESS.test(machine.string(method))) kernel.attempted.add('process');
    },
    ruby_default_signal(signal: number): never {
      throw new Halt('died', `Terminated by SIG${SIGNAL_NAMES[signal] ?? signal}\n`);
    },
    rb_bug_without_die_internal(format: Pointer): never {
      throw new Halt('crashed', `Ruby found a bug in itself (${machine.string(format)})`);
    },
    abort(): never {
      throw new Halt('crashed', 'Ruby aborted');
    },
  };
}
