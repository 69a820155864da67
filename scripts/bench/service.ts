import { interleave, newProcess, rate, requireAgreement } from '../load/measure.ts';
import { SAMPLES, type Samples } from '../load/samples.ts';
import { MACHINE_NODE, PROGRAM, Server } from '../load/server.ts';
import { type Bench, median, type Rows } from './bench.ts';
import { PERL, printing } from './languages.ts';

const ONE_LINER = PERL.code['one-liner'] ?? '';
const ON_DEMAND = SAMPLES.filter(({ row }) => !row.preload);

const ratioOf = ([ours = [], other = []]: number[][]): number => median(ours) / median(other);

async function firstAnswerMs({ row, code }: Samples): Promise<number> {
  const server = await Server.start({ EVAL_WORKERS: '1' });
  const [[ms = 0] = []] = await interleave(1, async () => (await server.ask(row.name, code['one-liner'] ?? '')).stdout);
  await server.stop();
  return ms;
}

/** How the service as a whole responds. */
export function serviceRows(bench: Bench): Rows {
  const oneLiner = bench.ours(PERL, ONE_LINER);
  const rows: Rows = {};
  for (const language of ON_DEMAND) {
    rows[`the first answer of ${language.row.title}`] = async (work) => {
      const times = [await firstAnswerMs(language), await firstAnswerMs(language), await firstAnswerMs(language)];
      bench.figure(work, median(times), 'ms', 2000);
    };
  }
  return {
    ...rows,
    async 'a Perl one-liner between snippets of other languages'(work) {
      const [between, alone]: [number[], number[]] = [[], []];
      for (const language of ON_DEMAND) {
        alone.push(...(await interleave(10, oneLiner)).flat());
        const [, times = []] = await interleave(10, bench.ours(language, language.code['one-liner'] ?? ''), oneLiner);
        between.push(...times);
      }
      bench.figure(work, ratioOf([between, alone]), 'times as long as alone', 1.5);
    },
    async 'a Perl one-liner beside an endless loop'(work) {
      const [beside, alone]: [number[], number[]] = [[], []];
      for (let round = 0; round < 2; round++) {
        alone.push(...(await interleave(25, oneLiner)).flat());
        const endless = bench.server.ask(PERL.row.name, PERL.code.loop ?? '');
        beside.push(...(await interleave(25, oneLiner)).flat());
        await endless;
      }
      bench.figure(work, ratioOf([beside, alone]), 'times as long as alone', 2);
    },
    async 'Perl one-liners back to back'(work) {
      const answers = new Set<string | undefined>();
      const [ours, native]: [number[], number[]] = [[], []];
      for (let round = 0; round < 5; round++) {
        ours.push(await rate(oneLiner, 1000, answers));
        native.push(await rate(bench.native(PERL, ONE_LINER), 1000, answers));
      }
      requireAgreement(answers);
      const title = `${work}, at ${median(ours).toFixed(0)} a second`;
      bench.figure(title, ratioOf([ours, native]), 'times the rate of `perl -E`', 0.5, 'least');
    },
    async 'printing 500,000 lines in Perl'(work) {
      const [many = []] = await interleave(5, bench.ours(PERL, printing(500_000)));
      const [few = []] = await interleave(15, bench.ours(PERL, printing(50_000)));
      bench.figure(work, ratioOf([many, few]), 'times as long as 50,000', 11);
    },
    async '`sandcamel eval 1`'(work) {
      const command = newProcess(MACHINE_NODE, PROGRAM, 'eval', '--config', '/dev/null', '1');
      const times = await interleave(15, command, newProcess(MACHINE_NODE, '-e', 'process.stdout.write("1\\n")'));
      bench.figure(work, ratioOf(times), 'times as long as `node -e`', 10);
    },
  };
}
