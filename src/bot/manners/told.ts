import type { Person } from '../people.ts';
import type { Network } from '../types.ts';

/** New names on one host or bridge must not buy notices without end. */
const MAX_PEOPLE = 10;

interface Telling {
  person: Person;
  at: number;
}

/** Who, of those on one host or bridge, has lately been given a notice that each of them gets once. */
export class Told {
  readonly #network: Network;
  readonly #windowMs: number;
  #tellings: Telling[] = [];

  constructor(network: Network, windowMs: number) {
    this.#network = network;
    this.#windowMs = windowMs;
  }

  /** Whether to tell this person now. With `renew`, someone who was told before must be quiet for a whole window. */
  shouldTell(person: Person, time: number, renew: boolean): boolean {
    this.#tellings = this.#tellings.filter(({ at }) => time - at < this.#windowMs);
    const earlier = this.#tellings.find((telling) => this.#isSamePerson(telling, person));
    if (earlier && renew) earlier.at = time;
    if (earlier || this.#tellings.length >= MAX_PEOPLE) return false;
    this.#tellings.push({ person, at: time });
    return true;
  }

  /** Another nick with the same user name is a nick change, unless the first nick is still in a channel of ours. */
  #isSamePerson({ person: told }: Telling, person: Person): boolean {
    if (told.id === person.id) return true;
    if (person.bridge || told.sender.user !== person.sender.user) return false;
    return !this.#network.hasMember?.(null, told.sender.nick);
  }
}
