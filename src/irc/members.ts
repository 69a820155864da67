import type { Message } from 'irc-framework';

/** Over all channels. The largest channels of the largest networks have a few thousand people. */
const MAX_MEMBERS = 100_000;
const MAX_NICK_LENGTH = 100;
/** What NAMES puts before a nick: `@` for an operator, `+` for a voice, and whatever else no nick starts with. */
const RANKS = /^[!-/:-@~]+/;

interface Session {
  fold(name: string): string;
  isSelf(nick: string): boolean;
  isJoined(channel: string): boolean;
}

/** Follows who is in our channels. Past its bound, newcomers count as absent. */
export class Members {
  readonly #session: Session;
  /** Names and nicks are folded. */
  readonly #channels = new Map<string, Set<string>>();
  #count = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  /** For null, looks in every channel. */
  has(channel: string | null, nick: string): boolean {
    if (channel === null) return [...this.#channels.keys()].some((name) => this.has(name, nick));
    return this.#channels.get(this.#session.fold(channel))?.has(this.#session.fold(nick)) ?? false;
  }

  /** Needs `isJoined` to know of the message already. */
  handle({ command, nick, params }: Message): void {
    const [first = '', second = ''] = params;
    switch (command) {
      case 'JOIN':
        if (this.#session.isSelf(nick)) this.forget(first);
        this.#add(first, nick);
        break;
      case '353': // RPL_NAMREPLY
        for (const entry of (params.at(-1) ?? '').split(' ')) {
          this.#add(params.at(-2) ?? '', entry.replace(RANKS, '').replace(/!.*/, ''));
        }
        break;
      case 'PART':
        this.#remove(first, nick);
        break;
      case 'KICK':
        this.#remove(first, second);
        break;
      case 'QUIT':
      case 'NICK':
        for (const channel of this.#channels.keys()) {
          if (this.#remove(channel, nick) && command === 'NICK') this.#add(channel, first);
        }
        break;
    }
  }

  /** For a channel that we are no longer in. */
  forget(channel: string): void {
    const name = this.#session.fold(channel);
    this.#count -= this.#channels.get(name)?.size ?? 0;
    this.#channels.delete(name);
  }

  #add(channel: string, nick: string): void {
    if (!nick || nick.length > MAX_NICK_LENGTH || this.#count >= MAX_MEMBERS || !this.#session.isJoined(channel))
      return;
    const nicks = this.#channels.get(this.#session.fold(channel)) ?? new Set();
    this.#channels.set(this.#session.fold(channel), nicks);
    if (!nicks.has(this.#session.fold(nick))) this.#count++;
    nicks.add(this.#session.fold(nick));
  }

  #remove(channel: string, nick: string): boolean {
    const wasThere = this.#channels.get(this.#session.fold(channel))?.delete(this.#session.fold(nick)) ?? false;
    if (wasThere) this.#count--;
    return wasThere;
  }
}
