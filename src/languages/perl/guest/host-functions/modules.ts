import { Halt } from '../../../../system/halt.ts';
import { fromSeconds, SECONDS_PER_DAY, type WallTime } from '../../../../system/time/calendar.ts';
import { mktime } from '../../../../system/time/mktime.ts';
import { strftime, type ZonedTime } from '../../../../system/time/strftime.ts';
import { zoneAt } from '../../../../system/time/zones.ts';
import type { Sv } from '../c/exports.ts';
import { Bytes, type Values } from '../c/values.ts';
import { MATHS } from '../maths/index.ts';
import { carryAsPerl } from '../mini-mktime.ts';
import type { System } from '../system.ts';
import type { HostFunctions } from './types.ts';

const MAX_NAME_BYTES = 256;
const MAX_FORMAT_BYTES = 64 * 1024;
const HALF_YEAR_SECONDS = 182 * SECONDS_PER_DAY;

/** Reads C's fields from the second to the year, then the summer time flag. */
function readWallTime(values: Values, fields: Sv[]): [wall: WallTime, isDst: number] {
  const [second = 0, minute = 0, hour = 0, day = 0, month = 0, year = 0, isDst = -1] = fields.map(
    (field) => values.number(field) | 0,
  );
  return [{ second, minute, hour, day, month, year: year + 1900 }, isDst];
}

function format(values: Values, text: Sv, time: ZonedTime): Bytes {
  const binary = values.binary(text, MAX_FORMAT_BYTES + 1);
  if (binary.length > MAX_FORMAT_BYTES) values.croak(`A strftime format can have at most ${MAX_FORMAT_BYTES} bytes`);
  return new Bytes(strftime(binary, time));
}

/** What the modules in `lib` need. A zone is a value of `$ENV{TZ}`. */
export const MODULE_FUNCTIONS: HostFunctions = {
  maths({ values }: System, name: Sv, ...numbers: Sv[]): number {
    const compute = MATHS.get(values.binary(name, MAX_NAME_BYTES)) ?? values.croak('No such maths function');
    return compute(...numbers.map((number) => values.number(number)));
  },

  mktime: ({ values }: System, zone: Sv, ...fields: Sv[]): number =>
    mktime(values.binary(zone, MAX_NAME_BYTES), ...readWallTime(values, fields)),

  strftime({ values }: System, text: Sv, zone: Sv, ...fields: Sv[]): Bytes {
    const tz = values.binary(zone, MAX_NAME_BYTES);
    const [wall, isDst] = readWallTime(values, fields);
    const time = carryAsPerl(wall);
    const epochSeconds = mktime(tz, time, isDst);
    return format(values, text, { ...time, zone: zoneAt(tz, epochSeconds), epochSeconds });
  },

  strftime_at({ values }: System, text: Sv, zone: Sv, moment: Sv): Bytes {
    const epochSeconds = Math.trunc(values.number(moment));
    const state = zoneAt(values.binary(zone, MAX_NAME_BYTES), epochSeconds);
    return format(values, text, { ...fromSeconds(epochSeconds + state.offsetSeconds), zone: state, epochSeconds });
  },

  /** The abbreviations of standard time and of summer time. */
  tzname({ values }: System, zone: Sv): (string | undefined)[] {
    const tz = values.binary(zone, MAX_NAME_BYTES);
    const states = [0, 1].map((halves) => zoneAt(tz, Date.now() / 1000 + halves * HALF_YEAR_SECONDS));
    return [false, true].map((isDst) => (states.find((state) => state.isDst === isDst) ?? states[0])?.abbreviation);
  },

  monotonic_seconds: ({ host }: System): number => host.now() / 1000,

  exit_now({ values }: System, status: Sv): never {
    throw new Halt('ok', null, values.number(status) & 0xff);
  },

  make_reference: ({ values }: System, variable: Sv) => void values.makeReference(variable),
};
