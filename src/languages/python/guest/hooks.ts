import { linuxErrno, putString } from '../../../system/emscripten/process.ts';
import { attempt, errorText, toCErrno } from '../../../system/errno.ts';
import type { Kernel } from '../../../system/kernel.ts';
import { LINUX_ERRORS } from '../../../system/linux-errors.ts';
import type { Imports, Pointer } from '../../../system/memory.ts';
import type { Hook } from './c/exports.ts';
import type { Machine } from './c/machine.ts';

const MAX_ERROR_TEXT_BYTES = 64;
const TIMER_ABSTIME = 1;
/** The seconds whose years fit a struct tm. */
const TIMES = { first: -67768040609740800n, last: 67768036191676799n };
const PARKED = { timedOut: -2, interrupted: -3 };

/** What we put in place of the interpreter's own functions, each with its reason. */
export function hooks(machine: Machine, kernel: Kernel): Record<Hook, Imports[string]> {
  const { c } = machine;
  let errorTextBuffer: Pointer = 0;
  /** Returns 0, or C's number for EINTR. */
  const sleep = (ms: number): number =>
    attempt(
      () => {
        kernel.signals.sleep(ms);
        return 0;
      },
      (errno) => errno,
    );
  const refusingOverflow =
    (convert: (time: bigint, tm: Pointer) => number) =>
    (time: bigint, tm: Pointer): number => {
      if (time >= TIMES.first && time <= TIMES.last) return convert(time, tm);
      machine.raiseOsError(toCErrno(LINUX_ERRORS.EOVERFLOW[0]));
      return -1;
    };

  return {
    // Emscripten has its own numbers and texts for errors. Python code sees those of Linux.
    PyErr_SetFromErrnoWithFilenameObjects(type: Pointer, name: Pointer, otherName: Pointer): Pointer {
      const { errno } = machine;
      const number = linuxErrno(errno);
      if (number === LINUX_ERRORS.EINTR[0] && c.PyErr_CheckSignals()) return 0;
      machine.errno = number;
      c.plain_PyErr_SetFromErrnoWithFilenameObjects(type, name, otherName);
      machine.errno = errno;
      return 0;
    },
    strerror(number: number): Pointer {
      errorTextBuffer ||= machine.allocate(MAX_ERROR_TEXT_BYTES);
      putString(machine, errorTextBuffer, errorText(number) || 'Success');
      return errorTextBuffer;
    },

    // Emscripten's sleep keeps the processor busy, and its other waits return at once.
    clock_nanosleep(_clock: number, flags: number, timespec: Pointer): number {
      const ms = 1000 * Number(machine.view.getBigInt64(timespec, true)) + machine.i32(timespec + 8) / 1e6;
      return sleep(Math.max(0, flags & TIMER_ABSTIME ? ms - kernel.elapsedMs : ms));
    },
    // No other thread can release a lock, so a wait for one ends only with its time or a signal.
    _PySemaphore_Wait(_semaphore: Pointer, nanoseconds: bigint): number {
      const interrupted = sleep(nanoseconds < 0 ? Number.POSITIVE_INFINITY : Number(nanoseconds) / 1e6);
      return interrupted ? PARKED.interrupted : PARKED.timedOut;
    },

    // Emscripten's C library takes any year, and would show whatever was in the struct.
    _PyTime_gmtime: refusingOverflow(c.plain__PyTime_gmtime),
    _PyTime_localtime: refusingOverflow(c.plain__PyTime_localtime),

    // It would fail by itself. We note that it was tried.
    PyThread_start_joinable_thread(): number {
      kernel.attempted.add('process');
      return -1;
    },
  };
}
