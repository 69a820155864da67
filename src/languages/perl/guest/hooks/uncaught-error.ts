import { toLinuxErrno } from '../../../../system/errno.ts';
import type { Imports } from '../../../../system/memory.ts';
import type { Sv } from '../c/exports.ts';
import type { System } from '../system.ts';

/** The two steps that Perl takes with an error that nothing catches. */
export function uncaughtErrorImports({ handles, values, state, kernel, host, report }: System): Imports {
  return {
    /** It is the outcome's message, and not part of what was printed. A tied STDERR decides itself what is said of it. */
    write_uncaught_error(error: Sv): void {
      report.died = true;
      if (handles.isTied(handles.stderr)) {
        state.writeToStderr(error);
        return;
      }
      const earlier = report.errors ?? '';
      const text = values.text(error, Math.max(0, host.outputBytes + 8 - earlier.length));
      report.errors = earlier + text;
      const file = handles.file(handles.stderr);
      // An object is asked for its text only once.
      if (file && !kernel.capturedStream(handles.fileno(file))) state.writeToStderr(values.mortal(text));
    },

    /** Perl has made errno its exit status, with WASI's number. */
    exit_after_error(): never {
      if (state.errno & 0xff) state.status = toLinuxErrno(state.errno);
      return state.exit();
    },
  };
}
