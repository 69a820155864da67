import type { Message } from 'irc-framework';
import { Backoff } from './backoff.ts';
import { type ChannelList, MAX_CHANNELS, type WantedChannel } from './channel-list.ts';
import { joinLines, showsAbsence, whyNotJoined } from './joining.ts';
import { isRefusal } from './refusals.ts';
import type { Log, Server } from './types.ts';

const REJOIN_PAUSE_MS = 5000;
/** A second kick within this time means that we are not wanted. */
const KICK_MEMORY_MS = 10 * 60_000;
const FIRST_RETRY_MS = 10_000;
const LAST_RETRY_MS = 10 * 60_000;
/** The JOIN of a forward follows its announcement at once, unless the other channel refuses us too. */
const FORWARD_WAIT_MS = 10_000;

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
  /** Channels that the server is about to put us in, in place of one that we asked for. */
  readonly #forwards = new Set<{ name: string }>();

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
    const missing = channels.filter(({ name }) => this.joinedAt(name) === undefined);
    for (const channel of missing) this.#joinLater(channel);
    for (const line of joinLines(missing)) this.#options.server.send(line);
  }

  /** Asks even if we seem to be in: a bouncer may have lost the channel without a word. */
  insist(channel: WantedChannel): void {
    if (this.joinedAt(channel.name) === undefined) this.#joinLater(channel);
    for (const line of joinLines([channel])) this.#options.server.send(line);
  }

  /** Returns whether the message is a refusal that has been dealt with. */
  handle(message: Message): boolean {
    const { isSelf } = this.#options;
    const { command, nick, params } = message;
    const [first = '', second = '', third = ''] = params;
    if (command === 'JOIN' && isSelf(nick)) this.#entered(first);
    else if (command === 'KICK' && isSelf(second)) this.#removed(first, `kicked from ${first} by ${nick} (${third})`);
    else if (command === 'PART' && isSelf(nick)) this.#removed(first, `left ${first}${second && ` (${second})`}`);
    else if (command === 'INVITE' && isSelf(first)) this.#invited(second, nick);
    else if (command === '470' && params.length > 3) this.#forwarded(second, third);
    return isRefusal(message) && this.#refused(second, message);
  }

  #forwarded(from: string, name: string): void {
    const { wanted, server, log } = this.#options;
    if (this.#isChosen(name) || this.#forwards.size >= MAX_CHANNELS) return;
    log.warn(
      { channel: from },
      `${from} forwards us to ${name}, which ${wanted.find(name) ? 'we stay out of' : 'is not in IRC_CHANNELS'}: leaving it`,
    );
    if (this.#drop(name)) server.send(`PART ${name}`);
    const forward = { name };
    this.#forwards.add(forward);
    server.after(FORWARD_WAIT_MS, () => this.#forwards.delete(forward));
  }

  #isChosen(name: string): boolean {
    const channel = this.#options.wanted.find(name);
    return channel !== undefined && !channel.stayOut;
  }

  /** Returns whether we were in the channel. */
  #drop(name: string): boolean {
    const { server, onLeft } = this.#options;
    if (this.joinedAt(name) === undefined) return false;
    this.#joined = this.#joined.filter((channel) => !server.same(channel.name, name));
    onLeft?.(name);
    return true;
  }

  #entered(name: string): void {
    const { server } = this.#options;
    if (!this.#isChosen(name) && [...this.#forwards].some((forward) => server.same(forward.name, name))) {
      server.send(`PART ${name}`);
      return;
    }
    if (this.joinedAt(name) !== undefined || this.#joined.length >= 2 * MAX_CHANNELS) return;
    this.#joined.push({ name, since: performance.now() });
    const channel = this.#options.wanted.find(name);
    if (channel) this.#stopRetrying(channel);
    this.#options.log.info({ channel: name }, `joined ${name}`);
  }

  #removed(name: string, event: string): void {
    const { wanted, log } = this.#options;
    const channel = wanted.find(name);
    if (!this.#drop(name) || !channel) {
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
    this.insist(channel);
  }

  #refused(name: string, message: Message): boolean {
    const { wanted, log } = this.#options;
    const channel = wanted.find(name);
    // Behind a bouncer, its failure to rejoin is the only sign that we have lost a channel.
    if (showsAbsence(message) && this.#drop(name) && channel) this.#joinLater(channel);
    if (!channel || !this.#retries.has(channel)) return false;
    const { command: numeric, params } = message;
    const cause = `${whyNotJoined(numeric)} (${params.at(-1)})`;
    log.warn({ channel: name, numeric }, `cannot join ${name}: ${cause}; trying again later`);
    return true;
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
