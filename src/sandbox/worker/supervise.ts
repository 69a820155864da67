import { shorten } from '../../capture/text.ts';
import { FROM_WORKER, frame } from '../frames.ts';
import type { Job, Outcome } from '../guest/types.ts';
import { maxResidentBytes } from '../limits.ts';
import { type Report, reportParts } from '../report.ts';
import type { Status } from '../types.ts';
import type { Cell } from './cell.ts';
import { settings } from './setup.ts';

/** How often a running snippet's output is sent on, and the memory looked at. */
const WATCH_MS = 5;
/** How long a stopped isolate gets to let go of its thread. V8 cannot interrupt some built-ins at all. */
const STOPPING_MS = 200;

type Ending = Omit<Outcome, 'status'> & { status: Status };

export interface Supervision {
  cancel(): void;
  /** Resolves after `done` was sent, to whether the isolate's thread has come back. */
  finished: Promise<boolean>;
}

/** Runs a job under the limits, and sends its frames. */
export function supervise(cell: Cell, job: Job, send: (...frames: Buffer[]) => void): Supervision {
  const outputBytes = settings.outputKb * 1024;
  let written = 0;
  let peakBytes = 0;
  let ended = false;
  let resolve: (threadIsFree: boolean) => void;
  const finished = new Promise<boolean>((settle) => {
    resolve = settle;
  });

  function finish(threadIsFree: boolean): void {
    clearInterval(watch);
    resolve(threadIsFree);
  }

  function takeOutput(): Buffer[] {
    const taken = cell.output.take();
    written += taken?.bytes ?? 0;
    return taken ? [taken.frame] : [];
  }

  function sendOutput(): void {
    if (ended) return;
    send(...takeOutput());
    if (written > outputBytes) stop('output');
  }

  function end(ending: Ending): void {
    ended = true;
    clearTimeout(deadline);
    const { user, system } = process.cpuUsage(cpuAtStart);
    const report: Report = {
      ...ending,
      value: ending.value && shorten(ending.value, outputBytes),
      message: ending.message && shorten(ending.message, outputBytes),
      resultJson: Buffer.byteLength(ending.resultJson ?? '') > outputBytes ? null : ending.resultJson,
      realTimeMs: performance.now() - startedAt,
      userTimeMs: user / 1000,
      systemTimeMs: system / 1000,
      peakMemoryKb: Math.max(peakBytes, process.memoryUsage.rss()) / 1024,
    };
    send(...takeOutput(), frame(FROM_WORKER.done, ...reportParts(report)));
  }

  function stop(status: Status, message: string | null = null): void {
    if (ended) return;
    end({ status, message, value: null, resultJson: null, exitCode: 0 });
    setTimeout(() => finish(false), STOPPING_MS);
    cell.dispose();
  }

  cell.onFlush = sendOutput;
  cell.onCatastrophe = (cause) => stop(/memory/i.test(cause) ? 'memory' : 'crashed', cause);
  send(frame(FROM_WORKER.started));
  const cpuAtStart = process.cpuUsage();
  const startedAt = performance.now();
  const deadline = setTimeout(() => stop('timeout'), settings.timeoutMs);
  const watch = setInterval(() => {
    sendOutput();
    peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
    if (peakBytes <= maxResidentBytes(settings)) return;
    // What got this far may be a built-in that cannot be interrupted, and would take more for as long as we waited.
    stop('memory');
    finish(false);
  }, WATCH_MS);
  cell.run(job).then((outcome) => {
    if (!ended) end(outcome);
    cell.output.empty();
    finish(true);
  });
  return { cancel: () => stop('crashed', 'cancelled'), finished };
}
