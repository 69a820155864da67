import { TZ } from '@phensley/timezone';
import { epochDay, fromSeconds, SECONDS_PER_DAY } from '../../../system/time/calendar.ts';
import { readTzString, type ZoneState } from '../../../system/time/tz-string.ts';
import type { Files } from './interpreter.ts';

/** What the library keeps to itself. It has no other way to list a zone's changes, or its other names. */
interface Database {
  linkindex: Map<string, string>;
  record(name: string): [string, { untils: number[] }];
}

interface Change {
  at: number;
  from: ZoneState;
  to: ZoneState;
}

/** The library lists changes up to the end of this year. A file's closing rule has to fit the last few. */
const LAST_LISTED_YEAR = 2037;
const YEARS_CHECKED = 12;
const TYPE_BYTES = 6;

/** The database that the other languages use, as the files that `zoneinfo` reads. Their format is in RFC 9636. */
export function zoneFiles(): Files {
  const database = TZ as unknown as Database;
  // The library also knows each name in lower case.
  const names = [...database.linkindex.keys()].filter((name) => name !== name.toLowerCase());
  return new Map(names.map((name) => [`share/zoneinfo/${name}`, zoneFile(name, database.record(name)[1].untils)]));
}

function zoneFile(name: string, changesMs: readonly number[]): Uint8Array {
  const stateAt = (ms: number): ZoneState => {
    const { offset = 0, dst = 0, abbr = '' } = TZ.fromUTC(name, ms) ?? {};
    return { offsetSeconds: offset / 1000, isDst: dst === 1, abbreviation: abbr };
  };
  const changes = changesMs.map((ms) => ({ at: ms / 1000, from: stateAt(ms - 1), to: stateAt(ms) }));
  const states = [changes[0]?.from ?? stateAt(0), ...changes.map(({ to }) => to)];
  const types = [...new Set(states.map((state) => JSON.stringify(state)))];
  const letters = [...new Set(states.map(({ abbreviation }) => `${abbreviation}\0`))].join('');

  const times = Buffer.alloc(8 * changes.length);
  for (const [index, { at }] of changes.entries()) times.writeBigInt64BE(BigInt(at), 8 * index);
  const records = types.map((text) => {
    const { offsetSeconds, isDst, abbreviation }: ZoneState = JSON.parse(text);
    const record = Buffer.from([0, 0, 0, 0, Number(isDst), letters.indexOf(`${abbreviation}\0`)]);
    record.writeInt32BE(offsetSeconds);
    return record;
  });
  return Buffer.concat([
    // The part for old readers comes first, with one blank type and no changes.
    header(0, 1, 1),
    Buffer.alloc(TYPE_BYTES + 1),
    header(changes.length, types.length, letters.length),
    times,
    Buffer.from(changes.map(({ to }) => types.indexOf(JSON.stringify(to)))),
    ...records,
    Buffer.from(`${letters}\n${closingRule(changes, states.at(-1) as ZoneState)}\n`),
  ]);
}

function header(changeCount: number, typeCount: number, letterCount: number): Buffer {
  const bytes = Buffer.alloc(44);
  bytes.write('TZif3');
  for (const [index, count] of [changeCount, typeCount, letterCount].entries())
    bytes.writeUInt32BE(count, 32 + 4 * index);
  return bytes;
}

/** The POSIX rule for all that comes after the last change. It is found by trying those that fit the last year. */
function closingRule(changes: readonly Change[], last: ZoneState): string {
  const lastYear = changes.filter(({ at }) => fromSeconds(at).year === LAST_LISTED_YEAR);
  const start = lastYear.find(({ to }) => to.isDst);
  const end = lastYear.find(({ to }) => !to.isDst);
  const goesOn = fromSeconds(changes.at(-1)?.at ?? 0).year === LAST_LISTED_YEAR;
  if (!start || !end || !goesOn) return stateText(last);

  const recent = changes.filter(({ at }) => fromSeconds(at).year > LAST_LISTED_YEAR - YEARS_CHECKED);
  const fits = (rule: string): boolean =>
    recent.every(
      ({ at, from, to }) =>
        readTzString(rule)(at - 1).isDst === from.isDst && readTzString(rule)(at).isDst === to.isDst,
    );
  for (const starting of dayRules(start)) {
    for (const ending of dayRules(end)) {
      const rule = `${stateText(end.to)}${stateText(start.to)},${starting},${ending}`;
      if (fits(rule)) return rule;
    }
  }
  throw new Error(`No rule fits the zone that changes between ${start.to.abbreviation} and ${end.to.abbreviation}`);
}

/** "The Friday before the last Sunday" can be said only as some hours after another day. */
function* dayRules({ at, from }: Change): Generator<string> {
  const wall = at + from.offsetSeconds;
  for (const daysBack of [0, 1, -1, 2]) {
    const { year, month, day, weekday } = fromSeconds(wall - daysBack * SECONDS_PER_DAY);
    const time = clockText(wall - epochDay(year, month, day) * SECONDS_PER_DAY);
    for (const week of new Set([Math.ceil(day / 7), 5])) yield `M${month + 1}.${week}.${weekday}/${time}`;
  }
}

function stateText({ abbreviation, offsetSeconds }: ZoneState): string {
  return `<${abbreviation}>${clockText(-offsetSeconds)}`;
}

function clockText(seconds: number): string {
  const minutes = Math.abs(seconds) / 60;
  return `${seconds < 0 ? '-' : ''}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}
