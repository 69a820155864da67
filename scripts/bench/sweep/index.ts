import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Run } from '../../load/measure.ts';
import type { Bench, Rows } from '../bench.ts';
import { PERL } from '../languages.ts';
import { type Case, programFor, readCases } from './cases.ts';
import { forgottenSubjects } from './subjects.ts';

/** Each loop gets so many rounds that the machine's perl takes this long, or up to twice that. */
const LEAST_NATIVE_SECONDS = 0.04;
const TRIES = 2;
const WORST_SHOWN = { withTarget: 12, without: 5 };
/** These have a row however they do. */
const ALWAYS_SHOWN = /^(POSIX::(fmod|strtol)|mro::_nextcan|hook:sv_vcatpvfn|work:(dclone-of|eval).*)$/;
const COLUMNS = [
  'our own code, in a loop',
  'sandcamel, ns',
  'native, ns',
  'ratio',
  'ratio without start-up',
  'target for the ratio',
];

interface Timing {
  rounds: number;
  /** Of the whole run, and of its loop alone. */
  ms: number;
  loopMs: number;
}

interface Result extends Case {
  ours: Timing;
  native: Timing;
}

/** A run that fails, or meets the time limit, takes for ever. */
async function time(run: Run): Promise<Timing> {
  const started = performance.now();
  const [rounds, seconds] = ((await run()) ?? '').split(' ').map(Number);
  const ms = performance.now() - started;
  return rounds && seconds ? { rounds, ms, loopMs: 1000 * seconds } : { rounds: 0, ms: Infinity, loopMs: Infinity };
}

async function measure(bench: Bench, each: Case, folder: string): Promise<Result> {
  const { rounds } = await time(bench.native(PERL, programFor(each, folder, 0, LEAST_NATIVE_SECONDS)));
  if (rounds === 0) throw new Error(`the machine's perl cannot run the case of ${each.subjects.join(', ')}`);
  const program = programFor(each, folder, rounds);
  const [ours, native]: [Timing[], Timing[]] = [[], []];
  for (let attempt = 0; attempt < TRIES; attempt++) {
    ours.push(await time(bench.ours(PERL, program)));
    native.push(await time(bench.native(PERL, program)));
  }
  const best = (timings: Timing[]): Timing => ({ ...timings.reduce((a, b) => (b.ms < a.ms ? b : a)), rounds });
  return { ...each, ours: best(ours), native: best(native) };
}

const ratio = ({ ours, native }: Result): number => ours.ms / native.ms;
const loopRatio = ({ ours, native }: Result): number => ours.loopMs / native.loopMs;
const misses = (result: Result): boolean => ratio(result) > (result.limit ?? Infinity);

function printRow(bench: Bench, result: Result): void {
  const { subjects, ours, native, limit } = result;
  const name = subjects.join(', ').replace(/^work:.*/, (work) => work.slice('work:'.length).replaceAll('-', ' '));
  const perRound = ({ loopMs, rounds }: Timing): string => ((1e6 * loopMs) / rounds).toFixed(0);
  const target = limit === undefined ? 'none: seldom called' : `at most ${limit}${misses(result) ? ': MISSED' : ''}`;
  bench.print(COLUMNS, [
    name,
    perRound(ours),
    perRound(native),
    ratio(result).toFixed(2),
    loopRatio(result).toFixed(2),
    target,
  ]);
}

/** Times every function, op and hook of Perl that is our own code, and prints the worst. */
export function sweepRows(bench: Bench): Rows {
  return {
    async 'the sweep'(): Promise<void> {
      const forgotten = await forgottenSubjects((code) => bench.ours(PERL, code)());
      if (forgotten.length > 0) throw new Error(`scripts/bench/sweep/cases.txt lacks ${forgotten.join(', ')}`);
      const folder = mkdtempSync(join(tmpdir(), 'sandcamel-sweep-'));
      const results: Result[] = [];
      try {
        for (const each of readCases().timed) results.push(await measure(bench, each, folder));
      } finally {
        rmSync(folder, { recursive: true });
      }
      results.sort((a, b) => loopRatio(b) - loopRatio(a));
      const [targeted, seldom] = [results.filter(({ limit }) => limit), results.filter(({ limit }) => !limit)];
      const isShown = (result: Result, rank: number): boolean =>
        rank < WORST_SHOWN.withTarget || misses(result) || result.subjects.some((name) => ALWAYS_SHOWN.test(name));
      for (const result of [...targeted.filter(isShown), ...seldom.slice(0, WORST_SHOWN.without)])
        printRow(bench, result);
      bench.missed += targeted.filter(misses).length;
      const middle = loopRatio(targeted[targeted.length >> 1] as Result).toFixed(2);
      console.log(`\nOf ${targeted.length} loops with a target, the median ratio without start-up is ${middle}.`);
    },
  };
}
