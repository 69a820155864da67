import { TZ } from '@phensley/timezone';
import { epochDay, fromSeconds, SECONDS_PER_DAY, weekdayOf } from './calendar.ts';
import { readTzString, type ZoneState } from './tz-string.ts';

export type { ZoneState };

const UTC: ZoneState = { offsetSeconds: 0, isDst: false, abbreviation: 'UTC' };
/** The database lists transitions up to the end of this year. */
const LAST_LISTED_YEAR = 2037;
const END_OF_LISTED_YEARS = epochDay(LAST_LISTED_YEAR + 1, 0, 1) * SECONDS_PER_DAY;

type Zone = (epochSeconds: number) => ZoneState;

/** A program asks about one zone again and again. */
let last: { tz: string; zone: Zone } | undefined;

/** What clocks show at a moment, where `tz` is the value of `TZ`: a zone's name or a POSIX rule. */
export function zoneAt(tz: string | undefined, epochSeconds: number): ZoneState {
  if (!tz || tz === 'UTC' || !Number.isSafeInteger(Math.floor(epochSeconds))) return UTC;
  if (last?.tz !== tz) last = { tz, zone: zoneNamed(tz.replace(/^:?(\/usr\/share\/zoneinfo\/)?/, '')) };
  return last.zone(epochSeconds);
}

function zoneNamed(name: string): Zone {
  // The library also knows each name in lower case, which Linux does not.
  if (name === name.toLowerCase() || !TZ.fromUTC(name, 0)) return readTzString(name);
  return (epochSeconds) => {
    const listed = TZ.fromUTC(name, withinListedYears(epochSeconds) * 1000);
    return listed ? { offsetSeconds: listed.offset / 1000, isDst: listed.dst === 1, abbreviation: listed.abbr } : UTC;
  };
}

/** Moves a later moment to the last listed year whose weekdays fall on the same dates, and so whose clocks change alike. */
function withinListedYears(epochSeconds: number): number {
  if (epochSeconds < END_OF_LISTED_YEARS) return epochSeconds;
  const march = epochDay(fromSeconds(epochSeconds).year, 2, 1);
  let twin = LAST_LISTED_YEAR;
  while (weekdayOf(epochDay(twin, 2, 1)) !== weekdayOf(march)) twin--;
  return epochSeconds - (march - epochDay(twin, 2, 1)) * SECONDS_PER_DAY;
}
