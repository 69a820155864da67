import type { Crew } from './crew.ts';

/** A snippet that waits for nothing but a worker. */
export interface Need {
  crew: Crew;
  /** Lower for one that came earlier. */
  arrival: number;
}

/** Decides when a crew gets another worker, and whose must go to make room. */
export class Staffing {
  /** Those that are not resident, with the one that was used longest ago first. */
  #onDemand: Crew[];
  readonly #workers: number;

  constructor(crews: readonly Crew[], workers: number) {
    this.#onDemand = crews.filter(({ isResident }) => !isResident);
    this.#workers = workers;
  }

  used(crew: Crew): void {
    crew.used();
    if (!crew.isResident) this.#onDemand = [...this.#onDemand.filter((each) => each !== crew), crew];
  }

  /** Gives a first worker to each crew that is needed and has none. */
  provide(needs: readonly Need[]): void {
    for (const { crew, arrival } of needs.toSorted((a, b) => a.arrival - b.arrival)) {
      if (crew.size > 0) continue;
      const wantedSince = (other: Crew): number =>
        Math.min(...needs.filter((need) => need.crew === other).map((need) => need.arrival));
      if (!this.#hasRoom()) this.#makeRoom(arrival, wantedSince);
      if (this.#hasRoom()) crew.grow();
    }
  }

  /** Adds workers where snippets have been at work or waiting for a while. It takes none from another crew. */
  reinforce(busy: readonly Crew[], needs: readonly Need[]): void {
    for (const crew of new Set(busy)) {
      const waiting = needs.filter((need) => need.crew === crew).length;
      const isShort = (): boolean => crew.isResident || (crew.spare === 0 && waiting > 0 && this.#hasRoom());
      while (crew.size < this.#workers && isShort()) crew.grow();
    }
  }

  /** There is one place more than can be at work, so that a language can load while all workers are busy. */
  #hasRoom(): boolean {
    return this.#onDemand.reduce((sum, { size }) => sum + size, 0) <= this.#workers;
  }

  /** A crew keeps its last worker while an earlier snippet waits for it, so the earliest of all always gets its turn. */
  #makeRoom(arrival: number, wantedSince: (crew: Crew) => number): void {
    const spare = this.#onDemand.filter((crew) => crew.spare > 0);
    const giver =
      spare.find(({ size }) => size > 1) ??
      spare.find((crew) => wantedSince(crew) === Infinity) ??
      spare.find((crew) => wantedSince(crew) > arrival);
    giver?.shrink();
  }
}
