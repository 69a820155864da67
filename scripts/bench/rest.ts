import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { interleave } from '../load/measure.ts';
import { SAMPLES } from '../load/samples.ts';
import { megabytesOf } from '../load/server.ts';
import { type Bench, median, type Rows } from './bench.ts';
import { PERL } from './languages.ts';

const REST_MS = 60_000;
const WATCHED_MS = 5000;

function cpuMs(pid: number): number {
  const threadMs = (thread: string): number =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'), 10) / 1e6;
  return readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => sum + threadMs(thread), 0);
}

/** What the server holds a minute after its last snippet, having run every language. */
export function restRows(bench: Bench): Rows {
  const { server } = bench;
  const total = (measure: (pid: number) => number): number =>
    [server.pid, ...server.workerPids()].reduce((sum, pid) => sum + measure(pid), 0);
  return {
    async 'at rest'(work) {
      for (const { row, code } of SAMPLES) await server.ask(row.name, code.sum ?? '');
      await sleep(REST_MS - WATCHED_MS);
      const before = total(cpuMs);
      await sleep(WATCHED_MS);
      bench.figure(`CPU ${work}`, (100 * (total(cpuMs) - before)) / WATCHED_MS, '% of a core', 1);
      // PSS leaves out a share of Node's code, which the benchmark's own process has mapped too. RSS does not.
      for (const field of ['Pss', 'Rss']) {
        const megabytes = total((pid) => megabytesOf(pid, 'smaps_rollup', field));
        bench.figure(`memory ${work}, as ${field.toUpperCase()}`, megabytes, 'MB', 200);
      }
      const [[first = 0] = []] = await interleave(1, bench.ours(PERL, PERL.code['one-liner'] ?? ''));
      const [native = []] = await interleave(9, bench.native(PERL, PERL.code['one-liner'] ?? ''));
      const title = `the first Perl one-liner after that, in ${first.toFixed(1)} ms`;
      bench.figure(title, first / median(native), 'times as long as `perl -E`', 1);
    },
  };
}
