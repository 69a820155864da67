import type { Evaluation, Request } from '../sandbox/types.ts';

export interface Sender {
  nick: string;
  user: string;
  host: string;
  /** The services account, when the server vouches for one. */
  account: string | null;
}

/** A line that someone typed. Notices, CTCP, our own lines and replayed history never get this far. */
export interface ChatMessage {
  text: string;
  sender: Sender;
  /** Null in private. */
  channel: string | null;
  /** The most UTF-8 bytes that a reply may have, so that the line others receive fits IRC's 512. */
  replyBytes: number;
  /** The server marks the sender as a bot. Only what a bridge passes on for a person is then answered. */
  fromBot?: boolean;
  /** The channel is known to refuse formatting codes and tabs, so the reply must show them as pictures. */
  plain?: boolean;
}

/** What the bot knows of, and can do to, the place where it talks. */
export interface Network {
  nick(): string;
  /** A nick, mask or channel in the form in which the server compares them. */
  fold(name: string): string;
  /** Both last until a restart, and return why they cannot be done, or null. */
  join(channel: string, key?: string): string | null;
  part(channel: string): string | null;
  /** Whether someone of that nick is now in this channel of ours, or for null in any. */
  hasMember?(channel: string | null, nick: string): boolean;
  /** A short phrase on the connection, for `!status`. */
  describe(): string;
}

/** The one line to send back where a message came from. */
export interface Reply {
  text: string;
  /** The line for a channel that turns out to be plain. Pictures are longer, so it may leave more for `!more`. */
  asPlain(): string;
}

/** Resolves to null for silence. */
export type Responder = (message: ChatMessage, signal?: AbortSignal) => Promise<Reply | null>;

export interface Paste {
  request: Request;
  evaluation: Evaluation;
}

export interface Pastes {
  /** Keeps the paste and returns its page's address. */
  add(paste: Paste): string;
}
