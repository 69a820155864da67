import type { Server } from 'node:http';
import type { Pastes } from '../bot/types.ts';
import { parseAddress } from '../config/address.ts';
import { offeredLanguages } from '../config/language-settings.ts';
import type { LocalSandbox, Sandbox } from '../sandbox/types.ts';
import { connectSandbox } from '../server/client.ts';
import { createHttpServer, type Handler } from '../web/http-server.ts';
import { createMetrics, type Load, type Metrics } from '../web/metrics.ts';
import { statusPages } from '../web/status.ts';
import type { CommandContext } from './context.ts';
import { keepHeapSmall } from './heap.ts';
import { listen } from './listen.ts';
import { observe } from './observe.ts';
import { localSandbox } from './sandbox.ts';

export interface Services {
  sandbox: Sandbox;
  pastes: Pastes | null;
  metrics: Pick<Metrics, 'reconnected' | 'refused'>;
  /** Finishes the accepted snippets, then frees everything. */
  close(): Promise<void>;
}

/** What `/healthz` asks, besides whether a snippet could run. */
export interface HealthChecks {
  isConnected?(): boolean;
  isDraining?(): boolean;
}

/** Starts what the long-running commands have in common. */
export async function startServices(context: CommandContext, checks: HealthChecks = {}): Promise<Services> {
  keepHeapSmall();
  const { settings, log } = context;
  const backend: Sandbox | LocalSandbox =
    settings.EVAL_SERVER === undefined
      ? localSandbox(context)
      : connectSandbox(parseAddress(settings.EVAL_SERVER), { log });
  const metrics = createMetrics(
    (): Load =>
      'stats' in backend ? (backend as LocalSandbox).stats() : { queued: 0, running: sandbox.pending(), restarts: 0 },
    offeredLanguages(settings).map(({ name }) => name),
  );
  // In the console a line for each snippet would come between the replies.
  const sandbox = observe(backend, {
    log,
    metrics,
    level: context.invocation.command === 'console' ? 'debug' : 'info',
  });
  const servers: Server[] = [];

  async function faults(): Promise<string[]> {
    const found: string[] = [];
    if (checks.isDraining?.()) found.push('shutting down');
    if (checks.isConnected?.() === false) found.push('not connected to IRC');
    if (!(await sandbox.healthy())) found.push('no worker can evaluate');
    return found;
  }

  async function serve(setting: 'HTTP_LISTEN' | 'PASTE_LISTEN', handle: Handler): Promise<void> {
    const server = createHttpServer(handle, log);
    await listen(server, setting, context);
    servers.push(server);
  }

  async function startPastes(): Promise<Pastes | null> {
    if (!settings.PASTE_LISTEN || !settings.PASTE_BASE_URL) return null;
    const { createPastePages } = await import('../web/paste/index.ts');
    const pages = createPastePages({ baseUrl: settings.PASTE_BASE_URL });
    await serve('PASTE_LISTEN', (request, response) => pages.handle(request, response));
    return pages;
  }

  async function close(): Promise<void> {
    await sandbox.close();
    for (const server of servers) server.close().closeAllConnections();
  }

  try {
    if (settings.HTTP_LISTEN) await serve('HTTP_LISTEN', statusPages({ metrics, faults }));
    return { sandbox, pastes: await startPastes(), metrics, close };
  } catch (error) {
    await close();
    throw error;
  }
}
