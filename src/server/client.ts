import type { NetConnectOpts } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod/mini';
import {
  ATTEMPTS,
  type EvaluateOptions,
  type Evaluation,
  type Json,
  type Log,
  REFUSAL_REASONS,
  Refusal,
  type Request,
  type Sandbox,
  STATUSES,
} from '../sandbox/types.ts';
import { type ExchangeLimits, exchange } from './exchange.ts';
import { HEARTBEAT_MS, LIMITS, SHUTTING_DOWN, TOO_MANY_CONNECTIONS, TOO_MUCH_DATA } from './limits.ts';
import { evaluationFrom } from './reply.ts';
import { encodeRequest } from './request.ts';

const AWAY = 'the evaluation server is away: try again in a moment';
const MAX_PENDING = 256;
const MAX_REFUSAL_LENGTH = 300;
/** A snippet changes nothing outside itself, so it is safe to send again. Behind a balancer it finds another server. */
const MAX_TRIES = 2;
/** A dying server still accepts connections for a moment after it has dropped ours. */
const RETRY_PAUSE_MS = 500;

const EVALUATION_LIMITS: ExchangeLimits = {
  silenceMs: 10 * HEARTBEAT_MS,
  totalMs: 3_600_000,
  replyBytes: 256 * 1024 * 1024,
};
const PING_LIMITS: ExchangeLimits = { silenceMs: 3000, totalMs: 3000, replyBytes: 1024 };

const amount = z.number().check(z.nonnegative());
const evaluationReply = z.object({
  // It came out of JSON.parse, so there is no need to walk it.
  result: z.custom<Json>((value) => value !== undefined),
  stdout: z.string(),
  stderr: z.string(),
  output: z.string(),
  real_time: amount,
  user_time: amount,
  sys_time: amount,
  memory: amount,
  status: z.enum(STATUSES),
  value: z.nullable(z.string()),
  message: z.nullable(z.string()),
  exit_code: z.int(),
  attempted: z.optional(z.array(z.enum(ATTEMPTS))),
});
const refusalReply = z.strictObject({ error: z.string(), reason: z.optional(z.enum(REFUSAL_REASONS)) });
const healthyReply = z.object({ healthy: z.literal(true) });

/** Throws a `Refusal` for the server's refusal, and another error for what is no reply of ours. */
function decodeReply(reply: unknown): Evaluation {
  const evaluation = z.safeParse(evaluationReply, reply).data;
  if (evaluation) return evaluationFrom(evaluation);
  const refusal = z.safeParse(refusalReply, reply).data;
  if (!refusal) throw new Error('the reply is not that of a sandcamel server');
  const busy = refusal.error === TOO_MANY_CONNECTIONS || refusal.error === TOO_MUCH_DATA;
  const line = refusal.error.slice(0, MAX_REFUSAL_LENGTH).replace(/\p{Cc}/gu, ' ');
  throw new Refusal(refusal.reason ?? (busy ? 'busy' : 'unavailable'), line);
}

function worthAnotherTry(error: unknown): boolean {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ECONNRESET' || code === 'EPIPE' || message === SHUTTING_DOWN;
}

export interface ClientOptions {
  log: Log;
  limits?: Partial<ExchangeLimits>;
}

/** A sandbox that evaluates on a server. Each request has its own connection, so there is nothing to re-establish. */
export function connectSandbox(address: NetConnectOpts, { log, ...options }: ClientOptions): Sandbox {
  const limits = { ...EVALUATION_LIMITS, ...options.limits };
  const pending = new Set<Promise<Evaluation>>();
  let closed = false;

  async function send(payload: string, signal: AbortSignal | undefined): Promise<Evaluation> {
    for (let attempt = 1; ; attempt++) {
      if (attempt > 1) await sleep(RETRY_PAUSE_MS);
      try {
        return decodeReply(await exchange(address, payload, limits, signal));
      } catch (error) {
        signal?.throwIfAborted();
        if (attempt < MAX_TRIES && worthAnotherTry(error)) continue;
        if (error instanceof Refusal) throw error;
        log.warn({ ...address, cause: (error as Error).message }, 'no answer from EVAL_SERVER');
        throw new Refusal('unavailable', AWAY);
      }
    }
  }

  return {
    async evaluate(request: Request, options: EvaluateOptions = {}): Promise<Evaluation> {
      if (closed) throw new Refusal('unavailable', 'shutting down: try again in a moment');
      if (pending.size >= MAX_PENDING)
        throw new Refusal('busy', 'too many snippets are waiting: try again in a moment');
      const payload = JSON.stringify(encodeRequest(request, options));
      if (Buffer.byteLength(payload) > LIMITS.requestBytes) throw new Refusal('too-large', 'the request is too large');
      const evaluation = send(payload, options.signal);
      pending.add(evaluation);
      return evaluation.finally(() => pending.delete(evaluation));
    },

    async healthy(): Promise<boolean> {
      if (closed) return false;
      const reply = await exchange(address, '{"ping":true}', PING_LIMITS).catch(() => null);
      return z.safeParse(healthyReply, reply).success;
    },

    async close(): Promise<void> {
      closed = true;
      await Promise.allSettled(pending);
    },
  };
}
