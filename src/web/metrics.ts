import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { type Evaluation, type Language, type PoolStats, REFUSAL_REASONS, STATUSES } from '../sandbox/types.ts';

export interface Metrics {
  readonly contentType: string;
  evaluated(language: Language, evaluation: Evaluation): void;
  /** The reason becomes a label, so it is one of a few fixed words. */
  refused(reason: string): void;
  reconnected(): void;
  render(): Promise<string>;
}

export type Load = Pick<PoolStats, 'queued' | 'running' | 'restarts'>;

/** The bot turns these down itself. */
const CHAT_REFUSALS = ['rate-limit', 'loop'];

const DURATION_BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

export function createMetrics(load: () => Load, languages: readonly Language[]): Metrics {
  const registry = new Registry();
  const named = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
    name: `sandcamel_${name}`,
    help,
    registers: [registry],
  });

  const evaluations = new Counter({
    ...named('evaluations_total', 'Snippets run.'),
    labelNames: ['language', 'status'],
  });
  const durations = new Histogram({
    ...named('evaluation_duration_seconds', "Snippets' own run time, without waiting."),
    labelNames: ['language'],
    buckets: DURATION_BUCKETS,
  });
  const refusals = new Counter({ ...named('refusals_total', 'Requests that were not run.'), labelNames: ['reason'] });
  const reconnections = new Counter(named('irc_reconnections_total', 'Connections to IRC made again.'));
  const restarts = new Counter(named('worker_restarts_total', 'Workers started in place of one that ended.'));
  const queued = new Gauge(named('queue_depth', 'Snippets waiting for a worker.'));
  const running = new Gauge(named('evaluations_running', 'Snippets running now.'));
  const resident = new Gauge({
    name: 'process_resident_memory_bytes',
    help: 'Resident memory of the main process, without its workers.',
    registers: [registry],
  });

  // Prometheus sees no increase in a series that first appears at 1.
  for (const language of languages) {
    for (const status of STATUSES) evaluations.inc({ language, status }, 0);
    durations.zero({ language });
  }
  for (const reason of [...REFUSAL_REASONS, ...CHAT_REFUSALS]) refusals.inc({ reason }, 0);

  return {
    contentType: registry.contentType,
    evaluated(language: Language, { status, realTimeMs }: Evaluation): void {
      evaluations.inc({ language, status });
      durations.observe({ language }, realTimeMs / 1000);
    },
    refused: (reason: string): void => refusals.inc({ reason }),
    reconnected: (): void => reconnections.inc(),
    // Read when asked for: prom-client's default metrics would keep a timer going in an idle process.
    render(): Promise<string> {
      const now = load();
      queued.set(now.queued);
      running.set(now.running);
      restarts.reset();
      restarts.inc(now.restarts);
      resident.set(process.memoryUsage.rss());
      return registry.metrics();
    },
  };
}
