import type { Message } from 'irc-framework';
import type { ChatMessage, Responder } from '../bot/types.ts';
import { CtcpAnswers, isCtcp } from './ctcp.ts';
import type { Outbox } from './outbox.ts';
import { guardText, textBytes } from './outgoing.ts';
import { type ChannelReply, PlainChannels } from './plain-channels.ts';
import { isRefusal } from './refusals.ts';
import { isFromBot } from './typed.ts';
import type { Log, Server } from './types.ts';

/** All private conversations share one turn, or a few people in private could crowd out a whole channel. */
const PRIVATE = 'private';
/** A backstop: the sandbox's own queue is far shorter. */
const MAX_PENDING = 2000;

export interface ReplyOptions {
  respond: Responder;
  outbox: Outbox;
  version: string;
  log: Log;
  after: Server['after'];
  fold(name: string): string;
  isJoined(channel: string): boolean;
  hostmask(): string;
}

/** Hands what people type to the bot, and sends each answer back as exactly one line. */
export class Replies {
  readonly #options: ReplyOptions;
  readonly #ctcp: CtcpAnswers;
  readonly #pending = new Map<AbortController, Promise<void>>();
  /** By channel: the replies that were dropped since we last said so. */
  readonly #dropped = new Map<string, number>();
  readonly #plain = new PlainChannels();
  #answered = false;

  constructor(options: ReplyOptions) {
    this.#options = options;
    this.#ctcp = new CtcpAnswers(options.version, options.after);
  }

  get hasAnswered(): boolean {
    return this.#answered;
  }

  handle(message: Message): void {
    const { nick, ident, hostname, tags } = message;
    const [target = '', text = ''] = message.params;
    const fromBot = isFromBot(message);
    const { outbox, hostmask, isJoined, fold } = this.#options;
    if (isCtcp(text)) {
      const answer = !fromBot && this.#ctcp.answer(text, textBytes(hostmask(), 'NOTICE', nick));
      if (answer) outbox.push(PRIVATE, '', { line: () => `NOTICE ${nick} :${answer}` });
    } else if (this.#pending.size < MAX_PENDING) {
      const channel = isJoined(target) ? target : null;
      const sender = { nick, user: ident, host: hostname, account: (tags.account !== '*' && tags.account) || null };
      const replyBytes = textBytes(hostmask(), 'PRIVMSG', channel ?? nick);
      const plain = channel !== null && this.#plain.isPlain(fold(channel));
      const controller = new AbortController();
      const answered = this.#answer({ text, sender, channel, replyBytes, fromBot, plain }, controller.signal);
      this.#pending.set(
        controller,
        answered.finally(() => this.#pending.delete(controller)),
      );
    }
  }

  /** Follows what channels make of our replies. Returns whether the message is a refusal that has been dealt with. */
  follow(message: Message): boolean {
    const { fold, log } = this.#options;
    const [first = '', second = ''] = message.params;
    if (message.command === 'MODE') this.#plain.modesChanged(fold(first), second);
    const reply = isRefusal(message) ? this.#plain.refused(fold(second), message) : undefined;
    if (!reply) return false;
    log.info(
      { channel: second },
      `${second} refused a reply with formatting (${message.params.at(-1)}): using pictures there`,
    );
    this.#options.outbox.push(fold(second), reply.person, { line: () => this.#toChannel(second, reply, true) });
    return true;
  }

  left(channel: string): void {
    this.#plain.forget(this.#options.fold(channel));
  }

  /** Resolves when the answer to every message so far is in the outbox. */
  async finish(): Promise<void> {
    await Promise.all(this.#pending.values());
  }

  /** Stops the snippets whose answers have nowhere to go. */
  abort(): void {
    for (const controller of this.#pending.keys()) controller.abort();
  }

  async #answer(message: ChatMessage, signal: AbortSignal): Promise<void> {
    const { respond, outbox, fold, log } = this.#options;
    const { channel, sender } = message;
    try {
      const reply = await respond(message, signal);
      if (!reply || signal.aborted) return;
      this.#answered = true;
      const person = fold(sender.nick);
      outbox.push(channel === null ? PRIVATE : fold(channel), person, {
        line: () =>
          channel === null ? this.#privmsg(sender.nick, reply.text) : this.#toChannel(channel, { ...reply, person }),
        dropped: () => this.#reportDropped(message),
      });
    } catch (error) {
      if (!signal.aborted) log.error({ err: error, nick: sender.nick, channel }, 'could not answer a message');
    }
  }

  #privmsg(target: string, text: string): string | null {
    const guarded = guardText(text, textBytes(this.#options.hostmask(), 'PRIVMSG', target));
    return guarded ? `PRIVMSG ${target} :${guarded}` : null;
  }

  #toChannel(channel: string, reply: ChannelReply, wasRefused = false): string | null {
    const { isJoined, fold } = this.#options;
    if (!isJoined(channel)) return null;
    if (wasRefused || this.#plain.isPlain(fold(channel))) return this.#privmsg(channel, reply.asPlain());
    this.#plain.sent(fold(channel), reply);
    return this.#privmsg(channel, reply.text);
  }

  #reportDropped({ channel, sender }: ChatMessage): void {
    const { outbox, fold, log } = this.#options;
    log.warn({ nick: sender.nick, channel }, 'dropped a reply: too many are waiting to be sent');
    if (channel === null) return;
    const place = fold(channel);
    const earlier = this.#dropped.get(place) ?? 0;
    this.#dropped.set(place, earlier + 1);
    if (earlier > 0) return;
    outbox.push(`apology ${place}`, '', {
      line: () => {
        const count = this.#dropped.get(place);
        this.#dropped.delete(place);
        const replies = count === 1 ? 'a reply' : `${count} replies`;
        const text = `Too much at once: I dropped ${replies}. Please try again in a minute.`;
        return this.#toChannel(channel, { person: '', text, asPlain: () => text });
      },
    });
  }
}
