import { randomInt } from 'node:crypto';
import { quantile } from './load/measure.ts';
import { SAMPLES, type SampleName, type Samples } from './load/samples.ts';
import { megabytesOf, type Reply, Server } from './load/server.ts';

const TOTAL = Number(process.argv[2] ?? 10_000);
const CLIENTS = 4;
const RUNAWAY_EVERY = 20;
const MEAN_KILL_MS = 4000;
const MAX_GROWTH = 1.2;

/** Languages take turns for this many snippets, since only a few can be loaded at once. Perl runs throughout. */
const TURN = 250;

type Kinds = Partial<Record<SampleName, string>>;

/** Samples, and the statuses that each may end with. */
const ORDINARY: Kinds = { 'one-liner': 'ok', leave: 'ok', zone: 'ok', error: 'died' };
const RUNAWAYS: Kinds = {
  loop: 'timeout',
  sleep: 'timeout',
  hog: 'memory',
  fill: 'memory',
  flood: 'output',
  recurse: 'died memory crashed',
};

const server = await Server.start({ EVAL_WORKERS: '2', EVAL_TIMEOUT_MS: '1000', EVAL_MEMORY_MB: '64' });
const counts: Record<string, number> = {};
const faults: string[] = [];
const residentMb: number[] = [];
let sent = 0;
let kills = 0;

function pick<T>(items: readonly T[]): T {
  return items[randomInt(items.length)] as T;
}

/** A killed worker may take a snippet with it before it has printed, and a busy machine may run any out of time. */
function isRight(reply: Reply, name: SampleName, mark: string): boolean {
  const isOwn = reply.stdout?.startsWith(mark) === true && reply.stdout.lastIndexOf('#') === 0;
  if (`${ORDINARY[name] ?? RUNAWAYS[name]}`.split(' ').includes(reply.status ?? '')) return isOwn;
  const excused = reply.status === 'timeout' ? name in RUNAWAYS : /SIGKILL/.test(reply.error ?? '');
  return excused && (isOwn || reply.stdout === '');
}

async function client(): Promise<void> {
  while (sent < TOTAL) {
    const number = ++sent;
    const { row, code, marked } = SAMPLES[
      randomInt(3) === 0 ? 0 : Math.floor(number / TURN) % SAMPLES.length
    ] as Samples;
    const names = Object.keys(number % RUNAWAY_EVERY === 0 ? RUNAWAYS : ORDINARY) as SampleName[];
    const name = pick(names.filter((each) => code[each]));
    const mark = `#${number};`;
    const reply = await server
      .ask(row.name, marked(mark, code[name] ?? ''))
      .catch((error): Reply => ({ error: `${error}` }));
    const status = reply.status ?? 'no reply';
    counts[status] = (counts[status] ?? 0) + 1;
    if (!isRight(reply, name, mark)) faults.push(`${mark} ${row.name} ${name}: ${JSON.stringify(reply).slice(0, 200)}`);
    residentMb.push(megabytesOf(server.pid, 'status', 'VmRSS'));
    if (residentMb.length % 1000 === 0)
      console.log(`${residentMb.length} answered, parent at ${residentAfter(residentMb.length).toFixed(0)} MB`);
  }
}

/** The median of the last readings, since any one of them depends on when garbage was last collected. */
function residentAfter(answered: number): number {
  return quantile(residentMb.slice(Math.floor(answered - TOTAL / 50), answered), 0.5);
}

function killLater(): NodeJS.Timeout {
  return setTimeout(
    () => {
      const pids = server.workerPids();
      try {
        if (pids.length > 0 && process.kill(pick(pids), 'SIGKILL')) kills++;
      } catch {
        // It had just ended by itself.
      }
      killer = killLater();
    },
    randomInt(2 * MEAN_KILL_MS),
  );
}

let killer = killLater();
await Promise.all(Array.from({ length: CLIENTS }, client));
clearTimeout(killer);
await server.stop();

const [early, late] = [residentAfter(TOTAL / 10), residentAfter(TOTAL)];
if (late > early * MAX_GROWTH) faults.push('the parent grew by more than 20%');
console.log(`${TOTAL} snippets, ${kills} workers killed:`, counts);
console.log(`parent: ${early.toFixed(0)} MB after ${TOTAL / 10}, ${late.toFixed(0)} MB after ${TOTAL}`);
console.log(
  faults.length === 0
    ? 'every snippet got its own reply'
    : `${faults.length} faults:\n${faults.slice(0, 20).join('\n')}`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
