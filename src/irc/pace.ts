/** What servers say as they throw a client off for sending too fast. */
const FLOODING = /flood|recvq/i;
const SLOWING = 1.5;
const MIN_SLOWED_MS = 1000;
const MAX_SLOWED_MS = 10_000;

/** The pause between lines for the next connection, given why the last one ended. */
export function intervalAfter(reason: string, intervalMs: number): number {
  if (!FLOODING.test(reason) || intervalMs >= MAX_SLOWED_MS) return intervalMs;
  return Math.min(Math.max(Math.round(intervalMs * SLOWING), MIN_SLOWED_MS), MAX_SLOWED_MS);
}
