import type { Setup } from '../../languages/types.ts';
import { FROM_WORKER, FrameReader, frame, TO_WORKER } from '../frames.ts';
import { MEGABYTE } from '../limits.ts';
import type { WireJob } from '../request.ts';
import type { Language } from '../types.ts';
import { Cell } from './cell.ts';
import { die, send } from './pipe.ts';
import { Runtime } from './runtime.ts';
import { settings } from './setup.ts';
import { type Supervision, supervise } from './supervise.ts';

const MAX_JOB_BYTES = 4 * MEGABYTE;
/** A worker that holds more than this between snippets would leave the next one less than its allowance. */
const MAX_IDLE_BYTES = (settings.overheadMb - 24) * MEGABYTE;

const runtimes = new Map<string, Runtime>();
const cells = new Map<Runtime, Cell>();
let current: Supervision | null = null;

function loaded(name: string): Runtime {
  const runtime = runtimes.get(name) ?? new Runtime(name, settings.runtimes[name] as Setup);
  runtimes.set(name, runtime);
  return runtime;
}

function preparedCell(runtime: Runtime): Cell {
  const kept = cells.get(runtime);
  if (kept?.prepare()) return kept;
  kept?.dispose();
  const cell = new Cell(runtime);
  cells.set(runtime, cell);
  cell.prepare();
  return cell;
}

async function runJob({ stdinBase64, runtime: name, ...request }: WireJob): Promise<void> {
  const runtime = loaded(name);
  const cell = (settings.warmUp && cells.get(runtime)) || preparedCell(runtime);
  current = supervise(cell, { ...request, stdin: new Uint8Array(Buffer.from(stdinBase64, 'base64')) }, send);
  const threadIsFree = await current.finished;
  current = null;
  if (threadIsFree && settings.warmUp) preparedCell(runtime);
  const fit = threadIsFree && process.memoryUsage.rss() < MAX_IDLE_BYTES;
  send(frame(fit ? FROM_WORKER.idle : FROM_WORKER.spent));
  // A snippet that still runs should not wait for a busy parent to end it.
  if (!fit) die();
}

async function warmUp(name: string): Promise<void> {
  const runtime = loaded(name);
  const { rehearsal } = runtime.host;
  const cell = preparedCell(runtime);
  if (rehearsal === undefined) return;
  const job = { language: name as Language, code: rehearsal, stdin: new Uint8Array() };
  const { status, message } = await cell.run(job);
  if (status !== 'ok') throw new Error(`${name} does not work: ${message ?? status}`);
  cell.output.empty();
  if (settings.isResident) {
    // The worker's own part in a job is slow the first time too, which the first snippet after a rest would feel.
    const { finished } = supervise(preparedCell(runtime), { ...job, code: '' }, () => undefined);
    if (!(await finished)) throw new Error(`${name} does not work: an empty snippet did not end`);
  }
  preparedCell(runtime);
}

function fail(error: unknown): void {
  process.stderr.write(`${error instanceof Error ? error.stack : error}\n`);
  die();
}

process.on('uncaughtException', fail);
// The pipes close when the parent ends, however it ends.
process.stdin.on('close', die);
const reader = new FrameReader(MAX_JOB_BYTES);
process.stdin.on('data', (chunk: Buffer) =>
  reader.push(chunk, (kind, payload) => {
    if (kind === TO_WORKER.job) runJob(JSON.parse(payload.toString())).catch(fail);
    else current?.cancel();
  }),
);

Promise.all(settings.warmUp ? Object.keys(settings.runtimes).map(warmUp) : []).then(
  () => send(frame(FROM_WORKER.idle)),
  fail,
);
