import { FairQueue } from './fair-queue.ts';
import type { Server } from './types.ts';

const BURST = 4;
/** A place may have as many lines waiting as take this long to send. */
const BACKLOG_MS = 60_000;
const MIN_BACKLOG = 10;
const MAX_BACKLOG = 1000;
/** However often we ping, replies keep this many turns for each that a ping takes. */
const TURNS_PER_UNPACED = 10;

export interface Outgoing {
  /** Called at its turn, since our hostmask and channels may have changed by then. Null sends nothing. */
  line(): string | null;
  /** Called in place of `line` when too much was waiting. */
  dropped?(): void;
}

export interface OutboxOptions {
  intervalMs: number;
  write(line: string): void;
  after: Server['after'];
}

/** Sends a burst at once, and then a line per interval. A quiet interval earns one line of the burst back. */
export class Outbox {
  readonly #options: OutboxOptions;
  readonly #queue: FairQueue<Outgoing>;
  #allowance = BURST;
  #refilling = false;
  #sentSinceUnpaced = 0;
  #whenEmpty: (() => void) | undefined;

  constructor(options: OutboxOptions) {
    this.#options = options;
    const backlog = Math.floor(BACKLOG_MS / options.intervalMs);
    this.#queue = new FairQueue(Math.min(Math.max(backlog, MIN_BACKLOG), MAX_BACKLOG));
  }

  push(place: string, person: string, outgoing: Outgoing): void {
    this.#queue.push(place, person, outgoing)?.dropped?.();
    this.#flush();
  }

  /** A line that could not wait counts against the server's limit too, so under full load it costs a turn. */
  countUnpaced(): void {
    if (this.#allowance !== 0 || this.#sentSinceUnpaced < TURNS_PER_UNPACED) return;
    this.#sentSinceUnpaced = 0;
    this.#allowance--;
  }

  /** Calls back once, when nothing is waiting. */
  whenEmpty(callback: () => void): void {
    this.#whenEmpty = callback;
    this.#flush();
  }

  #flush(): void {
    const { intervalMs, write } = this.#options;
    while (this.#allowance > 0 && !this.#queue.isEmpty) {
      const line = this.#queue.shift()?.line();
      if (!line) continue;
      write(line);
      this.#sentSinceUnpaced++;
      if (intervalMs > 0) this.#allowance--;
    }
    this.#refill();
    if (!this.#queue.isEmpty) return;
    const callback = this.#whenEmpty;
    this.#whenEmpty = undefined;
    callback?.();
  }

  #refill(): void {
    if (this.#refilling || this.#allowance === BURST) return;
    this.#refilling = true;
    this.#options.after(this.#options.intervalMs, () => {
      this.#refilling = false;
      this.#allowance++;
      this.#flush();
    });
  }
}
