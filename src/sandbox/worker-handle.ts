import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { Capture } from '../capture/capture.ts';
import { FROM_WORKER, FrameReader, frame, MAX_CAUSE_BYTES, TO_WORKER } from './frames.ts';
import { OUTPUT_BUFFER_BYTES } from './guest/output-buffer.ts';
import { describeEnding, LOADING_MS, maxResidentBytes, type WorkerSettings } from './limits.ts';
import { maxReportBytes, parseReport, type Report, resultOf } from './report.ts';
import { residentBytes } from './spawn.ts';
import type { Evaluation, Status } from './types.ts';

/** A worker stops its snippet at the timeout. When it has not by this much later, we stop the worker. */
const GRACE_MS = 250;
const MEMORY_CHECK_MS = 25;
const STDERR_KEPT = 2000;

type State = 'preparing' | 'idle' | 'assigned' | 'running' | 'killed';

export interface WorkerEvents {
  idle(): void;
  unreadable(cause: string): void;
  /** `cause` is null when the worker was stopped on purpose. */
  ended(cause: string | null): void;
}

interface Assignment {
  capture: Capture;
  startedAt: number | null;
  peakBytes: number;
  /** Null means that the snippet never started, so that another worker can have it. */
  settle(evaluation: Evaluation | null): void;
}

/** The pool's side of one worker process: it holds the deadline, watches the memory, and trusts nothing. */
export class WorkerHandle {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #settings: WorkerSettings;
  readonly #events: WorkerEvents;
  #state: State = 'preparing';
  #assignment: Assignment | null = null;
  #deadline: NodeJS.Timeout | undefined;
  #memoryWatch: NodeJS.Timeout | undefined;
  #stderr = '';
  /** Why we killed it: a fault, or null for a limit or a shutdown. */
  #killedFor: string | null | undefined;

  constructor(child: ChildProcessWithoutNullStreams, settings: WorkerSettings, events: WorkerEvents) {
    this.#child = child;
    this.#settings = settings;
    this.#events = events;
    child.on('error', (error) => {
      this.#killedFor ??= error.message;
    });
    child.on('close', (code, signal) => this.#closed(signal ? `was killed by ${signal}` : `exited with ${code}`));
    this.#expectWithin(LOADING_MS);
    // Without file descriptors to spare there is no process and no pipe, and `error` and `close` follow.
    if (child.stdout) this.#listen(child);
  }

  #listen(child: ChildProcessWithoutNullStreams): void {
    const reader = new FrameReader(Math.max(OUTPUT_BUFFER_BYTES, maxReportBytes(this.#outputBytes)));
    child.stdout.on('data', (chunk: Buffer) => {
      try {
        if (this.#state !== 'killed') reader.push(chunk, (kind, payload) => this.#receive(kind, payload));
      } catch (error) {
        this.#kill('crashed', `the worker broke the protocol: ${(error as Error).message}`);
      }
    });
    child.stderr.on('data', (chunk: Buffer) => {
      this.#stderr += chunk.toString('utf8', 0, Math.max(0, STDERR_KEPT - this.#stderr.length));
    });
    // A write fails only when the process is gone, and `close` tells of that.
    child.stdin.on('error', () => undefined);
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  get isIdle(): boolean {
    return this.#state === 'idle';
  }

  get hasSnippet(): boolean {
    return this.#assignment !== null;
  }

  get #outputBytes(): number {
    return this.#settings.outputKb * 1024;
  }

  run(job: string, settle: Assignment['settle']): void {
    this.#state = 'assigned';
    this.#assignment = { capture: new Capture(this.#outputBytes), startedAt: null, peakBytes: 0, settle };
    this.#child.stdin.write(frame(TO_WORKER.job, job));
    this.#expectWithin(this.#settings.readyingMs);
  }

  /** Ends the snippet early. Its deadline still holds, should the worker not listen. */
  cancel(): void {
    this.#child.stdin.write(frame(TO_WORKER.cancel));
  }

  stop(): void {
    this.#kill('crashed', null);
  }

  #receive(kind: number, payload: Buffer): void {
    const state = this.#state;
    const assignment = this.#assignment;
    if (state === 'killed') return;
    if (kind === FROM_WORKER.unreadable) {
      this.#events.unreadable(payload.toString('utf8', 0, MAX_CAUSE_BYTES));
    } else if (state === 'preparing' && kind === FROM_WORKER.idle) {
      this.#clearTimers();
      this.#state = 'idle';
      this.#events.idle();
    } else if (state === 'preparing' && kind === FROM_WORKER.spent) {
      this.stop();
    } else if (assignment && state === 'assigned' && kind === FROM_WORKER.started) {
      this.#started(assignment);
    } else if (assignment && state === 'running' && (kind === FROM_WORKER.stdout || kind === FROM_WORKER.stderr)) {
      assignment.capture.write(kind === FROM_WORKER.stdout ? 'stdout' : 'stderr', payload);
    } else if (assignment && state === 'running' && kind === FROM_WORKER.mixed) {
      const count = payload.length >> 1;
      assignment.capture.writeMixed(
        payload.subarray(0, count),
        (index) => payload[count + index] === FROM_WORKER.stderr,
      );
    } else if (state === 'running' && kind === FROM_WORKER.done) {
      const report = parseReport(payload, this.#outputBytes);
      this.#state = 'preparing';
      this.#expectWithin(this.#settings.readyingMs);
      this.#settle(report);
    } else {
      throw new Error(`message ${kind} came while it was ${state}`);
    }
  }

  #started(assignment: Assignment): void {
    this.#state = 'running';
    assignment.startedAt = performance.now();
    this.#setDeadline(this.#settings.timeoutMs + GRACE_MS, () => this.#kill('timeout', null));
    this.#memoryWatch = setInterval(() => {
      assignment.peakBytes = Math.max(assignment.peakBytes, residentBytes(this.pid ?? 0));
      if (assignment.peakBytes > maxResidentBytes(this.#settings)) this.#kill('memory', null);
    }, MEMORY_CHECK_MS);
  }

  #expectWithin(ms: number): void {
    this.#setDeadline(ms, () => this.#kill('crashed', 'the worker did not get ready in time'));
  }

  #setDeadline(ms: number, passed: () => void): void {
    this.#clearTimers();
    const deadline = setTimeout(() => {
      // When we were the slow one, the worker's answer is already in the pipe: read it first.
      setImmediate(() => this.#deadline === deadline && passed());
    }, ms);
    this.#deadline = deadline;
  }

  #clearTimers(): void {
    clearTimeout(this.#deadline);
    clearInterval(this.#memoryWatch);
    this.#deadline = undefined;
  }

  #kill(status: Status, fault: string | null): void {
    if (this.#state === 'killed') return;
    this.#killedFor = fault;
    if (this.pid !== undefined) this.#child.kill('SIGKILL');
    this.#abandon(status, fault);
  }

  #closed(how: string): void {
    const stderr = this.#stderr.trim();
    const outOfMemory = /out of memory|\bOOM\b|invalid (size|array length|table size)/i.test(stderr);
    this.#abandon(outOfMemory ? 'memory' : 'crashed', `the worker ${how}`);
    const cause = `it ${how}${stderr ? `: ${stderr}` : ''}`;
    this.#events.ended(this.#killedFor === undefined ? cause : this.#killedFor);
  }

  #abandon(status: Status, message: string | null): void {
    this.#state = 'killed';
    this.#clearTimers();
    const { startedAt = null, peakBytes = 0 } = this.#assignment ?? {};
    const realTimeMs = performance.now() - (startedAt ?? 0);
    const usage = { realTimeMs, userTimeMs: 0, systemTimeMs: 0, peakMemoryKb: peakBytes / 1024 };
    this.#settle(startedAt === null ? null : { status, message, value: null, resultJson: null, exitCode: 0, ...usage });
  }

  #settle(report: Report | null): void {
    const assignment = this.#assignment;
    this.#assignment = null;
    assignment?.settle(report && this.#evaluation(report, assignment.capture));
  }

  #evaluation(report: Report, capture: Capture): Evaluation {
    const { realTimeMs, userTimeMs, systemTimeMs, peakMemoryKb } = report;
    const status = capture.overflowed ? 'output' : report.status;
    const ok = status === 'ok';
    return {
      status,
      ...capture.finish(),
      value: ok ? report.value : null,
      result: ok ? resultOf(report) : null,
      message: describeEnding(status, report.message, this.#settings),
      exitCode: ok ? report.exitCode : 0,
      ...(report.attempted?.length ? { attempted: report.attempted } : {}),
      realTimeMs,
      userTimeMs,
      systemTimeMs,
      peakMemoryKb,
    };
  }
}
