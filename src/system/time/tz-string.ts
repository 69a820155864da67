import { epochDay, fromSeconds, modulo, SECONDS_PER_DAY, SECONDS_PER_HOUR, weekdayOf } from './calendar.ts';

export interface ZoneState {
  /** East of Greenwich is positive. */
  offsetSeconds: number;
  isDst: boolean;
  abbreviation: string;
}

const NAME = '([A-Za-z]{3,}|<[A-Za-z0-9+-]{3,}>)';
const CLOCK = String.raw`([+-]?\d{1,3}(?::\d{1,2}){0,2})`;
const CHANGE = String.raw`,(M\d{1,2}\.[1-5]\.[0-6]|J?\d{1,3})(?:/${CLOCK})?`;
const TZ_STRING = new RegExp(`^${NAME}(?:${CLOCK}(?:${NAME}${CLOCK}?(?:${CHANGE}${CHANGE})?)?)?`);

/** Reads a POSIX `TZ` value such as `CET-1CEST,M3.5.0,M10.5.0/3`. As in glibc, what makes no sense means UTC. */
export function readTzString(tz: string): (epochSeconds: number) => ZoneState {
  const [, name = '', offset = '0', dstName, dstOffset, ...changes] = TZ_STRING.exec(tz) ?? [];
  const standard = { offsetSeconds: 0 - clockSeconds(offset), isDst: false, abbreviation: unbracket(name) };
  if (dstName === undefined) return () => standard;

  const summer = {
    offsetSeconds: dstOffset === undefined ? standard.offsetSeconds + SECONDS_PER_HOUR : 0 - clockSeconds(dstOffset),
    isDst: true,
    abbreviation: unbracket(dstName),
  };
  const [startDay = 'M3.2.0', startClock = '2', endDay = 'M11.1.0', endClock = '2'] = changes;
  let [changesYear, start, end] = [Number.NaN, 0, 0];
  return (epochSeconds) => {
    const { year } = fromSeconds(epochSeconds);
    if (year !== changesYear) {
      changesYear = year;
      start = changeDay(startDay, year) * SECONDS_PER_DAY + clockSeconds(startClock) - standard.offsetSeconds;
      end = changeDay(endDay, year) * SECONDS_PER_DAY + clockSeconds(endClock) - summer.offsetSeconds;
    }
    const [started, ended] = [epochSeconds >= start, epochSeconds >= end];
    return (start > end ? started || !ended : started && !ended) ? summer : standard;
  };
}

function unbracket(name: string): string {
  return name.replace(/[<>]/g, '');
}

function clockSeconds(clock: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = clock.split(':').map(Number);
  return (clock.startsWith('-') ? -1 : 1) * (Math.abs(hours) * SECONDS_PER_HOUR + minutes * 60 + seconds);
}

/** `Mm.w.d` is a month's wth weekday d (5 is the last), `Jn` skips 29 February, and `n` counts from 0. */
function changeDay(rule: string, year: number): number {
  if (rule.startsWith('M')) {
    const [month = 1, week = 1, weekday = 0] = rule.slice(1).split('.').map(Number);
    const first = epochDay(year, month - 1, 1);
    const day = first + modulo(weekday - weekdayOf(first), 7) + (week - 1) * 7;
    return day < epochDay(year, month, 1) ? day : day - 7;
  }
  if (!rule.startsWith('J')) return epochDay(year, 0, Number(rule) + 1);
  const day = Number(rule.slice(1));
  return day < 60 ? epochDay(year, 0, day) : epochDay(year, 2, day - 59);
}
