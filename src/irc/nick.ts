import type { Message } from 'irc-framework';
import { Backoff } from './backoff.ts';
import { NickVariants } from './nick-variants.ts';
import type { Log, Server } from './types.ts';

const CHECK_INTERVAL_MS = 15_000;

export interface NickOptions {
  wanted: string;
  server: Server;
  log: Log;
  /** Called when no variant is accepted either. */
  giveUp(reason: string): void;
}

/** Gets a nick to register with, and takes the wanted one back when it is free. */
export class NickKeeper {
  readonly #options: NickOptions;
  /** Services rename whoever has not logged in for a nick: taking it straight back would be a fight. */
  readonly #truce = new Backoff(60_000, 3_600_000);
  readonly #variants: NickVariants;
  #current: string;
  #registered = false;
  #toldOfBlock = false;
  #watching = false;
  #asking = false;
  #cancelTimer = (): void => {};

  constructor(options: NickOptions) {
    this.#options = options;
    this.#variants = new NickVariants(options.wanted);
    this.#current = options.wanted;
  }

  get current(): string {
    return this.#current;
  }

  /** Starts to look out for the wanted nick, unless we have it. Needs the server's ISUPPORT. */
  watch(): void {
    const { server } = this.#options;
    if (this.#isWanted(this.#current)) return;
    this.#watching = true;
    if (server.supports('MONITOR') !== undefined) server.send(`MONITOR + ${this.#wanted}`);
    this.#checkLater();
  }

  /** Returns whether the message is a refusal that has been dealt with. */
  handle({ command, nick, params }: Message): boolean {
    const [first = '', second = ''] = params;
    switch (command) {
      case '001':
        this.#registered = true;
        this.#current = first || this.#current;
        break;
      case '432': // ERR_ERRONEUSNICKNAME
      case '433': // ERR_NICKNAMEINUSE
      case '436': // ERR_NICKCOLLISION
      case '437': // ERR_UNAVAILRESOURCE
        this.#asking = false;
        if (this.#registered) break;
        this.#tryVariant(params.at(-1) ?? command, command === '432');
        return true;
      case '435': // ERR_BANNICKCHANGE
        this.#blocked(params);
        return true;
      case 'NICK':
        if (this.#options.server.same(nick, this.#current)) this.#renamed(first || this.#current);
        else if (this.#isWanted(nick) && !this.#isWanted(first)) this.#claim();
        break;
      case 'QUIT':
        if (this.#isWanted(nick)) this.#claim();
        break;
      case '731': // RPL_MONOFFLINE
        if (second.split(',').some((free) => this.#isWanted(free))) this.#claim();
        break;
      case '303': // RPL_ISON
        if (!second.split(' ').some((taken) => this.#isWanted(taken))) this.#claim();
        break;
    }
    return false;
  }

  /** Some servers shorten a long nick without a word. */
  get #wanted(): string {
    const { wanted, server } = this.#options;
    return wanted.slice(0, Number(server.supports('NICKLEN')) || undefined);
  }

  #isWanted(nick: string): boolean {
    return this.#options.server.same(nick, this.#wanted);
  }

  /** We ask again at each check, but say so only once. */
  #blocked(params: string[]): void {
    this.#asking = false;
    if (this.#toldOfBlock) return;
    this.#toldOfBlock = true;
    const [channel = 'a channel'] = params.slice(2, -1);
    const cause = `we are banned or quieted in ${channel} (${params.at(-1)})`;
    this.#options.log.warn({ numeric: '435' }, `cannot take the nick ${this.#wanted} back while ${cause}`);
  }

  #tryVariant(cause: string, mayBeTooLong: boolean): void {
    const { wanted, server, log, giveUp } = this.#options;
    if (mayBeTooLong) this.#variants.shorterThan(this.#current, cause);
    const next = this.#variants.next();
    if (next === undefined) {
      giveUp(`the server takes neither ${wanted} nor a variant of it (${cause}): check IRC_NICK`);
      return;
    }
    log.warn({}, `cannot use the nick ${this.#current} (${cause}); trying ${next}`);
    this.#current = next;
    server.send(`NICK ${next}`);
  }

  #renamed(nick: string): void {
    const { server, log } = this.#options;
    this.#current = nick;
    this.#watching = this.#asking = this.#toldOfBlock = false;
    this.#cancelTimer();
    if (this.#isWanted(nick)) {
      log.info({}, `took the nick ${nick} back`);
    } else {
      log.warn({}, `the server renamed us to ${nick}; a registered nick needs a login, through SASL or NickServ`);
      this.#cancelTimer = server.after(this.#truce.next(), () => this.watch());
    }
  }

  /** One request at a time: QUIT, MONITOR and ISON may all report the same leaving. */
  #claim(): void {
    if (!this.#watching || this.#asking) return;
    this.#asking = true;
    this.#options.server.send(`NICK ${this.#wanted}`);
  }

  #checkLater(): void {
    const { server } = this.#options;
    this.#cancelTimer();
    this.#cancelTimer = server.after(CHECK_INTERVAL_MS, () => {
      this.#asking = false;
      server.send(`ISON ${this.#wanted}`);
      this.#checkLater();
    });
  }
}
