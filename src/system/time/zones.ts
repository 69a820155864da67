import { TZ } from '@phensley/timezone';
import { epochDay, fromSeconds, SECONDS_PER_DAY, weekdayOf } from './calendar.ts';
import { tzStringAt, type ZoneState } from './tz-string.ts';

export type { ZoneState };

const UTC: ZoneState = { offsetSeconds: 0, isDst: false, abbreviation: 'UTC' };
/** The database lists transitions up to the end of this year. */
const LAST_LISTED_YEAR = 2037;

/** What clocks show at a moment, where `tz` is the value of `TZ`: a zone's name or a POSIX rule. */
export function zoneAt(tz: string | undefined, epochSeconds: number): ZoneState {
  if (!tz || !Number.isSafeInteger(Math.floor(epochSeconds))) return UTC;
  const name = tz.replace(/^:?(\/usr\/share\/zoneinfo\/)?/, '');
  // The library also knows each name in lower case, which Linux does not.
  const listed = name !== name.toLowerCase() && TZ.fromUTC(name, withinListedYears(epochSeconds) * 1000);
  if (!listed) return tzStringAt(name, epochSeconds);
  return { offsetSeconds: listed.offset / 1000, isDst: listed.dst === 1, abbreviation: listed.abbr };
}

/** Moves a later moment to the last listed year whose weekdays fall on the same dates, and so whose clocks change alike. */
function withinListedYears(epochSeconds: number): number {
  const { year } = fromSeconds(epochSeconds);
  if (year <= LAST_LISTED_YEAR) return epochSeconds;
  const march = epochDay(year, 2, 1);
  let twin = LAST_LISTED_YEAR;
  while (weekdayOf(epochDay(twin, 2, 1)) !== weekdayOf(march)) twin--;
  return epochSeconds - (march - epochDay(twin, 2, 1)) * SECONDS_PER_DAY;
}
