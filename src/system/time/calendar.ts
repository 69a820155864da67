export const SECONDS_PER_HOUR = 3600;
export const SECONDS_PER_DAY = 86_400;
/** The Gregorian calendar repeats after 400 years. Counted from March, a year has its leap day last. */
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146_097;
const DAYS_FROM_MARCH_OF_YEAR_0_TO_1970 = 719_468;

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

function daysBeforeYear(yearOfCycle: number): number {
  return 365 * yearOfCycle + (yearOfCycle >> 2) - ((yearOfCycle / 100) | 0) + ((yearOfCycle / CYCLE_YEARS) | 0);
}

/** From March on, every five months have 153 days. */
function daysBeforeMonth(monthsSinceMarch: number): number {
  return ((153 * monthsSinceMarch + 2) / 5) | 0;
}

/** Days since 1970. A month or day out of range carries over. */
export function epochDay(year: number, month: number, day: number): number {
  const yearFromMarch = year + Math.floor((month - 2) / 12);
  const inCycle = daysBeforeYear(modulo(yearFromMarch, CYCLE_YEARS)) + daysBeforeMonth(modulo(month - 2, 12));
  return Math.floor(yearFromMarch / CYCLE_YEARS) * CYCLE_DAYS + inCycle + day - 1 - DAYS_FROM_MARCH_OF_YEAR_0_TO_1970;
}

export function weekdayOf(daysSince1970: number): number {
  return modulo(daysSince1970 + 4, 7);
}

export function toSeconds({ year, month, day, hour, minute, second }: WallTime): number {
  return epochDay(year, month, day) * SECONDS_PER_DAY + hour * SECONDS_PER_HOUR + minute * 60 + second;
}

export function fromSeconds(seconds: number): CalendarTime {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const secondOfDay = modulo(seconds, SECONDS_PER_DAY) | 0;
  const cycles = Math.floor((days + DAYS_FROM_MARCH_OF_YEAR_0_TO_1970) / CYCLE_DAYS);
  const dayOfCycle = modulo(days + DAYS_FROM_MARCH_OF_YEAR_0_TO_1970, CYCLE_DAYS) | 0;
  const estimate = (dayOfCycle / 365) | 0;
  const yearOfCycle = daysBeforeYear(estimate) > dayOfCycle ? estimate - 1 : estimate;
  const sinceMarch = dayOfCycle - daysBeforeYear(yearOfCycle);
  const monthsSinceMarch = ((5 * sinceMarch + 2) / 153) | 0;
  const month = (monthsSinceMarch + 2) % 12;
  const year = cycles * CYCLE_YEARS + yearOfCycle + (month < 2 ? 1 : 0);
  return {
    year,
    month,
    day: sinceMarch - daysBeforeMonth(monthsSinceMarch) + 1,
    hour: (secondOfDay / SECONDS_PER_HOUR) | 0,
    minute: ((secondOfDay / 60) | 0) % 60,
    second: secondOfDay % 60,
    weekday: weekdayOf(days),
    yearDay: days - epochDay(year, 0, 1),
  };
}
