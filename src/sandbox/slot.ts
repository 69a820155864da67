import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { WorkerSettings } from './limits.ts';
import type { Log } from './types.ts';
import { WorkerHandle } from './worker-handle.ts';

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 30_000;

export interface SlotOptions {
  settings: WorkerSettings;
  spawn(settings: WorkerSettings): ChildProcessWithoutNullStreams;
  log: Log | undefined;
  /** The slot has an idle worker, or has failed to start one. */
  changed(): void;
  restarted(): void;
  unreadable(cause: string): void;
}

/** A place in the pool, which starts a new worker whenever its last one ends. */
export class Slot {
  readonly #options: SlotOptions;
  #retry: NodeJS.Timeout | undefined;
  #whenClosed: (() => void) | null = null;
  worker: WorkerHandle | null = null;
  /** Starts that failed since the last that did not. */
  failedStarts = 0;
  /** Whether its present worker has yet to load its languages. */
  isLoading = true;

  constructor(options: SlotOptions) {
    this.#options = options;
    this.#start();
  }

  close(): Promise<void> {
    clearTimeout(this.#retry);
    return new Promise((resolve) => {
      this.#whenClosed = resolve;
      if (this.worker) this.worker.stop();
      else resolve();
    });
  }

  #start(): void {
    const { settings, spawn, changed, unreadable } = this.#options;
    try {
      this.worker = new WorkerHandle(spawn(settings), settings, {
        idle: () => {
          this.isLoading = false;
          this.failedStarts = 0;
          changed();
        },
        unreadable,
        ended: (cause) => this.#ended(cause),
      });
    } catch (error) {
      this.#retry = setTimeout(() => this.#ended((error as Error).message));
    }
  }

  #ended(cause: string | null): void {
    const wasReady = !this.isLoading;
    this.isLoading = true;
    this.worker = null;
    if (this.#whenClosed) this.#whenClosed();
    else if (wasReady) this.#replace(cause);
    else this.#retryLater(cause);
  }

  #replace(cause: string | null): void {
    if (cause !== null) this.#options.log?.warn({ cause }, 'a worker ended; starting another');
    this.#options.restarted();
    this.#start();
  }

  #retryLater(cause: string | null): void {
    const { log, changed } = this.#options;
    this.#options.restarted();
    const retryInMs = Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** this.failedStarts++);
    log?.error({ cause, retryInMs }, 'a worker could not start');
    this.#retry = setTimeout(() => this.#start(), retryInMs);
    changed();
  }
}
