import type { Sandbox } from '../../sandbox/types.ts';
import type { FetchCode } from '../fetch-code.ts';
import type { Access } from '../manners/access.ts';
import type { Flag, Memory } from '../memory.ts';
import type { Offer } from '../offer.ts';
import type { Person } from '../people.ts';
import type { Network, Pastes } from '../types.ts';

/** The parts of the bot that commands work with. */
export interface Workings {
  sandbox: Sandbox;
  pastes: Pastes | null;
  network: Network;
  access: Access;
  memory: Memory;
  offer: Offer;
  /** Null when no address is allowed. */
  fetchCode: FetchCode | null;
  prefix: string;
  version: string;
  uptimeMs(): number;
}

/** One use of a command. */
export interface Call {
  bot: Workings;
  person: Person;
  /** Null in private. */
  channel: string | null;
  /** The key to what is remembered of this person in this place. */
  conversation: string;
  flags: readonly Flag[];
  argument: string;
  /** No command was named, so the argument may be talk rather than code. */
  isBare: boolean;
  /** The room for the answer, in UTF-8 bytes. */
  maxBytes: number;
  /** The channel takes no formatting codes or tabs. */
  plain: boolean;
  signal: AbortSignal | undefined;
}

/** An answer that is more than its text. */
export interface Worded {
  text: string;
  /** The text for a channel that turns out to be plain, where showing its codes as pictures is not enough. */
  asPlain?(): string;
  /** The nick that it is for, if not the asker's. */
  to?: string;
  /** Follows all notes, if there is room. */
  hint?: string | null;
}

export type Answer = string | Worded;

export interface Command {
  name: string;
  /** Other names, which the list in `!help` leaves out. */
  aliases?: readonly string[];
  /** How it is typed, without the prefix. */
  usage: string;
  /** What follows the usage in `!help NAME`. */
  describe(prefix: string): string;
  /** The flags that may be written round the name. */
  flags?: readonly Flag[];
  needsArgument?: boolean;
  /** The argument may be an invisible character or a special space, so only plain spaces are trimmed. */
  takesAnyCharacter?: boolean;
  adminsOnly?: boolean;
  /** For a name that is code too: whether, typed without the prefix, it is this command that is meant. */
  isMeant?(argument: string, offer: Offer): boolean;
  /** Gives the answer, without the nick before it. A `Refusal` that it throws is told to the person. */
  run(call: Call): Answer | Promise<Answer>;
}

export const UNTIL_RESTART = 'until I restart';

export function usageHint({ usage }: Command, prefix: string): string {
  return `usage: ${prefix}${usage}`;
}
