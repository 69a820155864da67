import { type CalendarTime, fromSeconds, SECONDS_PER_DAY, type WallTime } from '../../../../../system/time/calendar.ts';
import { mktime } from '../../../../../system/time/mktime.ts';
import { strftime, type ZonedTime } from '../../../../../system/time/strftime.ts';
import { zoneAt } from '../../../../../system/time/zones.ts';
import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import { UNDEF } from '../../c/xs/scalars.ts';
import { cpuMs } from '../time-hires.ts';
import type { XsModule } from '../types.ts';
import { carryAsPerl } from './mini-mktime.ts';

const MAX_FORMAT_BYTES = 64 * 1024;
const HALF_YEAR_SECONDS = 182 * SECONDS_PER_DAY;
const FIELDS = 'sec, min, hour, mday, mon, year';
const DAYS = 'Sun Mon Tue Wed Thu Fri Sat'.split(' ');
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export function zonedAt(zoneName: string | undefined, epochSeconds: number): ZonedTime {
  const zone = zoneAt(zoneName, epochSeconds);
  return zoned(fromSeconds(epochSeconds + zone.offsetSeconds), zone, epochSeconds);
}

function zoned(time: CalendarTime, zone: ZonedTime['zone'], epochSeconds: number): ZonedTime {
  const { year, month, day, hour, minute, second, weekday, yearDay } = time;
  return { year, month, day, hour, minute, second, weekday, yearDay, zone, epochSeconds };
}

/** A format, up to its first NUL. */
export function formatOf(api: Api, sv: Sv): string {
  const format = api.scalars.bytes(sv, MAX_FORMAT_BYTES + 1);
  if (format.length > MAX_FORMAT_BYTES)
    api.values.croak(`A strftime format can have at most ${MAX_FORMAT_BYTES} bytes`);
  return format.includes('\0') ? format.slice(0, format.indexOf('\0')) : format;
}

/** Reads C's fields from the second to the summer time flag. */
function readFields(api: Api, fields: Sv[]): { wall: WallTime; weekday: number; isDst: number } {
  const field = (index: number, otherwise = 0): number => (fields[index] ? api.scalars.int(fields[index]) : otherwise);
  const wall = {
    second: field(0),
    minute: field(1),
    hour: field(2),
    day: field(3),
    month: field(4),
    year: field(5) + 1900,
  };
  return { wall, weekday: field(6), isDst: field(8, -1) };
}

function asctime({ second, minute, hour, day, month, year }: WallTime, weekday: number): string {
  const two = (number: number): string => (number < 0 ? '-' : '') + String(Math.abs(number)).padStart(2, '0');
  const date = `${DAYS[weekday] ?? '???'} ${MONTHS[month] ?? '???'}${String(day).padStart(3)}`;
  return `${date} ${two(hour)}:${two(minute)}:${two(second)} ${year}\n`;
}

export const POSIX_TIME: XsModule = {
  [`strftime(fmt, ${FIELDS}, wday = -1, yday = -1, isdst = -1)`](api: Api, text: Sv, ...fields: Sv[]): Sv {
    const { wall, isDst } = readFields(api, fields);
    const [format, tz, time] = [formatOf(api, text), api.zone, carryAsPerl(wall)];
    const epochSeconds = mktime(tz, time, isDst);
    const formatted = strftime(format, zoned(time, zoneAt(tz, epochSeconds), epochSeconds));
    return api.bytesResult(formatted, api.values.isUtf8(text) && /[\x80-\xff]/.test(formatted));
  },

  [`mktime(${FIELDS}, wday = 0, yday = 0, isdst = -1)`](api: Api, ...fields: Sv[]): Sv {
    const { wall, isDst } = readFields(api, fields);
    const seconds = mktime(api.zone, wall, isDst);
    if (seconds === -1) return UNDEF;
    return seconds === 0 ? api.scalars.newBytes('0 but true') : api.scalars.newInteger(seconds);
  },

  [`asctime(${FIELDS}, wday = 0, yday = 0, isdst = -1)`](api: Api, ...fields: Sv[]): Sv {
    const { wall, weekday } = readFields(api, fields);
    return api.bytesResult(asctime(wall, weekday));
  },

  'ctime(time)'(api: Api, moment: Sv): Sv {
    const seconds = Math.trunc(api.scalars.number(moment));
    if (!Number.isSafeInteger(seconds)) return UNDEF;
    const time = zonedAt(api.zone, seconds);
    return api.bytesResult(asctime(time, time.weekday));
  },

  'clock()': (api) => api.integerResult(Math.round(1000 * cpuMs(api.system))),

  'difftime(time1, time2)': (api, later, earlier) =>
    api.numberResult(Math.trunc(api.scalars.number(later)) - Math.trunc(api.scalars.number(earlier))),

  /** Every conversion reads `$ENV{TZ}` afresh, so there is nothing to set. */
  'tzset()': () => [],

  /** The abbreviations of standard time and of summer time. */
  'tzname()'(api: Api): Sv[] {
    const states = [0, 1].map((halves) => zoneAt(api.zone, Date.now() / 1000 + halves * HALF_YEAR_SECONDS));
    const nameOf = (isDst: boolean): string =>
      (states.find((state) => state.isDst === isDst) ?? states[0])?.abbreviation ?? '';
    return [api.scalars.newBytes(nameOf(false)), api.scalars.newBytes(nameOf(true))];
  },
};
