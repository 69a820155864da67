import { interleave, newProcess, quantile, type Run } from '../load/measure.ts';
import type { Samples } from '../load/samples.ts';
import { MACHINE_NODE, type Server } from '../load/server.ts';

/** Start-up is the time of a one-liner that does next to nothing. */
const START_UP_ROUNDS = 15;
/** Below this share of a run, what is left without start-up is mostly noise. */
const LEAST_SHARE_OF_WORK = 0.5;

export interface Comparison {
  language: Samples;
  code: string;
  rounds: number;
  /** The highest ratio that meets the target, if there is one. */
  limit?: number;
}

export type Rows = Record<string, (work: string) => Promise<void>>;

export const median = (samples: readonly number[]): number => quantile(samples, 0.5);

/** What each row of the benchmark measures with, and prints through. */
export class Bench {
  readonly server: Server;
  readonly #startUps = new Map<Samples, number[]>();
  #heading = '';
  missed = 0;

  constructor(server: Server) {
    this.server = server;
  }

  ours({ row }: Samples, code: string): Run {
    return async () => (await this.server.ask(row.name, code)).stdout;
  }

  native({ code: { native = '' } }: Samples, code: string): Run {
    const [program = '', ...switches] = native.split(' ');
    return newProcess(program === 'node' ? MACHINE_NODE : program, ...switches, code);
  }

  /** Times a snippet here and in the machine's own interpreter. */
  async compare(work: string, { language, code, rounds, limit }: Comparison): Promise<void> {
    const both = async (count: number, source: string): Promise<number[]> =>
      (await interleave(count, this.ours(language, source), this.native(language, source))).map(median);
    const startUp = this.#startUps.get(language) ?? (await both(START_UP_ROUNDS, language.code['one-liner'] ?? ''));
    this.#startUps.set(language, startUp);
    const [ours = 0, native = 0] = await both(rounds, code);
    const [ourWork, nativeWork] = [ours - (startUp[0] ?? 0), native - (startUp[1] ?? 0)];
    const net = nativeWork >= LEAST_SHARE_OF_WORK * native ? (ourWork / nativeWork).toFixed(2) : '';
    this.print(
      ['work', 'sandcamel, ms', 'native, ms', 'ratio', 'ratio without start-up', 'target for the ratio'],
      [work, ours.toFixed(1), native.toFixed(1), (ours / native).toFixed(2), net, this.#verdict(ours / native, limit)],
    );
  }

  /** Prints a figure that stands by itself. */
  figure(work: string, value: number, unit: string, limit: number, bound: 'most' | 'least' = 'most'): void {
    const shown = `${value.toFixed(value < 10 ? 2 : 0)} ${unit}`;
    this.print(['measure', 'result', 'target'], [work, shown, this.#verdict(value, limit, bound)]);
  }

  /** Prints a row of a Markdown table, and starts a new table when the columns change. */
  print(columns: readonly string[], cells: readonly string[]): void {
    const line = (items: readonly string[]): string => `| ${items.join(' | ')} |`;
    if (line(columns) !== this.#heading) console.log(`\n${line(columns)}\n${line(columns.map(() => '---'))}`);
    this.#heading = line(columns);
    console.log(line(cells));
  }

  #verdict(value: number, limit: number | undefined, bound: 'most' | 'least' = 'most'): string {
    if (limit === undefined) return '';
    const met = bound === 'most' ? value <= limit : value >= limit;
    if (!met) this.missed++;
    return `at ${bound} ${limit}${met ? '' : ': MISSED'}`;
  }
}
