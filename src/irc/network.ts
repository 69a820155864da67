import { setTimeout as sleep } from 'node:timers/promises';
import type { Network, Responder } from '../bot/types.ts';
import { Backoff } from './backoff.ts';
import { foldCase } from './casemapping.ts';
import { ChannelList } from './channel-list.ts';
import { exposedSecrets } from './login.ts';
import { intervalAfter } from './pace.ts';
import { Session } from './session.ts';
import { describeError } from './socket.ts';
import type { IrcOptions } from './types.ts';

const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 5 * 60_000;
/** A connection that lasted this long, or answered someone, was a good one: the next retry is a quick one again. */
const STABLE_MS = 30_000;

/** The bot's presence on an IRC network: one connection after another, until it is stopped. */
export class IrcNetwork implements Network {
  readonly #options: IrcOptions;
  readonly #channels: ChannelList;
  readonly #stopping = new AbortController();
  /** The latest one, which still knows the server's CASEMAPPING after it has closed. */
  #session: Session | undefined;
  #connected = false;
  #registrations = 0;
  #sendIntervalMs: number;

  constructor(options: IrcOptions) {
    this.#options = options;
    this.#sendIntervalMs = options.sendIntervalMs;
    this.#channels = new ChannelList(options.channels, (one, other) => this.fold(one) === this.fold(other));
  }

  /** Resolves after `stop`, once we have left. */
  async run(respond: Responder, onReconnected?: () => void): Promise<void> {
    const { log } = this.#options;
    const { signal } = this.#stopping;
    for (const setting of exposedSecrets(this.#options)) {
      log.warn({}, `${setting} will cross the network unencrypted, without TLS: set IRC_TLS=true`);
    }
    log.info({}, `connecting to ${this.#server}`);
    const backoff = new Backoff(FIRST_RETRY_MS, LAST_RETRY_MS);
    while (!signal.aborted) {
      const { reason, wasOnline, wasGood } = await this.#connectOnce(respond, onReconnected);
      if (signal.aborted) return;
      if (wasGood) backoff.reset();
      const retryMs = backoff.next();
      const event = `${wasOnline ? 'disconnected from' : 'cannot connect to'} ${this.#address}`;
      log.warn({ retryMs }, `${event}: ${reason}; trying again in ${Math.round(retryMs / 1000)} s`);
      if (wasOnline) this.#adjustPace(reason);
      await sleep(retryMs, undefined, { signal }).catch(() => {});
    }
  }

  /** Answers the commands that have come in, then quits. */
  stop(): void {
    if (this.#stopping.signal.aborted) return;
    this.#stopping.abort();
    void this.#session?.leave();
  }

  isConnected(): boolean {
    return this.#connected;
  }

  nick(): string {
    return this.#session?.nick ?? this.#options.nick;
  }

  fold(name: string): string {
    return this.#session?.fold(name) ?? foldCase(name);
  }

  hasMember(channel: string | null, nick: string): boolean {
    return this.#connected && this.#session?.hasMember(channel, nick) === true;
  }

  join(name: string, key?: string): string | null {
    const channel = this.#channels.add(name, key);
    if (typeof channel === 'string') return channel;
    this.#session?.join(channel);
    return null;
  }

  part(name: string): string | null {
    if (!this.#channels.remove(name) && !this.#session?.isJoined(name)) return 'I am not in that channel';
    this.#session?.part(name);
    return null;
  }

  describe(): string {
    if (!this.#connected || !this.#session) return `not connected to ${this.#address}`;
    const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
    const channels = count(this.#session.channelCount, 'channel');
    return `on ${this.#server}, ${channels}, ${count(this.#registrations - 1, 'reconnection')}`;
  }

  get #address(): string {
    const { host, port } = this.#options.endpoint;
    return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
  }

  get #server(): string {
    return `${this.#address} (${this.#options.endpoint.tls ? 'TLS' : 'no TLS'})`;
  }

  #adjustPace(reason: string): void {
    const intervalMs = intervalAfter(reason, this.#sendIntervalMs);
    if (intervalMs === this.#sendIntervalMs) return;
    this.#sendIntervalMs = intervalMs;
    const advice = 'raise IRC_SEND_INTERVAL_MS to keep that after a restart';
    this.#options.log.warn(
      { intervalMs },
      `we sent too fast, so slowing down to a line per ${intervalMs} ms: ${advice}`,
    );
  }

  async #connectOnce(
    respond: Responder,
    onReconnected?: () => void,
  ): Promise<{ reason: string; wasOnline: boolean; wasGood: boolean }> {
    const { log, sasl } = this.#options;
    const onRegistered = (): void => {
      this.#connected = true;
      log.info({}, `connected to ${this.#address} as ${this.nick()}${sasl ? `, with SASL ${sasl.mechanism}` : ''}`);
      if (++this.#registrations > 1) onReconnected?.();
    };
    try {
      const options = { ...this.#options, sendIntervalMs: this.#sendIntervalMs };
      const session = new Session(options, this.#channels, respond, onRegistered);
      this.#session = session;
      const reason = await session.closed;
      return { reason, wasOnline: this.#connected, wasGood: session.hasAnswered || session.onlineMs >= STABLE_MS };
    } catch (error) {
      return { reason: describeError(error), wasOnline: false, wasGood: false };
    } finally {
      this.#connected = false;
    }
  }
}
