import { availableParallelism } from 'node:os';
import { LANGUAGES } from '../languages/index.ts';
import type { WorkerSettings } from './limits.ts';
import { TurnQueue } from './queue.ts';
import { encodeRequest } from './request.ts';
import { Slot, type SlotOptions } from './slot.ts';
import { spawnWorker } from './spawn.ts';
import {
  type EvaluateOptions,
  type Evaluation,
  type LocalSandbox,
  type PoolStats,
  Refusal,
  type Request,
  type SandboxOptions,
} from './types.ts';
import type { WorkerHandle } from './worker-handle.ts';

/** One failed start may be bad luck. After this many in a row in every slot, people are told and not kept waiting. */
const FAILED_STARTS_TOLERATED = 3;
/** A job goes to another worker when its own ends before starting it, but not for ever. */
const MAX_ATTEMPTS = 5;
const UNAVAILABLE = 'no worker can run snippets at the moment; the log says why';

interface Task {
  job: string;
  owner: string | undefined;
  attempts: number;
  worker: WorkerHandle | null;
  cancelled: boolean;
  resolve(evaluation: Evaluation): void;
  reject(reason: unknown): void;
}

export function createSandbox(options: SandboxOptions = {}): LocalSandbox {
  return new Pool(options, spawnWorker);
}

export class Pool implements LocalSandbox {
  readonly #slots: Slot[];
  readonly #queue: TurnQueue<Task>;
  readonly #accepted = new Set<Promise<Evaluation>>();
  #closing: Promise<void> | null = null;

  constructor(options: SandboxOptions, spawn: SlotOptions['spawn']) {
    const settings = workerSettings(options);
    const workers = positive('workers', options.workers ?? Math.min(4, availableParallelism()));
    // One person never has every worker, where there are several.
    this.#queue = new TurnQueue(Math.max(1, workers - 1));
    const changed = (): void => this.#dispatch();
    this.#slots = Array.from({ length: workers }, () => new Slot({ settings, spawn, log: options.log, changed }));
  }

  async evaluate(request: Request, { owner, signal }: EvaluateOptions = {}): Promise<Evaluation> {
    const job = encodeRequest(request);
    signal?.throwIfAborted();
    if (this.#closing) throw new Refusal('unavailable', 'shutting down; try again in a moment');
    let cancel = (): void => undefined;
    const evaluation = new Promise<Evaluation>((resolve, reject) => {
      const task: Task = { job, owner, attempts: 0, worker: null, cancelled: false, resolve, reject };
      cancel = () => this.#cancel(task, signal?.reason);
      this.#queue.add(owner, task);
    });
    signal?.addEventListener('abort', cancel);
    this.#accepted.add(evaluation);
    this.#dispatch();
    try {
      return await evaluation;
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.#accepted.delete(evaluation);
    }
  }

  async healthy(): Promise<boolean> {
    return !this.#closing && this.#slots.some(({ worker, failedStarts }) => worker && failedStarts === 0);
  }

  stats(): PoolStats {
    return {
      queued: this.#queue.size,
      running: this.#accepted.size - this.#queue.size,
      restarts: this.#slots.reduce((sum, { restarts }) => sum + restarts, 0),
      workerPids: this.#slots.flatMap(({ worker }) => worker?.pid ?? []),
    };
  }

  close(): Promise<void> {
    this.#closing ??= Promise.allSettled(this.#accepted).then(async () => {
      await Promise.all(this.#slots.map((slot) => slot.close()));
    });
    return this.#closing;
  }

  #dispatch(): void {
    for (const { worker } of this.#slots) {
      const task = worker?.isIdle ? this.#queue.take() : undefined;
      if (worker && task) this.#assign(task, worker);
    }
    if (this.#slots.every(({ failedStarts }) => failedStarts >= FAILED_STARTS_TOLERATED)) {
      for (const task of this.#queue.waiting()) this.#cancel(task, new Refusal('unavailable', UNAVAILABLE));
    }
  }

  #assign(task: Task, worker: WorkerHandle): void {
    task.worker = worker;
    worker.run(task.job, (evaluation) => {
      task.worker = null;
      this.#queue.finished(task.owner);
      if (evaluation) task.resolve(evaluation);
      else if (!task.cancelled) this.#retry(task);
      this.#dispatch();
    });
  }

  #retry(task: Task): void {
    try {
      if (++task.attempts >= MAX_ATTEMPTS) throw new Refusal('unavailable', UNAVAILABLE);
      this.#queue.add(task.owner, task);
    } catch (refusal) {
      task.reject(refusal);
    }
  }

  #cancel(task: Task, reason: unknown): void {
    task.cancelled = true;
    if (!this.#queue.remove(task.owner, task)) task.worker?.cancel();
    task.reject(reason);
  }
}

function workerSettings(options: SandboxOptions): WorkerSettings {
  const { timeoutMs = 5000, memoryMb = 128, outputKb = 1024, warmUp = true } = options;
  const setups = LANGUAGES.map(({ runtime, setUp }) => [runtime, setUp?.(options) ?? { folders: [] }]);
  return {
    timeoutMs: positive('timeoutMs', timeoutMs),
    memoryMb: positive('memoryMb', memoryMb),
    outputKb: positive('outputKb', outputKb),
    runtimes: Object.fromEntries(setups),
    warmUp,
  };
}

function positive(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new RangeError(`${name} must be a whole number above 0, not ${value}`);
}
