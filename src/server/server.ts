import { createServer, type Server, type Socket } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { type Language, type Log, Refusal, type RefusalReason, type Sandbox } from '../sandbox/types.ts';
import { Connection, type Shared } from './connection.ts';
import { LIMITS, type Limits, TOO_MANY_CONNECTIONS } from './limits.ts';

/** How long a client that has connected may go on sending once the server is closing. */
const CLOSING_GRACE_MS = 1000;
/** A ping this recent means that a balancer is watching. */
const WATCHED_MS = 10_000;

export interface EvalServerOptions {
  sandbox: Sandbox;
  /** Those on offer, if not all are. */
  languages?: readonly Language[];
  log: Log;
  /** Told of requests that never reach the sandbox. */
  refused?(reason: RefusalReason): void;
  limits?: Partial<Limits>;
}

export interface EvalServer {
  /** Not yet listening. */
  listener: Server;
  /** Stops listening, and resolves when every client has its reply. It leaves the sandbox open. */
  close(): Promise<void>;
}

export function createEvalServer({
  sandbox,
  languages,
  log,
  refused = (): void => {},
  ...options
}: EvalServerOptions): EvalServer {
  const limits = { ...LIMITS, ...options.limits };
  const shared: Shared = { sandbox, languages, log, limits, refused, healthy, heldBytes: 0 };
  const admitted = new Set<Connection>();
  let arrivals = 0;
  let pingedAt = -Infinity;
  let closing = false;

  async function healthy(): Promise<boolean> {
    pingedAt = performance.now();
    return !closing && sandbox.healthy();
  }

  const listener = createServer({ allowHalfOpen: true, noDelay: true }, (socket: Socket) => {
    arrivals++;
    const connection = new Connection(socket, shared);
    if (admitted.size >= limits.connections) {
      connection.refuse(new Refusal('busy', TOO_MANY_CONNECTIONS));
      return;
    }
    admitted.add(connection);
    socket.on('close', () => admitted.delete(connection));
  });
  // A refusal takes a descriptor too, so far past the limit there is none.
  listener.maxConnections = limits.connections * 4;
  listener.on('drop', () => refused('busy'));

  /** Closing resets the connections that the kernel has accepted and we have not yet. */
  async function acceptBacklog(): Promise<void> {
    await nextTurn();
    for (let turn = 0, seen = -1; seen !== arrivals && turn < limits.connections; turn++) {
      seen = arrivals;
      await nextTurn();
    }
  }

  async function close(): Promise<void> {
    closing = true;
    // A connection that arrives just as the listener closes is lost, so a balancer gets time to look elsewhere first.
    if (performance.now() - pingedAt < WATCHED_MS) await sleep(limits.noticeMs);
    await acceptBacklog();
    const grace = setTimeout(() => {
      for (const connection of admitted) connection.stopWaiting();
    }, CLOSING_GRACE_MS);
    await new Promise((resolve) => listener.close(resolve));
    clearTimeout(grace);
  }

  return { listener, close };
}
