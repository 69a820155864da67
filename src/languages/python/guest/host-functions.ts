import { attempt } from '../../../system/errno.ts';
import { socketPair } from '../../../system/fs/sockets.ts';
import type { Kernel } from '../../../system/kernel.ts';
import type { Pointer } from '../../../system/memory.ts';
import type { Alarm } from './alarm.ts';
import type { Machine, Plain } from './c/machine.ts';
import type { LocalZone } from './zone.ts';

interface Context {
  kernel: Kernel;
  alarm: Alarm;
  zone: LocalZone;
}

/** The module `_sandcamel_host`, on which lib/_sandcamel/system.py builds. Any snippet may call these, with any numbers. */
const HOST_FUNCTIONS: Record<string, (context: Context, numbers: number[]) => Plain> = {
  tzset: ({ zone }) => zone.tzset(),
  get_timer: ({ alarm }) => alarm.get(),
  set_timer: ({ alarm }, [seconds = 0, interval = 0]) => void alarm.set(seconds, interval),
  pause: ({ alarm }) =>
    void attempt(
      () => alarm.sleep(Number.POSITIVE_INFINITY),
      () => undefined,
    ),
  socketpair: ({ kernel }, [family = 0, type = 0, protocol = 0]) => socketPair(kernel, family, type, protocol),
  note_process: ({ kernel }) => void kernel.attempted.add('process'),
};

export function addHostModule(machine: Machine): void {
  const module = machine.module('_sandcamel_host');
  for (const [number, name] of Object.keys(HOST_FUNCTIONS).entries()) machine.addHostFunction(module, name, number);
}

/** The C function behind each of them. A failed system call becomes an OSError. */
export function callHostFunction(machine: Machine, context: Context, self: Pointer, args: Pointer): Pointer {
  const { c } = machine;
  const call = Object.values(HOST_FUNCTIONS)[c.PyLong_AsLong(self)];
  const numbers = machine.itemsOf(args).map((item) => c.PyFloat_AsDouble(item));
  if (c.PyErr_Occurred()) return 0;
  return attempt(
    () => machine.toObject(call?.(context, numbers)),
    (errno) => machine.raiseOsError(errno),
  );
}
