import type { Message } from 'irc-framework';
import type { Responder } from '../bot/types.ts';
import { foldCase } from './casemapping.ts';
import type { ChannelList, WantedChannel } from './channel-list.ts';
import { ChannelKeeper } from './channels.ts';
import { Hostmask } from './hostmask.ts';
import { Link } from './link.ts';
import { usesNickServ } from './login.ts';
import { Members } from './members.ts';
import { NickKeeper } from './nick.ts';
import { NickServLogin } from './nickserv.ts';
import { Outbox } from './outbox.ts';
import { isRefusal, logRefusal } from './refusals.ts';
import { Replies } from './replies.ts';
import { isFreshlyTyped, type Listener } from './typed.ts';
import type { IrcOptions, Log, Server } from './types.ts';

/** How long to wait for the end of the MOTD, by which time the server has said what it supports. */
const GREETING_WAIT_MS = 2000;
/** Lets the reply to an admin's command go out before we leave the channel that it was typed in. */
const PART_PAUSE_MS = 500;
const FLUSH_WAIT_MS = 10_000;

/** One connection, from its socket's opening to its closing: it wires the parts together and owns their lifetime. */
export class Session implements Server, Listener {
  /** Resolves, with the reason, when the connection has ended. */
  readonly closed: Promise<string>;
  readonly #wanted: ChannelList;
  readonly #log: Log;
  readonly #link: Link;
  readonly #outbox: Outbox;
  readonly #nick: NickKeeper;
  readonly #nickServ: NickServLogin | undefined;
  readonly #channels: ChannelKeeper;
  readonly #replies: Replies;
  readonly #hostmask = new Hostmask((nick) => this.isSelf(nick));
  readonly #members = new Members(this);
  readonly #onRegistered: () => void;
  #registeredAt: number | undefined;
  #userModes = '';
  #settled = false;
  #joining = false;
  #leaving = false;

  /** Throws when the certificate files cannot be used. */
  constructor(options: IrcOptions, wanted: ChannelList, respond: Responder, onRegistered: () => void) {
    const { log, version, sendIntervalMs } = options;
    const after = this.after.bind(this);
    const isSelf = this.isSelf.bind(this);
    this.#log = log;
    this.#wanted = wanted;
    this.#onRegistered = onRegistered;
    this.#link = new Link(
      options,
      (message) => this.#handle(message),
      () => this.#outbox.countUnpaced(),
    );
    this.#outbox = new Outbox({ intervalMs: sendIntervalMs, write: (line) => this.#link.write(line), after });
    this.#nick = new NickKeeper({
      wanted: options.nick,
      server: this,
      log,
      giveUp: (reason) => this.#link.quit(reason, 'No nick'),
    });
    const login = { password: options.nickServPassword, account: options.nick, proceed: (): void => this.#joinAll() };
    this.#nickServ = usesNickServ(options) ? new NickServLogin({ ...login, server: this, log, isSelf }) : undefined;
    const onLeft = (channel: string): void => {
      this.#members.forget(channel);
      this.#replies.left(channel);
    };
    this.#channels = new ChannelKeeper({ wanted, server: this, log, isSelf, onLeft });
    this.#replies = new Replies({
      respond,
      outbox: this.#outbox,
      version,
      log,
      after,
      fold: (name) => this.fold(name),
      isJoined: (channel) => this.isJoined(channel),
      hostmask: () => this.#hostmask.withNick(this.nick),
    });
    this.closed = this.#link.closed.finally(() => this.#replies.abort());
  }

  get nick(): string {
    return this.#nick.current;
  }

  get registered(): boolean {
    return this.#link.registered;
  }

  /** The time since the server welcomed us; 0 if it has not. */
  get onlineMs(): number {
    return this.#registeredAt === undefined ? 0 : performance.now() - this.#registeredAt;
  }

  get hasAnswered(): boolean {
    return this.#replies.hasAnswered;
  }

  get channelCount(): number {
    return this.#channels.count;
  }

  supports(token: string): string | undefined {
    const value = this.#link.network.supports(token);
    return value === undefined || typeof value === 'string' ? value : '';
  }

  fold(name: string): string {
    return foldCase(name, this.supports('UTF8MAPPING') ?? this.supports('CASEMAPPING'));
  }

  same(one: string, other: string): boolean {
    return this.fold(one) === this.fold(other);
  }

  isSelf(nick: string): boolean {
    return this.same(nick, this.nick);
  }

  isJoined(channel: string): boolean {
    return this.#channels.joinedAt(channel) !== undefined;
  }

  hasMember(channel: string | null, nick: string): boolean {
    return this.#members.has(channel, nick);
  }

  listeningMs(target: string): number | undefined {
    const since = this.isSelf(target) ? this.#registeredAt : this.#channels.joinedAt(target);
    return since === undefined ? undefined : performance.now() - since;
  }

  ageMs(serverTimeMs: number): number {
    return Date.now() - this.#link.network.timeToLocal(serverTimeMs);
  }

  send(line: string): void {
    this.#outbox.push('server', line.split(' ', 1)[0] ?? '', { line: () => line });
  }

  after(delayMs: number, action: () => void): () => void {
    return this.#link.timers.after(delayMs, action);
  }

  join(channel: WantedChannel): void {
    if (this.#joining) this.#channels.insist(channel);
  }

  part(channel: string): void {
    const line = (): string | null =>
      this.isJoined(channel) && !this.#wanted.find(channel) ? `PART ${channel}` : null;
    this.after(PART_PAUSE_MS, () => this.#outbox.push(this.fold(channel), '', { line }));
  }

  /** Takes no more commands, answers those that it has, and quits. */
  async leave(): Promise<void> {
    this.#leaving = true;
    await this.#replies.finish();
    const quit = (): void => this.#link.quit('shutting down', 'Shutting down');
    this.after(FLUSH_WAIT_MS, quit);
    this.#outbox.whenEmpty(quit);
  }

  #handle(message: Message): void {
    this.#hostmask.handle(message);
    if (this.#nickServ?.handle(message)) return;
    const explained = [this.#nick.handle(message), this.#channels.handle(message), this.#replies.follow(message)];
    if (isRefusal(message) && !explained.includes(true)) logRefusal(message, this.#log);
    this.#members.handle(message);
    switch (message.command) {
      case '001':
        this.#welcome();
        break;
      case '004': // RPL_MYINFO
        this.#userModes = message.params[3] ?? '';
        break;
      case '376': // RPL_ENDOFMOTD
      case '422': // ERR_NOMOTD
        this.#settle();
        break;
      default:
        if (!this.#leaving && isFreshlyTyped(message, this)) this.#replies.handle(message);
    }
  }

  #welcome(): void {
    if (this.#registeredAt !== undefined) return;
    this.#registeredAt = performance.now();
    this.after(GREETING_WAIT_MS, () => this.#settle());
    this.#onRegistered();
  }

  #settle(): void {
    if (this.#settled || !this.registered) return;
    this.#settled = true;
    // Servers from before the BOT token, such as ngircd, list the customary B among their user modes.
    const botMode = this.supports('BOT') || (this.#userModes.includes('B') ? 'B' : '');
    if (botMode) this.send(`MODE ${this.nick} +${botMode}`);
    if (this.#nickServ) this.#nickServ.start();
    else this.#joinAll();
    // With no JOIN to show us our hostmask, ask for it.
    if (this.#wanted.all.length === 0) this.send(`WHO ${this.nick}`);
    this.#nick.watch();
  }

  #joinAll(): void {
    this.#joining = true;
    this.#channels.joinAll();
  }
}
