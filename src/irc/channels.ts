import type { Message } from 'irc-framework';
import { Backoff } from './backoff.ts';
import { type ChannelList, MAX_CHANNELS, type WantedChannel } from './channel-list.ts';
import { isOneLine } from './outgoing.ts';
import type { Channel, Log, Server } from './types.ts';

const REJOIN_PAUSE_MS = 5000;
/** A second kick within this time means that we are not wanted. */
const KICK_MEMORY_MS = 10 * 60_000;
const FIRST_RETRY_MS = 10_000;
const LAST_RETRY_MS = 10 * 60_000;
const CHANNELS_PER_JOIN = 10;

/** By numeric. Any other error about a channel that we wait for is logged in the server's words alone. */
const REFUSALS: Readonly<Record<string, string>> = {
  '405': 'we are in too many channels',
  '470': 'it forwards to another channel',
  '471': 'it is full',
  '473': 'it is invite-only',
  '474': 'we are banned',
  '475': 'its key in IRC_CHANNELS is wrong or missing',
  '477': 'it needs an account: set IRC_SASL_ACCOUNT and IRC_SASL_PASSWORD',
};

/** Keys pair up with channels from the left, so channels that have one must come first. */
function joinLine(channels: readonly Channel[]): string {
  const keyed = channels.filter(({ key }) => key);
  const names = [...keyed, ...channels.filter(({ key }) => !key)].map(({ name }) => name);
  return `JOIN ${names.join(',')} ${keyed.map(({ key }) => key).join(',')}`.trimEnd();
}

export interface ChannelOptions {
  wanted: ChannelList;
  server: Server;
  log: Log;
  isSelf(nick: string): boolean;
  onLeft?(channel: string): void;
}

/** Keeps one connection in the wanted channels. */
export class ChannelKeeper {
  readonly #options: ChannelOptions;
  readonly #retries = new Map<WantedChannel, { backoff: Backoff; cancel(): void }>();
  /** Also holds channels that the server or a bouncer put us in. `since` is by `performance.now`. */
  #joined: { name: string; since: number }[] = [];

  constructor(options: ChannelOptions) {
    this.#options = options;
  }

  get count(): number {
    return this.#joined.length;
  }

  /** Undefined when we are not in the channel. */
  joinedAt(name: string): number | undefined {
    return this.#joined.find((channel) => this.#options.server.same(channel.name, name))?.since;
  }

  joinAll(): void {
    this.join(this.#options.wanted.all.filter(({ stayOut }) => !stayOut));
  }

  /** Asks again and again, ever more slowly, until we are let in. */
  join(channels: readonly WantedChannel[]): void {
    const { server } = this.#options;
    let batch: WantedChannel[] = [];
    for (const channel of channels.filter(({ name }) => this.joinedAt(name) === undefined)) {
      if (batch.length === CHANNELS_PER_JOIN || (batch.length > 0 && !isOneLine(joinLine([...batch, channel])))) {
        server.send(joinLine(batch));
        batch = [];
      }
      batch.push(channel);
      this.#joinLater(channel);
    }
    if (batch.length > 0) server.send(joinLine(batch));
  }

  handle({ command, nick, params }: Message): void {
    const { isSelf } = this.#options;
    const [first = '', second = '', third = ''] = params;
    if (command === 'JOIN' && isSelf(nick)) this.#entered(first);
    else if (command === 'KICK' && isSelf(second)) this.#removed(first, `kicked from ${first} by ${nick} (${third})`);
    else if (command === 'PART' && isSelf(nick)) this.#removed(first, `left ${first}${second && ` (${second})`}`);
    else if (command === 'INVITE' && isSelf(first)) this.#invited(second, nick);
    else if (/^[459]\d\d$/.test(command)) this.#refused(second, command, params.at(-1) ?? '');
  }

  #entered(name: string): void {
    if (this.joinedAt(name) !== undefined || this.#joined.length >= 2 * MAX_CHANNELS) return;
    this.#joined.push({ name, since: performance.now() });
    const channel = this.#options.wanted.find(name);
    if (channel) this.#stopRetrying(channel);
    this.#options.log.info({ channel: name }, `joined ${name}`);
  }

  #removed(name: string, event: string): void {
    const { wanted, server, log } = this.#options;
    this.#joined = this.#joined.filter((channel) => !server.same(channel.name, name));
    this.#options.onLeft?.(name);
    const channel = wanted.find(name);
    if (!channel) {
      log.info({ channel: name }, event);
    } else if (channel.kickedAt !== undefined && Date.now() - channel.kickedAt < KICK_MEMORY_MS) {
      channel.stayOut = true;
      log.warn(
        { channel: name },
        `${event}, for the second time: staying out until invited, told to join or restarted`,
      );
    } else {
      channel.kickedAt = Date.now();
      log.warn({ channel: name }, `${event}: rejoining in ${REJOIN_PAUSE_MS / 1000} s`);
      this.#joinLater(channel, REJOIN_PAUSE_MS);
    }
  }

  #invited(name: string, by: string): void {
    const { wanted, log } = this.#options;
    const channel = wanted.find(name);
    log.info({ channel: name }, `invited to ${name} by ${by}${channel ? '' : ', but it is not in IRC_CHANNELS'}`);
    if (!channel) return;
    channel.stayOut = false;
    this.join([channel]);
  }

  #refused(name: string, numeric: string, text: string): void {
    const { wanted, log } = this.#options;
    const channel = wanted.find(name);
    if (this.joinedAt(name) !== undefined) {
      log.warn({ channel: name, numeric }, `the server refused a line for ${name} (${text})`);
    } else if (channel && this.#retries.has(channel)) {
      const cause = REFUSALS[numeric] ?? 'the server refuses';
      log.warn({ channel: name, numeric }, `cannot join ${name}: ${cause} (${text}); trying again later`);
    }
  }

  #joinLater(channel: WantedChannel, delayMs?: number): void {
    const { wanted, server } = this.#options;
    const backoff = this.#retries.get(channel)?.backoff ?? new Backoff(FIRST_RETRY_MS, LAST_RETRY_MS);
    this.#stopRetrying(channel);
    const cancel = server.after(delayMs ?? backoff.next(), () => {
      if (wanted.find(channel.name) === channel) this.join([channel]);
      else this.#stopRetrying(channel);
    });
    this.#retries.set(channel, { backoff, cancel });
  }

  #stopRetrying(channel: WantedChannel): void {
    this.#retries.get(channel)?.cancel();
    this.#retries.delete(channel);
  }
}
