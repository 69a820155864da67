import type { Sv } from '../c/exports.ts';
import type { Values } from '../c/values.ts';
import type { OpTable } from './types.ts';

const DRIVER_PACKAGE = 'Sandcamel::Driver';
const FRAME = { subroutine: 3, evalText: 6 };

/** Whether the driver called the snippet's own code: an overload, a tie, or DESTROY with the `eval` round it. */
function entersSnippet(values: Values, frame: Sv[]): boolean {
  const subroutine = frame[FRAME.subroutine];
  if (!subroutine || values.isDefined(frame[FRAME.evalText])) return false;
  return !values.binary(subroutine).startsWith(DRIVER_PACKAGE);
}

export const CALLER_OPS: OpTable = {
  /** The snippet has no caller, as under `perl -e`, so that no backtrace shows the driver. */
  caller: {
    arity: 'counted',
    around({ system: { stack, values }, wantsList }, runOp): void {
      const frame = runOp();
      const [callingPackage] = frame;
      if (!values.isDefined(callingPackage) || values.binary(callingPackage) !== DRIVER_PACKAGE) return;
      stack.pop(frame.length);
      if (entersSnippet(values, frame)) stack.push(frame.with(0, values.mortal('main')));
      else if (!wantsList) stack.push([values.mortal(undefined)]);
    },
  },
};
