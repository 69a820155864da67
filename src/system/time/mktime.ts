import { SECONDS_PER_DAY, SECONDS_PER_HOUR, toSeconds, type WallTime } from './calendar.ts';
import { zoneAt } from './zones.ts';

/** Shorter than any period of summer or winter time on record. */
const PROBE_STEP_SECONDS = 601_200;
const PROBE_REACH_SECONDS = 7.25 * 365 * SECONDS_PER_DAY;

/** C's `mktime`. `isDst` says whether `wall` is summer time (positive), is not (0), or is whichever applies (negative). */
export function mktime(tz: string | undefined, wall: WallTime, isDst: number): number {
  // Seconds out of range are elapsed time, which matters across a change of the clocks.
  const second = Math.min(Math.max(wall.second, 0), 59);
  return momentOf(tz, toSeconds(wall) - wall.second + second, isDst) + wall.second - second;
}

function momentOf(tz: string | undefined, wallSeconds: number, isDst: number): number {
  const first = wallSeconds - zoneAt(tz, wallSeconds).offsetSeconds;
  const second = wallSeconds - zoneAt(tz, first).offsetSeconds;
  const third = wallSeconds - zoneAt(tz, second).offsetSeconds;
  const wantsDst = isDst > 0;
  if (second !== third) {
    // The clocks skipped this time, so it lands on the other side of the gap from the one that it names.
    const secondIsDst = zoneAt(tz, second).isDst;
    if (secondIsDst === zoneAt(tz, third).isDst) return Math.max(second, third);
    return secondIsDst === wantsDst ? third : second;
  }
  if (isDst < 0 || zoneAt(tz, second).isDst === wantsDst) return second;

  for (let distance = PROBE_STEP_SECONDS; distance < PROBE_REACH_SECONDS; distance += PROBE_STEP_SECONDS) {
    const near = [zoneAt(tz, second - distance), zoneAt(tz, second + distance)].find((zone) => zone.isDst === wantsDst);
    if (near) return wallSeconds - near.offsetSeconds;
  }
  return second + (wantsDst ? -SECONDS_PER_HOUR : SECONDS_PER_HOUR);
}
