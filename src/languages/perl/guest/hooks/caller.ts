import type { Imports } from '../../../../system/memory.ts';
import type { Sv } from '../c/exports.ts';
import type { Values } from '../c/values.ts';
import { DRIVER_PACKAGE } from '../driver-package.ts';
import type { System } from '../system.ts';

const FRAME = { subroutine: 3, evalText: 6 };

/** Whether the driver called the snippet's own code: an overload, a tie, or DESTROY with the `eval` round it. */
function entersSnippet(values: Values, frame: Sv[]): boolean {
  const subroutine = frame[FRAME.subroutine];
  if (!subroutine || values.isDefined(frame[FRAME.evalText])) return false;
  return !values.binary(subroutine).startsWith(DRIVER_PACKAGE);
}

export function callerImports({ stack, values }: System): Imports {
  return {
    /** The snippet has no caller, as under `perl -e`, so that no backtrace shows the driver. */
    after_caller(resultCount: number): void {
      const frame = stack.peek(resultCount);
      if (values.binary(frame[0] ?? 0) !== DRIVER_PACKAGE) return;
      stack.drop(resultCount);
      if (entersSnippet(values, frame)) stack.push(frame.with(0, values.mortal('main')));
      else if (resultCount === 1) stack.push([values.mortal(undefined)]);
    },
  };
}
