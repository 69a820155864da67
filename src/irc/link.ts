import type { Socket } from 'node:net';
import { Client, type Message, type NetworkInfo } from 'irc-framework';
import { credentials, describeSaslFailure, type LoginFailure } from './login.ts';
import { describeError, openSocket, TLS_PORT_ADVICE } from './socket.ts';
import { Timers } from './timers.ts';
import { SocketTransport } from './transport.ts';
import type { IrcOptions } from './types.ts';

/**
 * What irc-framework handles for us: the welcome, ISUPPORT, capabilities, SASL and the server's clock. It sees
 * nothing else, or it would answer CTCP unthrottled and collect batches and lists without a bound.
 */
const FOR_LIBRARY = /^(001|005|CAP|AUTHENTICATE|90[02-6]|PONG)$/;

/** A plain-text port may wait for a line and never answer our hello, and the operator should not wait minutes to hear it. */
const TLS_HANDSHAKE_MS = 10_000;
const MIN_REGISTRATION_MS = 60_000;
const MAX_PING_INTERVAL_MS = 60_000;
const QUIT_WAIT_MS = 3000;

/** One socket to the server: opened, logged in and watched for silence. It is never reused. */
export class Link {
  readonly timers = new Timers();
  /** Resolves, with the reason, once the socket has closed. */
  readonly closed: Promise<string>;
  readonly #options: IrcOptions;
  readonly #socket: Socket;
  readonly #client = new Client();
  readonly #onMessage: (message: Message) => void;
  readonly #onPing: () => void;
  #state: 'connecting' | 'registering' | 'registered' | 'quitting' = 'connecting';
  #identified = false;
  /** The first reason to end: later ones are its effects. */
  #reason: string | undefined;
  #cancelSilence = (): void => {};

  /** Throws when the certificate files cannot be used. `onPing` is told of each ping that we send. */
  constructor(options: IrcOptions, onMessage: (message: Message) => void, onPing: () => void) {
    this.#onPing = onPing;
    this.#options = options;
    this.#onMessage = onMessage;
    this.#socket = openSocket(options.endpoint);
    this.#socket.on('error', (error) => {
      this.#reason ??= this.#withPortAdvice(describeError(error), error);
    });
    this.closed = new Promise((resolve) => {
      this.#socket.once('close', () => {
        this.timers.end();
        resolve(this.#reason ?? this.#withPortAdvice('the server closed the connection'));
      });
    });
    if (options.endpoint.tls) this.#socket.once('connect', () => this.#expectHandshake());
    this.#register();
    this.#expectSignOfLife();
  }

  get network(): NetworkInfo {
    return this.#client.network;
  }

  get registered(): boolean {
    return this.#state === 'registered';
  }

  /** Sends at once, without pacing. */
  write(line: string): void {
    if (this.#state !== 'quitting') this.#client.raw(line);
  }

  /** Says goodbye and lets the server hang up, so that it first reads all that we sent. */
  quit(reason: string, farewell: string): void {
    this.#reason ??= reason;
    if (this.#state === 'connecting') this.#socket.destroy();
    this.write(`QUIT :${farewell}`);
    this.#state = 'quitting';
    this.timers.after(QUIT_WAIT_MS, () => this.#socket.destroy());
  }

  #abandon(reason: string): void {
    this.#reason ??= reason;
    this.#socket.destroy();
  }

  #register(): void {
    const { nick, username, realName, pingTimeoutMs } = this.#options;
    this.#client.on('sasl failed', (failure) => this.#failLogin(failure));
    this.#client.raw_middleware.use((_command, message) => {
      try {
        this.#receive(message);
      } catch (error) {
        this.#options.log.warn({ command: message.command, err: error }, 'skipped a line that could not be handled');
      }
    });
    this.#client.connect<{ socket: Socket }>({
      ...credentials(this.#options),
      nick,
      username,
      gecos: realName,
      enable_chghost: true,
      auto_reconnect: false,
      ping_interval: 0,
      ping_timeout: 0,
      transport: SocketTransport,
      socket: this.#socket,
    });
    this.timers.after(Math.max(pingTimeoutMs + 1, MIN_REGISTRATION_MS), () => {
      if (this.#state === 'registering') this.#abandon('the server did not complete the registration');
    });
  }

  #receive(message: Message): void {
    if (this.#state === 'quitting') return;
    if (this.#state === 'connecting') this.#state = 'registering';
    this.#expectSignOfLife();
    if (!this.#follow(message)) return;
    if (FOR_LIBRARY.test(message.command)) this.#client.command_handler.dispatch(message);
    this.#onMessage(message);
  }

  /** Follows the state of the connection itself. Returns whether the message concerns anyone else. */
  #follow({ command, params }: Message): boolean {
    const text = params.at(-1) ?? '';
    switch (command) {
      case 'PING':
        this.write(`PONG :${text}`);
        return false;
      case '900': // RPL_LOGGEDIN
      case '903': // RPL_SASLSUCCESS
        this.#identified = true;
        return true;
      case '901': // RPL_LOGGEDOUT
      case '906': // ERR_SASLABORTED
        this.#failLogin({ reason: command === '906' ? 'aborted' : 'fail', message: text });
        return false;
      case '001':
        return this.#welcome();
      case '464': // ERR_PASSWDMISMATCH
        this.#reason ??= `the server refused the password (${text}): check IRC_PASSWORD`;
        return false;
      case '465': // ERR_YOUREBANNEDCREEP
        this.#reason ??= `banned from the server (${text})`;
        return false;
      case 'ERROR': {
        const advice = !this.registered && /password/i.test(text) ? ': check IRC_PASSWORD' : '';
        this.#abandon(`the server closed the connection (${text})${advice}`);
        return false;
      }
      default:
        return true;
    }
  }

  #welcome(): boolean {
    if (this.registered) return true;
    // A server without capabilities skips SASL, and the library does not notice.
    if (this.#options.sasl && !this.#identified) {
      this.#failLogin({ reason: 'capability_missing' });
      return false;
    }
    this.#state = 'registered';
    this.#pingLater();
    return true;
  }

  #failLogin(failure: LoginFailure): void {
    const { sasl } = this.#options;
    if (sasl) this.quit(describeSaslFailure(sasl, failure), 'Could not log in');
  }

  #pingLater(): void {
    this.timers.after(Math.min(this.#options.pingTimeoutMs / 2, MAX_PING_INTERVAL_MS), () => {
      this.write('PING :sandcamel');
      this.#onPing();
      this.#pingLater();
    });
  }

  #expectHandshake(): void {
    const cancel = this.timers.after(TLS_HANDSHAKE_MS, () => {
      this.#abandon(`no TLS handshake in ${TLS_HANDSHAKE_MS / 1000} s: ${TLS_PORT_ADVICE}`);
    });
    this.#socket.once('secureConnect', cancel);
  }

  #expectSignOfLife(): void {
    const { pingTimeoutMs } = this.#options;
    this.#cancelSilence();
    this.#cancelSilence = this.timers.after(pingTimeoutMs, () => {
      this.#abandon(this.#withPortAdvice(`ping timeout: no sign of life for ${pingTimeoutMs / 1000} s`));
    });
  }

  /** A port that accepts us and then never says a word of IRC usually disagrees with us about TLS. */
  #withPortAdvice(reason: string, error?: NodeJS.ErrnoException): string {
    const wordless = this.#state === 'connecting' && !this.#socket.connecting;
    if (!wordless || (error && error.code !== 'ECONNRESET')) return reason;
    const advice = this.#options.endpoint.tls ? TLS_PORT_ADVICE : 'if this port speaks TLS, set IRC_TLS=true';
    return `${reason}: ${advice}`;
  }
}
