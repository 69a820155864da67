import type { Server } from 'node:net';
import { offeredLanguages } from '../config/language-settings.ts';
import { createEvalServer } from '../server/server.ts';
import type { CommandContext } from './context.ts';
import { listen } from './listen.ts';
import { startServices } from './services.ts';

function isBeyondLoopback(listener: Server): boolean {
  const bound = listener.address();
  return typeof bound === 'object' && !/^(::1$|(::ffff:)?127\.)/.test(bound?.address ?? '');
}

/** The handlers stay: a second signal, as from a wrapper that passes one on, must not cut the draining short. */
function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
}

export async function run(context: CommandContext): Promise<number> {
  const { log, invocation } = context;
  const stopped = stopSignal();
  // A bot and its server may share one env file; these two are the bot's.
  const settings = { ...context.settings, EVAL_SERVER: undefined, PASTE_LISTEN: undefined };
  let draining = false;
  const services = await startServices({ settings, log, invocation }, { isDraining: () => draining });
  try {
    const languages = offeredLanguages(settings).map(({ name }) => name);
    const server = createEvalServer({ sandbox: services.sandbox, languages, log, refused: services.metrics.refused });
    await listen(server.listener, 'EVAL_SERVER_LISTEN', context);
    const address = settings.EVAL_SERVER_LISTEN;
    log.info({ address, workers: settings.EVAL_WORKERS }, 'the evaluation server is listening');
    if (isBeyondLoopback(server.listener)) {
      log.warn({ address }, 'listening beyond loopback with no authentication: whoever can reach it can run snippets');
    }

    log.info({ signal: await stopped }, 'finishing the accepted requests, then stopping');
    draining = true;
    await server.close();
    return 0;
  } finally {
    await services.close();
  }
}
