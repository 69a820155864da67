import type { Message } from 'irc-framework';
import type { Reply } from '../bot/types.ts';

/** A server refuses a line at once, or not at all. */
const REFUSAL_WAIT_MS = 10_000;
const MAX_RECENT = 20;

const CONTROL = /[\0-\x1f]/;
const BLAMES_FORMATTING = /colou?r|formatting|control code|\+c\b/i;
const BLAMES_US = /\+[bmnqMR]\b|moderated|banned|external|regist|identif/;

export interface ChannelReply extends Reply {
  /** The folded nick, whose turn it takes. */
  person: string;
}

interface ChannelState {
  plain: boolean;
  /** Replies with control characters that may yet be refused. `stale` ones went out before the modes changed. */
  recent: (ChannelReply & { at: number; stale: boolean })[];
}

/** Learns from refusals which channels take no formatting (+c). A channel's name is folded, and is one that we are in. */
export class PlainChannels {
  readonly #channels = new Map<string, ChannelState>();
  readonly #now: () => number;

  constructor(now = (): number => performance.now()) {
    this.#now = now;
  }

  isPlain(channel: string): boolean {
    return this.#channels.get(channel)?.plain ?? false;
  }

  sent(channel: string, reply: ChannelReply): void {
    if (!CONTROL.test(reply.text)) return;
    const state = this.#channels.get(channel) ?? { plain: false, recent: [] };
    const earlier = state.recent.filter(({ stale }) => !stale).slice(1 - MAX_RECENT);
    state.recent = [...earlier, { ...reply, at: this.#now(), stale: false }];
    this.#channels.set(channel, state);
  }

  modesChanged(channel: string, modes: string): void {
    const state = this.#channels.get(channel);
    if (!state || !modes.includes('c')) return;
    if (/-[^+]*c/.test(modes)) state.plain = false;
    // The last reply may have crossed the change on its way.
    state.recent = state.recent.slice(-1).map((reply) => ({ ...reply, stale: true }));
  }

  /** The reply to send again, if formatting may be why the server refused a line. */
  refused(channel: string, { command, params }: Message): ChannelReply | undefined {
    const state = this.#channels.get(channel);
    const words = params.at(-1) ?? '';
    const isSure = command === '408' || BLAMES_FORMATTING.test(words);
    if (!state || !/^40[48]$/.test(command) || (!isSure && BLAMES_US.test(words))) return undefined;
    state.recent = state.recent.filter(({ at }) => this.#now() - at < REFUSAL_WAIT_MS);
    const reply = state.recent.shift();
    // When a plain line is refused too, formatting was not the cause.
    state.plain = isSure || reply !== undefined;
    return reply;
  }

  forget(channel: string): void {
    this.#channels.delete(channel);
  }
}
