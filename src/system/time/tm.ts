import type { Memory, Pointer } from '../memory.ts';
import { fromSeconds, type WallTime } from './calendar.ts';
import type { ZoneState } from './zones.ts';

/** The fields of struct tm. `zone` points to the abbreviation, and is set by the C library. */
export const TM = {
  second: 0,
  minute: 4,
  hour: 8,
  day: 12,
  month: 16,
  year: 20,
  weekday: 24,
  yearDay: 28,
  isDst: 32,
  offsetSeconds: 36,
  zone: 40,
};
const FIRST_YEAR = 1900;

export function readTm(memory: Memory, tm: Pointer): WallTime {
  return {
    year: memory.i32(tm + TM.year) + FIRST_YEAR,
    month: memory.i32(tm + TM.month),
    day: memory.i32(tm + TM.day),
    hour: memory.i32(tm + TM.hour),
    minute: memory.i32(tm + TM.minute),
    second: memory.i32(tm + TM.second),
  };
}

/** Fills all but `zone`. It returns false, and writes nothing, for a year that does not fit. */
export function writeTm(memory: Memory, tm: Pointer, epochSeconds: number, zone: ZoneState): boolean {
  const time = fromSeconds(epochSeconds + zone.offsetSeconds);
  const year = time.year - FIRST_YEAR;
  if (year !== (year | 0)) return false;
  const fields = { ...time, year, isDst: Number(zone.isDst), offsetSeconds: zone.offsetSeconds };
  for (const [name, value] of Object.entries(fields)) memory.setU32(tm + TM[name as keyof typeof fields], value);
  return true;
}
