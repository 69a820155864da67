import { MEGABYTE } from './limits.ts';
import { Slot, type SlotOptions } from './slot.ts';
import { residentBytes } from './spawn.ts';
import type { WorkerHandle } from './worker-handle.ts';

/** One failed start may be bad luck. After this many in a row in every slot, people are told and not kept waiting. */
const FAILED_STARTS_TOLERATED = 3;
/** With the time that a new worker takes to start, the memory is back within a minute of the last snippet. */
const REST_AFTER_MS = 40_000;
/** A worker that has grown by more than this since it was new is not kept through a rest. */
const MAX_RESTING_GROWTH_BYTES = 6 * MEGABYTE;

/** Calls the action once, unless the function that it returns is called first. */
export type After = (ms: number, action: () => void) => () => void;

export interface CrewOptions extends SlotOptions {
  after: After;
}

/** The workers that hold one set of languages. */
export class Crew {
  readonly #options: CrewOptions;
  readonly #leaving = new Set<Promise<void>>();
  #slots: Slot[] = [];
  #cancelRest = (): void => undefined;
  /** Started at a rest, to take the place of all others once it is ready. */
  #successor: Slot | null = null;
  #newWorkerBytes: number | undefined;
  #lastStartFailed = false;
  #usedSinceRest = false;
  #closed = false;

  constructor(options: CrewOptions) {
    this.#options = options;
  }

  /** A resident crew always has a worker. Any other has none until it is asked for, nor after a rest. */
  get isResident(): boolean {
    return this.#options.settings.isResident;
  }

  get size(): number {
    return this.#slots.length;
  }

  get pids(): number[] {
    return this.#slots.flatMap(({ worker }) => worker?.pid ?? []);
  }

  get idleWorker(): WorkerHandle | undefined {
    return this.#slots.find(({ worker }) => worker?.isIdle)?.worker ?? undefined;
  }

  /** How many of its workers have no snippet, and so can take one now or soon. */
  get spare(): number {
    return this.#slots.filter(({ worker }) => !worker?.hasSnippet).length;
  }

  get isHealthy(): boolean {
    if (this.size === 0) return !this.#lastStartFailed;
    return this.#slots.some(({ worker, failedStarts }) => worker && failedStarts === 0);
  }

  get cannotStart(): boolean {
    return this.size > 0 && this.#slots.every(({ failedStarts }) => failedStarts >= FAILED_STARTS_TOLERATED);
  }

  runs(runtime: string): boolean {
    return runtime in this.#options.settings.runtimes;
  }

  grow(): Slot {
    const slot: Slot = new Slot({ ...this.#options, changed: () => this.#changed(slot) });
    this.#slots.push(slot);
    this.#postponeRest();
    return slot;
  }

  /** Lets one of its spare workers go. */
  shrink(): void {
    this.#dismiss(this.#slots.filter(({ worker }) => !worker?.hasSnippet).slice(-1));
  }

  used(): void {
    this.#successor = null;
    this.#usedSinceRest = true;
    this.#postponeRest();
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#cancelRest();
    this.#dismiss(this.#slots);
    await Promise.all(this.#leaving);
  }

  #changed(slot: Slot): void {
    this.#lastStartFailed = slot.failedStarts > 0;
    if (slot.worker) this.#newWorkerBytes ??= bytesOf(slot);
    if (slot === this.#successor && slot.worker) this.#keepOnly(slot);
    this.#options.changed();
  }

  #postponeRest(): void {
    this.#cancelRest();
    if (!this.#closed) this.#cancelRest = this.#options.after(REST_AFTER_MS, () => this.#rest());
  }

  #rest(): void {
    const [smallest] = this.#slots.filter(({ isLoading }) => !isLoading).sort((a, b) => bytesOf(a) - bytesOf(b));
    if (this.spare < this.size) this.#postponeRest();
    else if (!this.isResident) this.#dismiss(this.#slots);
    else if (!smallest) this.#postponeRest();
    else this.#restWith(smallest);
    this.#options.changed();
  }

  /** A process does not give back all that it once took, so a grown one is replaced. It serves until then. */
  #restWith(slot: Slot): void {
    this.#keepOnly(slot);
    const hasGrown = bytesOf(slot) > (this.#newWorkerBytes ?? 0) + MAX_RESTING_GROWTH_BYTES;
    if (hasGrown && this.#usedSinceRest) this.#successor = this.grow();
    this.#usedSinceRest = false;
  }

  #keepOnly(kept: Slot): void {
    this.#successor = null;
    this.#dismiss(this.#slots.filter((slot) => slot !== kept));
  }

  #dismiss(slots: readonly Slot[]): void {
    this.#slots = this.#slots.filter((slot) => !slots.includes(slot));
    for (const slot of slots) {
      const closed: Promise<void> = slot.close().then(() => void this.#leaving.delete(closed));
      this.#leaving.add(closed);
    }
  }
}

function bytesOf({ worker }: Slot): number {
  return residentBytes(worker?.pid ?? 0);
}
