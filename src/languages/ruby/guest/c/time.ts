import { fail } from '../../../../system/errno.ts';
import type { Kernel } from '../../../../system/kernel.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import { mktime } from '../../../../system/time/mktime.ts';
import { readTm, TM, writeTm } from '../../../../system/time/tm.ts';
import { zoneAt } from '../../../../system/time/zones.ts';
import type { Machine } from './machine.ts';

const WALL_CLOCK = 0;
const RESOLUTION_NS = 1000;

/** The processor time of one snippet, which is all the time that it has not slept. */
export class BusyClock {
  readonly #kernel: Kernel;
  #sleptMs = 0;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  get ms(): number {
    return this.#kernel.elapsedMs - this.#sleptMs;
  }

  sleep(ms: number): void {
    const before = this.#kernel.elapsedMs;
    this.#kernel.host.sleep(ms);
    this.#sleptMs += this.#kernel.elapsedMs - before;
  }
}

/** Clocks, and the time zones that the C library lacks. */
export function timeImports(machine: Machine, kernel: Kernel, busy: BusyClock): Imports {
  const nanoseconds = (ms: number): bigint => BigInt(Math.round(ms * 1000)) * 1000n;

  function writeLocalTime(seconds: number, tm: Pointer): void {
    const zone = zoneAt(machine.getVariable('TZ'), seconds);
    if (!Number.isSafeInteger(seconds) || !writeTm(machine, tm, seconds, zone)) fail('EOVERFLOW');
    const name = machine.constant(zone.abbreviation);
    machine.setU32(tm + TM.zone, name);
  }

  return {
    clock_time_get(clock: number, _precision: bigint, time: Pointer): number {
      machine.setU64(time, nanoseconds(clock === WALL_CLOCK ? kernel.preciseNow() : kernel.elapsedMs));
      return 0;
    },
    clock_res_get(_clock: number, resolution: Pointer): number {
      machine.setU64(resolution, RESOLUTION_NS);
      return 0;
    },
    __clock: () => nanoseconds(busy.ms),
    __localtime_r: (time: Pointer, tm: Pointer) =>
      machine.systemCall(() => {
        writeLocalTime(Number(machine.view.getBigInt64(time, true)), tm);
        return tm;
      }, 0),
    mktime: (tm: Pointer) =>
      machine.systemCall(() => {
        const seconds = mktime(machine.getVariable('TZ'), readTm(machine, tm), machine.i32(tm + TM.isDst));
        writeLocalTime(seconds, tm);
        return BigInt(seconds);
      }, -1n),
  };
}
