import { type Clock, expiringMap } from '../memory.ts';
import type { Person } from '../people.ts';
import type { Network } from '../types.ts';
import { Told } from './told.ts';

const WINDOW_MS = 60_000;

/** A bridge counts as this many people, so that new names through it do not buy commands without end. */
const PEOPLE_PER_BRIDGE = 5;

interface Usage {
  admittedAt: number[];
  told: Told;
}

/** Why a command is not run. `tell` is true only for each person's first refusal in a flood. */
export interface Overrun {
  tell: boolean;
  waitMs: number;
}

/** Counts a command, or says why it is one too many. */
export type RateLimit = (person: Person) => Overrun | null;

export function createRateLimit(perMinute: number, now: Clock, network: Network): RateLimit {
  if (perMinute === 0) return () => null;
  const usages = expiringMap<Usage>(now, WINDOW_MS);

  function usageOf(origin: string, time: number): Usage {
    const usage = usages.get(origin) ?? { admittedAt: [], told: new Told(network, WINDOW_MS) };
    usages.set(origin, usage);
    usage.admittedAt = usage.admittedAt.filter((then) => time - then < WINDOW_MS);
    return usage;
  }

  return (person) => {
    const time = now();
    const counts = [{ ...usageOf(person.origin, time), limit: perMinute }];
    if (person.bridge) {
      counts.push({ ...usageOf(`bridge ${person.bridge.origin}`, time), limit: perMinute * PEOPLE_PER_BRIDGE });
    }
    const full = counts.find(({ admittedAt, limit }) => admittedAt.length >= limit);
    if (!full) {
      for (const { admittedAt } of counts) admittedAt.push(time);
      return null;
    }
    const tell = full.told.shouldTell(person, time, true);
    return { tell, waitMs: (full.admittedAt[0] ?? time) + WINDOW_MS - time };
  };
}
