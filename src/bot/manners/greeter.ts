import { type Clock, expiringMap } from '../memory.ts';
import { isService, type Person } from '../people.ts';
import type { Network } from '../types.ts';
import { Told } from './told.ts';

const QUIET_MS = 30 * 60_000;

/** Says whether a private line without a command is to be answered, which it is once in half an hour. */
export function createGreeter(now: Clock, network: Network): (person: Person) => boolean {
  const origins = expiringMap<Told>(now, QUIET_MS);
  return (person) => {
    if (isService(person.sender.nick)) return false;
    const { origin } = person.bridge ?? person;
    const told = origins.get(origin) ?? new Told(network, QUIET_MS);
    origins.set(origin, told);
    return told.shouldTell(person, now(), false);
  };
}
