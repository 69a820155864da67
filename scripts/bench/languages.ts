import { SAMPLES, type Samples } from '../load/samples.ts';
import type { Bench, Rows } from './bench.ts';

export const [PERL] = SAMPLES as [Samples];

const USUAL_TARGETS = { oneLiner: 1.5, loop: 4 };
const OWN_TARGETS: Record<string, typeof USUAL_TARGETS> = {
  perl: { oneLiner: 1, loop: 2 },
  js: { oneLiner: 0.2, loop: 4 },
};

export const printing = (lines: number): string => `say "line $_" for 1 .. ${lines}`;

const PERL_WORK: Record<string, [code: string, rounds: number, limit: number]> = {
  'three core modules': [
    'use List::Util; use Data::Dumper; use POSIX; say floor(List::Util::sum(1.5, 2)), Dumper 1',
    30,
    1,
  ],
  '`use Moose`': ['package Point; use Moose; has x => (is => "ro", default => 1); say Point->new->x', 9, 2],
  '`use DateTime`': ['use DateTime; say DateTime->from_epoch(epoch => 0, time_zone => "Europe/Berlin")', 9, 2],
  '400,000 regex matches': [
    'my $n = 0; for (1 .. 400_000) { $n++ if "item $_: foo\\@example.org" =~ /(\\w+)@(\\w+)\\.org/ } say $n',
    9,
    3.5,
  ],
  'printing 50,000 lines': [printing(50_000), 15, 5],
};

/** Each language against the machine's own interpreter. */
export function languageRows(bench: Bench): Rows {
  const rows: Rows = {};
  for (const language of SAMPLES) {
    const { row, code } = language;
    const { oneLiner, loop } = OWN_TARGETS[row.name] ?? USUAL_TARGETS;
    const work = {
      'a one-liner': [code['one-liner'] ?? '', 31, oneLiner],
      'an arithmetic loop': [code.sum ?? '', 9, loop],
      ...(language === PERL ? PERL_WORK : {}),
    } satisfies typeof PERL_WORK;
    for (const [name, [source, rounds, limit]] of Object.entries(work)) {
      rows[`${row.title}: ${name}`] = (title) => bench.compare(title, { language, code: source, rounds, limit });
    }
  }
  return rows;
}
