import {
  type CalendarTime,
  epochDay,
  fromSeconds,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  type WallTime,
} from '../../../../../system/time/calendar.ts';

/**
 * Carries fields that are out of range as Perl's `strftime` does. A leap second stays, and months are counted from
 * March at 30.6 days each, which drifts for one that is more than a year out.
 */
export function carryAsPerl(wall: WallTime): CalendarTime {
  const yearsBack = wall.month < 2 ? 1 : 0;
  const daysSinceMarch = Math.trunc(((wall.month + 12 * yearsBack + 2) * 306) / 10) - 122;
  const leap = wall.second === 60 ? 1 : 0;
  const days = epochDay(wall.year - yearsBack, 2, wall.day + daysSinceMarch);
  const time = fromSeconds(
    days * SECONDS_PER_DAY + wall.hour * SECONDS_PER_HOUR + wall.minute * 60 + wall.second - leap,
  );
  time.second += leap;
  return time;
}
