import { availableParallelism, cpus } from 'node:os';
import { Bench } from './bench/bench.ts';
import { languageRows } from './bench/languages.ts';
import { restRows } from './bench/rest.ts';
import { serviceRows } from './bench/service.ts';
import { sweepRows } from './bench/sweep/index.ts';
import { Server } from './load/server.ts';

const only = new RegExp(process.argv[2] ?? '');
const server = await Server.start({ EVAL_WORKERS: '2', EVAL_OUTPUT_KB: '8192', PERL_LIB_DIRS: 'auto' });
const bench = new Bench(server);
const rows = { ...languageRows(bench), ...sweepRows(bench), ...serviceRows(bench), ...restRows(bench) };

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const [work, run] of Object.entries(rows)) if (only.test(work)) await run(work);
await server.stop();
process.exitCode = bench.missed > 0 ? 1 : 0;
