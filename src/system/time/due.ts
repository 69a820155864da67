/** Many ticks, so that a late one does not make the answer late. */
const NEAR_MS = 50;
/** Should the ticks stop, the clock is still read this often. */
const MAX_SKIPS = 64;

/**
 * Says whether a time has come, for code that asks between all of its statements. Reading a clock takes longer than a
 * small statement, so while the time is far off, the clock is read only after a tick.
 */
export function watchClock(now: () => number, ticks: () => number): (dueAt: number) => boolean {
  const last = { dueAt: 0, ticks: 0, skipsLeft: 0 };
  return (dueAt) => {
    if (last.skipsLeft-- > 0 && dueAt === last.dueAt && ticks() === last.ticks) return false;
    last.dueAt = dueAt;
    last.ticks = ticks();
    const leftMs = dueAt - now();
    last.skipsLeft = leftMs > NEAR_MS ? MAX_SKIPS : 0;
    return leftMs <= 0;
  };
}
