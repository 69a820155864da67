import type { Socket } from 'node:net';
import { type Language, type Log, Refusal, type RefusalReason, type Sandbox } from '../sandbox/types.ts';
import { HEARTBEAT_MS, type Limits, SHUTTING_DOWN, TOO_MUCH_DATA } from './limits.ts';
import { replyFor } from './reply.ts';
import { decodeRequest } from './request.ts';
import { RequestReader } from './request-reader.ts';

const HANG_UP_PROBE_MS = 100;
/** Closing with input unread would reset the connection, and the client could lose its reply. */
const LINGER_MS = 1000;

/** What all connections of a server have in common. */
export interface Shared {
  readonly sandbox: Sandbox;
  readonly languages: readonly Language[] | undefined;
  readonly limits: Limits;
  readonly log: Log;
  /** Told of requests that never reach the sandbox. */
  refused(reason: RefusalReason): void;
  /** The answer to a ping. */
  healthy(): Promise<boolean>;
  heldBytes: number;
}

/** One client, from its first byte to its one reply. */
export class Connection {
  readonly #socket: Socket;
  readonly #shared: Shared;
  readonly #hungUp = new AbortController();
  /** Undefined once the request is whole or refused. */
  #reader: RequestReader | undefined;
  #answered = false;
  #extended = false;
  #heldBytes = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(socket: Socket, shared: Shared) {
    this.#socket = socket;
    this.#shared = shared;
    this.#reader = new RequestReader(shared.limits);
    const { sendMs } = shared.limits;
    this.#after(sendMs, () => this.refuse(new Refusal('invalid', `Request was not complete after ${sendMs / 1000} s`)));
    socket.on('data', (chunk: Buffer) => this.#onData(chunk));
    socket.on('end', () => this.#onEnd());
    socket.on('error', () => socket.destroy());
    socket.on('close', () => this.#onClose());
  }

  refuse(refusal: Refusal): void {
    this.#shared.refused(refusal.reason);
    this.#sendRefusal(refusal);
  }

  /** Refuses a client that is still sending. One whose request is whole keeps its turn. */
  stopWaiting(): void {
    if (this.#reader) this.refuse(new Refusal('unavailable', SHUTTING_DOWN));
  }

  #onData(chunk: Buffer): void {
    if (!this.#reader) return;
    this.#heldBytes += chunk.length;
    this.#shared.heldBytes += chunk.length;
    try {
      if (this.#shared.heldBytes > this.#shared.limits.heldBytes) throw new Refusal('busy', TOO_MUCH_DATA);
      const message = this.#reader.push(chunk);
      if (message) this.#answer(message as Record<string, unknown>);
    } catch (error) {
      if (error instanceof Refusal) this.refuse(error);
      else this.#fail(error);
    }
  }

  #answer(message: Record<string, unknown>): void {
    const { sandbox, languages } = this.#shared;
    this.#reader = undefined;
    this.#extended = Boolean(message.extended);
    clearTimeout(this.#timer);
    if (this.#extended) this.#sendSpaces(HEARTBEAT_MS);

    let reply: Promise<object>;
    if (message.ping) {
      reply = this.#shared.healthy().then((healthy) => ({ healthy }));
    } else {
      const { request, owner, where = this.#socket.remoteAddress ?? 'socket' } = decodeRequest(message, languages);
      reply = sandbox
        .evaluate(request, { owner, where, signal: this.#hungUp.signal })
        .then((evaluation) => replyFor(evaluation, this.#extended));
    }
    reply.then((body) => this.#send(body)).catch((error: unknown) => this.#fail(error));
  }

  #fail(error: unknown): void {
    if (this.#hungUp.signal.aborted) return;
    if (error instanceof Refusal) {
      this.#sendRefusal(error);
    } else {
      this.#shared.log.error({ err: error }, 'a request failed');
      this.#send({ error: 'Internal error' });
    }
  }

  #onEnd(): void {
    if (this.#reader?.started) {
      this.refuse(new Refusal('invalid', 'Request is not valid JSON: it ends too soon'));
    } else if (this.#reader) {
      // Not counted as a refusal: it is how a balancer checks that we are up.
      this.#send({ error: 'JSON data must be a hash' });
    } else if (!this.#answered) {
      // A client that has only finished sending looks just like one that is gone, until a write fails.
      this.#sendSpaces(HANG_UP_PROBE_MS);
    }
  }

  #onClose(): void {
    clearTimeout(this.#timer);
    this.#release();
    if (!this.#answered) this.#hungUp.abort();
  }

  /** JSON allows white space before the reply. */
  #sendSpaces(intervalMs: number): void {
    this.#after(intervalMs, () => {
      this.#socket.write(' ');
      this.#sendSpaces(intervalMs);
    });
  }

  #sendRefusal({ message, reason }: Refusal): void {
    this.#send(this.#extended ? { error: message, reason } : { error: message });
  }

  #send(reply: object): void {
    const socket = this.#socket;
    if (socket.destroyed) return;
    const line = `${JSON.stringify(reply)}\n`;
    this.#answered = true;
    this.#release();
    this.#after(this.#shared.limits.receiveMs, () => socket.destroy());
    socket.end(line, () => {
      if (!socket.destroyed) this.#after(LINGER_MS, () => socket.destroy());
    });
  }

  #release(): void {
    this.#reader = undefined;
    this.#shared.heldBytes -= this.#heldBytes;
    this.#heldBytes = 0;
  }

  /** A connection waits for one thing at a time, so this replaces the last timer. */
  #after(ms: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, ms);
  }
}
