import { fromBinary } from '../../../capture/utf8.ts';
import { emscriptenImports } from '../../../system/emscripten/index.ts';
import { jumpCalls } from '../../../system/emscripten/jumps.ts';
import { putString } from '../../../system/emscripten/process.ts';
import { toCErrno, toLinuxErrno } from '../../../system/errno.ts';
import type { Kernel } from '../../../system/kernel.ts';
import { LINUX_ERRORS } from '../../../system/linux-errors.ts';
import type { Imports, Pointer } from '../../../system/memory.ts';
import { fromSeconds, toSeconds } from '../../../system/time/calendar.ts';
import { strftime } from '../../../system/time/strftime.ts';
import { readTm, TM } from '../../../system/time/tm.ts';
import type { Machine } from './state.ts';

/** The module's data and its C stack. */
const OWN_BYTES = 2 * 1024 * 1024;
const ZONE = 'UTC';

/** The system that Lua sees. Its module comes from an Emscripten that left a few more functions to JavaScript. */
export function luaImports(machine: Machine, kernel: Kernel): Imports {
  const { c } = machine;
  const jumps = { ...c, table: c.__indirect_function_table };
  return {
    ...emscriptenImports({
      memory: machine,
      kernel,
      environment: [],
      timeZone: () => undefined,
      unchargedBytes: OWN_BYTES,
    }),
    ...jumpCalls(['vii'], () => jumps),
    ...calendarCalls(machine),
    /** Without a command, it asks whether there is a shell. */
    system(command: Pointer): number {
      if (command === 0) return 0;
      kernel.attempted.add('process');
      machine.setU32(c.__errno_location(), toCErrno(LINUX_ERRORS.ENOSYS[0]));
      return -1;
    },
    error_number_pushed(state: Pointer): void {
      const number = toLinuxErrno(Number(c.lua_tointegerx(state, -1, 0)));
      c.lua_settop(state, -2);
      c.lua_pushinteger(state, BigInt(number));
    },
  };
}

/** Lua cannot set `TZ`, so the zone is always the same. */
function calendarCalls(machine: Machine): Imports {
  return {
    _tzset_js(_secondsWest: Pointer, _hasSummer: Pointer, names: Pointer): void {
      const name = machine.c.malloc(ZONE.length + 1);
      putString(machine, name, ZONE);
      machine.setU32(names, name);
      machine.setU32(names + 4, name);
    },
    strftime(buffer: Pointer, size: number, format: Pointer, tm: Pointer): number {
      const epochSeconds = toSeconds(readTm(machine, tm));
      const abbreviation = machine.string(machine.u32(tm + TM.zone));
      const zone = { offsetSeconds: 0, isDst: false, abbreviation };
      const text = strftime(machine.string(format), { ...fromSeconds(epochSeconds), zone, epochSeconds });
      if (text.length >= size) return 0;
      machine.bytes.set(fromBinary(`${text}\0`), buffer);
      return text.length;
    },
  };
}
