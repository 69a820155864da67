import { fail } from '../errno.ts';
import type { Imports, Pointer } from '../memory.ts';
import { epochDay, fromSeconds, SECONDS_PER_DAY, toSeconds } from '../time/calendar.ts';
import { mktime } from '../time/mktime.ts';
import { readTm, TM, writeTm } from '../time/tm.ts';
import { type ZoneState, zoneAt } from '../time/zones.ts';
import { type EmscriptenProcess, putString, wasiCalls } from './process.ts';

const MAX_ZONE_NAME_BYTES = 16;
const CLOCKS = { real: 0, monotonic: 1, last: 3 };
const RESOLUTION_NANOSECONDS = 1000;

/** What `tzset` finds for this year. In a zone without summer time, the two are alike. */
export function standardAndSummer(tz: string | undefined): [standard: ZoneState, summer: ZoneState] {
  const { year } = fromSeconds(Date.now() / 1000);
  const [january, july] = [0, 6].map((month) => zoneAt(tz, epochDay(year, month, 1) * SECONDS_PER_DAY));
  return (january?.isDst ? [july, january] : [january, july]) as [ZoneState, ZoneState];
}

/** Clocks and calendars. `_tzset_js` is that of Emscripten 3.1.55 and later, which is given room for the two names. */
export function timeCalls({ memory, kernel, timeZone, sleptMs }: EmscriptenProcess): Imports {
  function normalise(tz: string | undefined, tm: Pointer, epochSeconds: number): bigint {
    return writeTm(memory, tm, epochSeconds, zoneAt(tz, epochSeconds)) ? BigInt(epochSeconds) : -1n;
  }

  const requireClock = (clock: number): unknown => (clock >= 0 && clock <= CLOCKS.last) || fail('EINVAL');

  return {
    emscripten_date_now: () => kernel.preciseNow(),
    emscripten_get_now: () => kernel.elapsedMs,
    _emscripten_get_now_is_monotonic: () => 1,
    ...wasiCalls({
      clock_time_get(clock: number, _precision: bigint, time: Pointer): void {
        requireClock(clock);
        const leftOutMs = clock > CLOCKS.monotonic ? (sleptMs?.() ?? 0) : 0;
        const ms = clock === CLOCKS.real ? kernel.preciseNow() : Math.max(0, kernel.elapsedMs - leftOutMs);
        memory.setU64(time, BigInt(Math.round(ms * 1000)) * 1000n);
      },
      clock_res_get(clock: number, resolution: Pointer): void {
        requireClock(clock);
        memory.setU64(resolution, RESOLUTION_NANOSECONDS);
      },
    }),
    _tzset_js(secondsWest: Pointer, hasSummer: Pointer, standardName: Pointer, summerName: Pointer): void {
      const [standard, summer] = standardAndSummer(timeZone());
      memory.setU32(secondsWest, -standard.offsetSeconds);
      memory.setU32(hasSummer, Number(summer.isDst));
      putString(memory, standardName, standard.abbreviation.slice(0, MAX_ZONE_NAME_BYTES));
      putString(memory, summerName, summer.abbreviation.slice(0, MAX_ZONE_NAME_BYTES));
    },
    _gmtime_js: (time: bigint, tm: Pointer) => void normalise(undefined, tm, Number(time)),
    _localtime_js: (time: bigint, tm: Pointer) => void normalise(timeZone(), tm, Number(time)),
    _timegm_js: (tm: Pointer) => normalise(undefined, tm, toSeconds(readTm(memory, tm))),
    _mktime_js: (tm: Pointer) =>
      normalise(timeZone(), tm, mktime(timeZone(), readTm(memory, tm), memory.i32(tm + TM.isDst))),
  };
}
