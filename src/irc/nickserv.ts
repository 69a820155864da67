import type { Message } from 'irc-framework';
import type { Log, Server } from './types.ts';

const NICKSERV = 'NickServ';
const ANSWER_WAIT_MS = 5000;
/** Services count failed attempts, and ban whoever makes many. */
const ATTEMPT_PAUSE_MS = 60_000;

// In the words of Atheme, Anope and OFTC's services. Not all of them send a numeric.
const ACCEPTED = /you are (now|already|successfully) (identified|recognized|logged in)|password accepted/i;
const REFUSED = /(invalid|incorrect|wrong) password|password incorrect|identify failed|(not|n't) (a )?registered/i;
const PROMPT = /nick(name)? is (registered|owned)/i;

export interface NickServOptions {
  /** Without one, we only wait for services to recognise our certificate. */
  password: string | undefined;
  /** The registered nick, which may be taken. */
  account: string;
  server: Server;
  log: Log;
  isSelf(nick: string): boolean;
  /** Called when we are identified, or have waited long enough. It may be called again after a late login. */
  proceed(): void;
}

/** Identifies one connection on a network without SASL. NickServ's words are never logged: they may quote the password. */
export class NickServLogin {
  readonly #options: NickServOptions;
  #identified = false;
  #started = false;
  #waiting = false;
  #pausing = false;
  #cancelWait = (): void => {};
  #cancelPause = (): void => {};

  constructor(options: NickServOptions) {
    this.#options = options;
  }

  /** Needs the server's ISUPPORT. */
  start(): void {
    const { password, server, proceed } = this.#options;
    this.#started = true;
    if (this.#identified) {
      proceed();
      return;
    }
    this.#waiting = true;
    const advice = password ? 'services may be down' : 'check that the account lists IRC_CLIENT_CERT_FILE';
    this.#cancelWait = server.after(ANSWER_WAIT_MS, () => {
      this.#giveUp(`NickServ has not identified us within ${ANSWER_WAIT_MS / 1000} s: ${advice}`);
    });
    this.#identify();
  }

  /** Returns whether the message is from NickServ or about it, and so concerns nobody else. */
  handle({ command, nick, hostname, params }: Message): boolean {
    const { server, isSelf } = this.#options;
    const [first = '', second = ''] = params;
    if (command === '900' || (command === 'MODE' && isSelf(first) && this.#marksLogin(second))) this.#accepted();
    if (/^(401|440)$/.test(command) && server.same(second, NICKSERV)) {
      this.#pausing = false;
      this.#giveUp('NickServ is not there: services may be down');
      return true;
    }
    if (!/^(NOTICE|PRIVMSG)$/.test(command) || !server.same(nick, NICKSERV)) return false;
    if (isSelf(first)) this.#hear(second, hostname);
    return true;
  }

  /** On OFTC the mode is +R, which elsewhere only keeps strangers' messages away. */
  #marksLogin(modes: string): boolean {
    return (this.#isOftc ? /\+[^-]*R/ : /\+[^-]*r/).test(modes);
  }

  get #isOftc(): boolean {
    return this.#options.server.supports('NETWORK')?.toUpperCase() === 'OFTC';
  }

  #hear(text: string, host: string): void {
    if (ACCEPTED.test(text)) {
      this.#accepted();
    } else if (REFUSED.test(text)) {
      this.#giveUp('NickServ refused the login: check IRC_NICKSERV_PASSWORD, and that IRC_NICK is registered');
    } else if (PROMPT.test(text) && this.#started && /service/i.test(host)) {
      // Services that return ask again. While they are away, a person who has taken their nick must not be told.
      this.#identified = false;
      this.#identify();
    }
  }

  #identify(): void {
    const { password, server, isSelf } = this.#options;
    const account = this.#options.account.slice(0, Number(server.supports('NICKLEN')) || undefined);
    if (password === undefined || this.#pausing) return;
    this.#pausing = true;
    this.#cancelPause();
    this.#cancelPause = server.after(ATTEMPT_PAUSE_MS, () => {
      this.#pausing = false;
    });
    // Alone, a password with a space would be read as an account and a password.
    const needsAccount = !isSelf(account) || password.includes(' ');
    const both = this.#isOftc ? `${password} ${account}` : `${account} ${password}`;
    server.send(`PRIVMSG ${NICKSERV} :IDENTIFY ${needsAccount ? both : password}`);
  }

  #accepted(): void {
    if (this.#identified) return;
    this.#identified = true;
    this.#waiting = this.#pausing = false;
    this.#cancelWait();
    this.#options.log.info({}, 'identified to NickServ');
    if (this.#started) this.#options.proceed();
  }

  #giveUp(cause: string): void {
    this.#cancelWait();
    this.#options.log.warn({}, `${cause}; going on unidentified`);
    if (this.#waiting) this.#options.proceed();
    this.#waiting = false;
  }
}
