import { type CalendarTime, epochDay, fromSeconds, modulo, SECONDS_PER_DAY } from './calendar.ts';
import type { ZoneState } from './zones.ts';

export interface ZonedTime extends CalendarTime {
  zone: ZoneState;
  epochSeconds: number;
}

type Field = [read: (time: ZonedTime) => number, digits: number, padding?: '_'];
type Part = string | ((time: ZonedTime) => string);

const MAX_WIDTH = 1024;
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
/** A conversion, or the text between two. */
const PART = /%([-_0^#]*)(\d*)([EO]?)(.?)|[^%]+/gs;
const [MAX_KEPT_FORMATS, MAX_KEPT_LENGTH] = [32, 256];
/** The conversions that glibc does not accept after each modifier. */
const REFUSED_AFTER: Record<string, string> = { E: 'aAbBdDeFgGhHIjklmMSUVwW', O: 'aAcDFxXY' };

const NUMBERS: Record<string, Field> = {
  C: [(time) => Math.floor(time.year / 100), 1],
  d: [(time) => time.day, 2],
  e: [(time) => time.day, 2, '_'],
  G: [(time) => thursdayOfWeek(time).year, 1],
  g: [(time) => modulo(thursdayOfWeek(time).year, 100), 2],
  H: [(time) => time.hour, 2],
  I: [(time) => time.hour % 12 || 12, 2],
  j: [(time) => time.yearDay + 1, 3],
  k: [(time) => time.hour, 2, '_'],
  l: [(time) => time.hour % 12 || 12, 2, '_'],
  M: [(time) => time.minute, 2],
  m: [(time) => time.month + 1, 2],
  S: [(time) => time.second, 2],
  U: [(time) => Math.floor((time.yearDay + 7 - time.weekday) / 7), 2],
  u: [(time) => time.weekday || 7, 1],
  V: [(time) => Math.floor(thursdayOfWeek(time).yearDay / 7) + 1, 2],
  W: [(time) => Math.floor((time.yearDay + 7 - modulo(time.weekday - 1, 7)) / 7), 2],
  w: [(time) => time.weekday, 1],
  Y: [(time) => time.year, 1],
  y: [(time) => modulo(time.year, 100), 2],
};

const TEXTS: Record<string, (time: ZonedTime) => string | undefined> = {
  A: (time) => DAYS[time.weekday],
  a: (time) => DAYS[time.weekday]?.slice(0, 3),
  B: (time) => MONTHS[time.month],
  b: (time) => MONTHS[time.month]?.slice(0, 3),
  c: (time) => strftime('%a %b %e %T %Y', time),
  D: (time) => strftime('%m/%d/%y', time),
  F: (time) => strftime('%Y-%m-%d', time),
  h: (time) => strftime('%b', time),
  n: () => '\n',
  P: (time) => (time.hour < 12 ? 'am' : 'pm'),
  p: (time) => (time.hour < 12 ? 'AM' : 'PM'),
  R: (time) => strftime('%H:%M', time),
  r: (time) => strftime('%I:%M:%S %p', time),
  s: (time) => String(time.epochSeconds),
  T: (time) => strftime('%H:%M:%S', time),
  t: () => '\t',
  X: (time) => strftime('%T', time),
  x: (time) => strftime('%D', time),
  Z: (time) => time.zone.abbreviation,
  '%': () => '%',
};

/** Programs use a few formats again and again, and `%c` and its like use others. */
const compiled = new Map<string, Part[]>();

/** glibc's `strftime` in the C locale, with its flags and widths. */
export function strftime(format: string, time: ZonedTime): string {
  let parts = compiled.get(format);
  if (!parts) {
    parts = Array.from(format.matchAll(PART), compile);
    if (compiled.size >= MAX_KEPT_FORMATS) compiled.clear();
    if (format.length <= MAX_KEPT_LENGTH) compiled.set(format, parts);
  }
  let text = '';
  for (const part of parts) text += typeof part === 'string' ? part : part(time);
  return text;
}

function compile([whole, flags, digits, modifier = '', letter = '']: RegExpExecArray): Part {
  if (flags === undefined) return whole;
  const width = Math.min(Number(digits), MAX_WIDTH);
  const padding = flags.replace(/[#^]/g, '').at(-1);
  const known = REFUSED_AFTER[modifier]?.includes(letter) ? '' : letter;
  if (known === 'z') return (time) => formatOffset(time.zone.offsetSeconds, width, padding);
  const [read, size = 0, usualPadding] = NUMBERS[known] ?? [];
  if (read) return (time) => padNumber(read(time), size, width, padding ?? usualPadding);
  const readText = TEXTS[known];
  return (time) => padText(changeCase(readText?.(time) ?? whole, known, flags), width, padding);
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOfWeek({ year, month, day, weekday }: CalendarTime): CalendarTime {
  return fromSeconds((epochDay(year, month, day) + 4 - (weekday || 7)) * SECONDS_PER_DAY);
}

function padText(text: string, width: number, padding: string | undefined): string {
  return text.padStart(width, padding === '0' ? '0' : ' ');
}

function padNumber(value: number, digits: number, width: number, padding: string | undefined): string {
  if (padding === undefined && digits === 2 && width === 0 && value >= 0) return value < 10 ? `0${value}` : `${value}`;
  if (padding === '-') return String(value).padStart(width);
  const length = Math.max(digits, width);
  if (padding === '_') return String(value).padStart(length);
  return value < 0 ? `-${String(-value).padStart(length - 1, '0')}` : String(value).padStart(length, '0');
}

function formatOffset(offsetSeconds: number, width: number, padding: string | undefined): string {
  const minutes = Math.floor(Math.abs(offsetSeconds) / 60);
  const sign = padText(offsetSeconds < 0 ? '-' : '+', width, padding);
  return sign + padNumber(Math.floor(minutes / 60) * 100 + (minutes % 60), 4, width, padding);
}

function changeCase(text: string, letter: string, flags: string): string {
  const swap = flags.includes('#');
  if (letter === 'P' || (swap && /[pZ]/.test(letter))) return text.toLowerCase();
  const upper = flags.includes('^') || (swap && /[aAbBh]/.test(letter));
  return upper ? text.replace(/[a-z]+/g, (word) => word.toUpperCase()) : text;
}
