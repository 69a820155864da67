export interface TlsOptions {
  /** Trusted as well as Node's own authorities. */
  caFile?: string;
  certFile?: string;
  /** Default: `certFile` holds the key too. */
  keyFile?: string;
}

export interface Endpoint {
  host: string;
  port: number;
  /** The local IP address to connect from. */
  bind?: string;
  /** Null for plain TCP. */
  tls: TlsOptions | null;
}

export type Sasl = { mechanism: 'PLAIN'; account: string; password: string } | { mechanism: 'EXTERNAL' };

export interface Channel {
  name: string;
  key?: string;
}

/** The part of a logger that the connection uses; pino's fits. */
export type Log = Record<'debug' | 'info' | 'warn' | 'error', (fields: object, message: string) => void>;

export interface IrcOptions {
  endpoint: Endpoint;
  nick: string;
  /** The ident. */
  username: string;
  /** Shown in WHOIS. */
  realName: string;
  /** The answer to CTCP VERSION. */
  version: string;
  serverPassword?: string;
  sasl?: Sasl;
  nickServPassword?: string;
  channels: readonly Channel[];
  pingTimeoutMs: number;
  /** 0 turns pacing off. */
  sendIntervalMs: number;
  log: Log;
}

/** What the keepers of the nick and the channels may use of a connection. */
export interface Server {
  /** Whether the server takes two nicks, or two channels, for the same. */
  same(one: string, other: string): boolean;
  /** The value of an ISUPPORT token, which may be empty; undefined when the server has not sent it. */
  supports(token: string): string | undefined;
  /** Sends a command at its turn: paced, but not behind all the replies that wait. */
  send(line: string): void;
  /** A timer that ends with the connection. Returns the function that cancels it. */
  after(delayMs: number, action: () => void): () => void;
}
