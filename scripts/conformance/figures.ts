import type { Verdict } from '../../src/languages/conformance.ts';

const COLUMNS = ['cases', 'pass', 'skip', 'fail', 'crash', 'assertions pass', 'assertions fail'];

/** A table with a row for each group of cases, and one for all. A case counts as one of pass, skip, fail and crash. */
export function figures(verdicts: readonly Verdict[]): string {
  const groups = [...new Set(verdicts.flatMap(({ groups = [] }) => groups))].sort();
  const rows = [
    ['', ...COLUMNS],
    ...groups.map((group) => [group, ...count(verdicts.filter(({ groups }) => groups?.includes(group)))]),
    ['all', ...count(verdicts)],
  ];
  const width = Math.max(...rows.map(([name = '']) => name.length));
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(width) : cell.padStart((COLUMNS[column - 1]?.length ?? 0) + 3);
  return rows.map((row) => row.map(padded).join('')).join('\n');
}

function count(verdicts: readonly Verdict[]): string[] {
  const endings = verdicts.map(ending);
  const assertions = (kind: 'passed' | 'failed'): number =>
    verdicts.reduce((sum, verdict) => sum + (verdict.assertions?.[kind] ?? 0), 0);
  return [
    verdicts.length,
    ...['pass', 'skip', 'fail', 'crash'].map((kind) => endings.filter((other) => other === kind).length),
    assertions('passed'),
    assertions('failed'),
  ].map(String);
}

export function ending({ failure, crashed, skipped }: Verdict): 'pass' | 'skip' | 'fail' | 'crash' {
  if (failure === null) return skipped ? 'skip' : 'pass';
  return crashed ? 'crash' : 'fail';
}
