import { createHash } from 'node:crypto';
import type { Evaluation } from '../../../sandbox/types.ts';
import type { Verdict } from '../../conformance.ts';

const ASSERTION = /^(not )?ok\b/;
const PLAN = /^1\.\.(\d+)/;
const EXCUSED = /(?<!\\)#\s*TODO\b/i;
const MAX_RANGES_SHOWN = 12;

/** Judges a test program by what it printed in the Test Anything Protocol, and by how it ended. */
export function judgeTap({ status, stdout, output, message, exitCode }: Evaluation): Verdict {
  const failed: number[] = [];
  let [count, planned]: [number, number | null] = [0, null];
  for (const line of stdout.split('\n')) {
    const [assertion, plan] = [ASSERTION.exec(line), PLAN.exec(line)];
    if (assertion) count++;
    if (assertion?.[1] && !EXCUSED.test(line)) failed.push(count);
    if (plan) planned ??= Number(plan[1]);
  }
  const progress = `${count}${planned === null ? '' : ` of ${planned}`}`;
  const faults = failed.length > 0 ? [`fails ${numbered(failed)}`] : [];
  if (status !== 'ok') faults.push(`${status} after ${progress}`);
  else if (count !== planned) faults.push(`ends after ${progress}`);
  else if (exitCode !== 0 && failed.length === 0) faults.push(`exits with ${exitCode}`);
  return {
    failure: faults.join('; ') || null,
    crashed: status === 'crashed',
    skipped: planned === 0,
    assertions: { passed: count - failed.length, failed: failed.length },
    output: output.replace(/^( *ok\b|# child: ).*\n/gm, '') + (message ?? ''),
  };
}

/** `3, 7-9`. A long list is cut, and a digest of the whole still tells it from any other. */
function numbered(numbers: readonly number[]): string {
  const runs: [first: number, last: number][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  const ranges = runs.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`));
  if (ranges.length <= MAX_RANGES_SHOWN) return ranges.join(', ');
  const digest = createHash('sha256').update(ranges.join()).digest('hex').slice(0, 8);
  return `${ranges.slice(0, 3).join(', ')}, … (${numbers.length} in all, digest ${digest})`;
}
