import { decodeUtf8, encodeUtf8, toBinary } from '../../../capture/utf8.ts';
import type { Outcome } from '../../../sandbox/guest/types.ts';
import { Halt } from '../../../system/halt.ts';
import type { Pointer } from '../../../system/memory.ts';
import type { Machine } from './c/machine.ts';

const STATUSES = ['ok', 'died', 'memory'] as const;

interface Snippet {
  source: string;
  /** The longest value or message that is worth making. */
  maxLength: number;
  /** How many folders of modules there are: /lib1, /lib2 and so on. */
  folders: number;
}

/**
 * Runs a snippet, with lib/_sandcamel/driver.py for each step around it. The snippet's own code is called from here,
 * so that no frame of the driver is below it.
 */
export function runSnippet(machine: Machine, driver: Pointer, { source, maxLength, folders }: Snippet): Outcome {
  const { c } = machine;
  const thread = c.PyThreadState_Get();

  /** The snippet's trace and profile functions do not see the driver. Returns NULL if it raised. */
  function drive(name: string, ...args: Pointer[]): Pointer {
    c.PyThreadState_EnterTracing(thread);
    const result = machine.call(machine.attribute(driver, name), args);
    c.PyThreadState_LeaveTracing(thread);
    return result;
  }

  function evaluate(): Pointer {
    const numbers = [maxLength, folders].map((number) => c.PyLong_FromLong(number));
    const prepared = drive('prepare', machine.toBytes(encodeUtf8(source)), ...numbers);
    if (!prepared) return 0;
    const [code = 0, names = 0] = machine.itemsOf(prepared);
    const ran = c.PyEval_EvalCode(code, names, names);
    c.Py_DecRef(prepared);
    const value = ran && drive('take_value');
    const shown = value && c.PyObject_Repr(value);
    return shown && drive('succeeded', value, shown);
  }

  function textOf(object: Pointer): string | null {
    const bytes = machine.bytesOf(object);
    return bytes && decodeUtf8(toBinary(bytes.subarray(0, maxLength + 4)));
  }

  const report = evaluate() || drive('failed', c.PyErr_GetRaisedException());
  if (!report) throw new Halt('died', 'an exception was raised, but the snippet left Python unable to show it');
  const [status = 0, exitCode = 0, value = 0, resultJson = 0, message = 0] = machine.itemsOf(report);
  const outcome = {
    status: STATUSES[c.PyLong_AsLong(status)] ?? 'died',
    exitCode: c.PyLong_AsLong(exitCode) & 0xff,
    value: textOf(value),
    resultJson: textOf(resultJson),
    message: textOf(message),
  };
  if (outcome.status !== 'memory' && !machine.isNone(drive('finish'))) c.Py_FinalizeEx();
  return outcome;
}
