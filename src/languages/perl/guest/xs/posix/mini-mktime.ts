import { type CalendarTime, fromSeconds, toSeconds, type WallTime } from '../../../../../system/time/calendar.ts';

/**
 * Carries fields that are out of range as Perl's `strftime` does. A leap second stays, and months are counted from
 * March at 30.6 days each, which drifts for one that is more than a year out.
 */
export function carryAsPerl(wall: WallTime): CalendarTime {
  const [year, month] = wall.month < 2 ? [wall.year - 1, wall.month + 12] : [wall.year, wall.month];
  const daysSinceMarch = Math.trunc(((month + 2) * 306) / 10) - 122;
  const leap = wall.second === 60 ? 1 : 0;
  const time = fromSeconds(toSeconds({ ...wall, year, month: 2, day: wall.day + daysSinceMarch }) - leap);
  return { ...time, second: time.second + leap };
}
