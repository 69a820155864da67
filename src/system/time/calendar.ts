export const SECONDS_PER_HOUR = 3600;
export const SECONDS_PER_DAY = 86_400;
/** The Gregorian calendar repeats after 400 years, which lets `Date` serve for years beyond its own range. */
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146_097;
const MS_PER_DAY = SECONDS_PER_DAY * 1000;

/** A date and time in no particular zone. The year is whole (2001), and January is month 0. */
export interface WallTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

export interface CalendarTime extends WallTime {
  /** Sunday is 0. */
  weekday: number;
  /** The first of January is 0. */
  yearDay: number;
}

export function modulo(dividend: number, divisor: number): number {
  return dividend - Math.floor(dividend / divisor) * divisor;
}

/** Days since 1970. A month or day out of range carries over. */
export function epochDay(year: number, month: number, day: number): number {
  const yearsSince2000 = year - 2000 + Math.floor(month / 12);
  const firstOfMonth = Date.UTC(2000 + modulo(yearsSince2000, CYCLE_YEARS), modulo(month, 12)) / MS_PER_DAY;
  return Math.floor(yearsSince2000 / CYCLE_YEARS) * CYCLE_DAYS + firstOfMonth + day - 1;
}

export function weekdayOf(daysSince1970: number): number {
  return modulo(daysSince1970 + 4, 7);
}

export function toSeconds({ year, month, day, hour, minute, second }: WallTime): number {
  return epochDay(year, month, day) * SECONDS_PER_DAY + hour * SECONDS_PER_HOUR + minute * 60 + second;
}

export function fromSeconds(seconds: number): CalendarTime {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const date = new Date(modulo(seconds, CYCLE_DAYS * SECONDS_PER_DAY) * 1000);
  const year = date.getUTCFullYear() + Math.floor(days / CYCLE_DAYS) * CYCLE_YEARS;
  return {
    year,
    month: date.getUTCMonth(),
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday: weekdayOf(days),
    yearDay: days - epochDay(year, 0, 1),
  };
}
