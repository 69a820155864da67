import { type After, Crew } from './crew.ts';
import type { WorkerSettings } from './limits.ts';
import { type Plan, planFor } from './options.ts';
import { unmetNeed } from './platform.ts';
import { TurnQueue } from './queue.ts';
import { encodeRequest } from './request.ts';
import type { SlotOptions } from './slot.ts';
import { spawnWorker } from './spawn.ts';
import { type Need, Staffing } from './staffing.ts';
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

/** Work that lasts this long gets more workers. A one-liner is over before that, and so starts none. */
const REINFORCE_AFTER_MS = 100;
const MAX_UNREADABLE_LOGGED = 32;
/** A job goes to another worker when its own ends before starting it, but not for ever. */
const MAX_ATTEMPTS = 5;
const UNAVAILABLE = 'no worker can run snippets at the moment; the log says why';

interface Task extends Need {
  job: string;
  owner: string | undefined;
  attempts: number;
  worker: WorkerHandle | null;
  cancelled: boolean;
  resolve(evaluation: Evaluation): void;
  reject(reason: unknown): void;
}

export function createSandbox(options: SandboxOptions = {}): LocalSandbox {
  const need = unmetNeed();
  if (need) throw new Error(need);
  return new Pool(options, spawnWorker);
}

const afterTimeout: After = (ms, action) => {
  const timer = setTimeout(action, ms).unref();
  return () => clearTimeout(timer);
};

export class Pool implements LocalSandbox {
  readonly #plan: Plan;
  readonly #after: After;
  readonly #crews: Crew[];
  readonly #staffing: Staffing;
  readonly #queue: TurnQueue<Task>;
  readonly #running = new Set<Task>();
  readonly #accepted = new Set<Promise<Evaluation>>();
  #arrivals = 0;
  #restarts = 0;
  #cancelReinforcement: (() => void) | null = null;
  #closing: Promise<void> | null = null;

  constructor(options: SandboxOptions, spawn: SlotOptions['spawn'], after = afterTimeout) {
    const { log } = options;
    this.#plan = planFor(options);
    const { workers, resident, onDemand } = this.#plan;
    const logged = new Set<string>();
    const unreadable = (cause: string): void => {
      if (logged.has(cause) || logged.size >= MAX_UNREADABLE_LOGGED) return;
      logged.add(cause);
      log?.warn({ cause }, 'part of a library folder cannot be read');
    };
    const shared = {
      spawn,
      log,
      after,
      unreadable,
      changed: () => this.#dispatch(),
      restarted: () => this.#restarts++,
    };
    const crewFor = (settings: WorkerSettings): Crew => new Crew({ ...shared, settings });
    const residents = resident ? [crewFor(resident)] : [];
    this.#after = after;
    this.#crews = [...residents, ...onDemand.map(crewFor)];
    this.#staffing = new Staffing(this.#crews, workers);
    // One person never has every worker, where there are several.
    this.#queue = new TurnQueue(Math.max(1, workers - 1));
    this.#staffing.reinforce(residents, []);
  }

  async evaluate(request: Request, { owner, signal }: EvaluateOptions = {}): Promise<Evaluation> {
    const { runtime, job } = encodeRequest(request, this.#plan.offered);
    const crew = this.#crews.find((each) => each.runs(runtime)) as Crew;
    signal?.throwIfAborted();
    if (this.#closing) throw new Refusal('unavailable', 'shutting down; try again in a moment');
    let cancel = (): void => undefined;
    const evaluation = new Promise<Evaluation>((resolve, reject) => {
      const arrival = this.#arrivals++;
      const task: Task = { job, crew, arrival, owner, attempts: 0, worker: null, cancelled: false, resolve, reject };
      cancel = () => {
        this.#cancel(task, signal?.reason);
        this.#dispatch();
      };
      this.#queue.add(owner, task);
    });
    signal?.addEventListener('abort', cancel);
    this.#accepted.add(evaluation);
    this.#staffing.used(crew);
    this.#dispatch();
    try {
      return await evaluation;
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.#accepted.delete(evaluation);
    }
  }

  async healthy(): Promise<boolean> {
    const deciding = this.#crews.filter(({ isResident }) => isResident || !this.#plan.resident);
    return !this.#closing && deciding.some(({ isHealthy }) => isHealthy);
  }

  stats(): PoolStats {
    return {
      queued: this.#queue.size,
      running: this.#accepted.size - this.#queue.size,
      restarts: this.#restarts,
      workerPids: this.#crews.flatMap(({ pids }) => pids),
    };
  }

  close(): Promise<void> {
    this.#closing ??= Promise.allSettled(this.#accepted).then(async () => {
      this.#cancelReinforcement?.();
      await Promise.all(this.#crews.map((crew) => crew.close()));
    });
    return this.#closing;
  }

  #dispatch(): void {
    while (this.#running.size < this.#plan.workers) {
      const task = this.#queue.take(({ crew }) => crew.idleWorker !== undefined);
      if (!task) break;
      this.#assign(task, task.crew.idleWorker as WorkerHandle);
    }
    for (const crew of this.#crews.filter(({ cannotStart }) => cannotStart)) this.#giveUpOn(crew);
    this.#staffing.provide(this.#queue.due());
    if (this.#queue.size + this.#running.size > 0) {
      this.#cancelReinforcement ??= this.#after(REINFORCE_AFTER_MS, () => this.#reinforce());
    } else {
      this.#cancelReinforcement?.();
      this.#cancelReinforcement = null;
    }
  }

  #reinforce(): void {
    this.#cancelReinforcement = null;
    const needs = this.#queue.due();
    const busy = [...this.#running, ...needs].filter(({ cancelled }) => !cancelled).map(({ crew }) => crew);
    this.#staffing.reinforce(busy, this.#running.size < this.#plan.workers ? needs : []);
  }

  /** Resident workers go on trying. The others are tried again when the next snippet asks for them. */
  #giveUpOn(crew: Crew): void {
    for (const task of this.#queue.waiting()) {
      if (task.crew === crew) this.#cancel(task, new Refusal('unavailable', UNAVAILABLE));
    }
    while (!crew.isResident && crew.size > 0) crew.shrink();
  }

  #assign(task: Task, worker: WorkerHandle): void {
    task.worker = worker;
    this.#running.add(task);
    worker.run(task.job, (evaluation) => {
      task.worker = null;
      this.#running.delete(task);
      this.#queue.finished(task.owner);
      this.#staffing.used(task.crew);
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
