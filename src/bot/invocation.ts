import { NO_SUCH_COMMAND, POINTER } from './commands/notice.ts';
import { stripFormatting } from './formatting.ts';
import type { Offer } from './offer.ts';
import { readFence } from './pasted.ts';
import { type Named, readPrefixed, readUnprefixed, restOf, skipBlanks } from './read-command.ts';
import type { Network } from './types.ts';

export interface Invocation extends Named {
  /** The line began with the bot's nick, and went on with a command's name or with bare code. */
  addressed: 'command' | 'code' | null;
  /** No command was named, so the argument may be talk rather than code. */
  isBare: boolean;
}

export interface Listening {
  offer: Offer;
  prefix: string;
  network: Network;
  inPrivate: boolean;
  /** Whether a line that is no command is code, as at a terminal's prompt. */
  bareCode: boolean;
}

type Reading = Omit<Invocation, 'addressed'>;

/** `nick:`, `nick,` and `@nick` start any line for us. The nick alone does so only before `help`. */
const ADDRESS = /^(?:@?([^\s:,]+)\s*[:,](?!:)|@([^\s:,]+)(?:\s|$)|(\S+)\s+(?=help(?: \S+)?[\s?!.]*$))/i;
const LABEL = /^([a-z][a-z\d_.]*) ?:(?!:|\/\/)(.*)$/s;
/** As in `perl is great` and `time to go`, where a command's name starts a sentence. */
const GOES_ON_AS_TALK = /^(?:is|isn['’]t|was|has|to) /;

/** Where the line goes on after our nick, or null if it does not start with that. */
function afterAddress(text: string, network: Network): number | null {
  const start = skipBlanks(text, 0);
  const [address = '', ...nicks] = ADDRESS.exec(stripFormatting(text).slice(start)) ?? [];
  const nick = nicks.find(Boolean)?.replace(/\p{DI}/gu, '');
  return nick !== undefined && network.fold(nick) === network.fold(network.nick()) ? start + address.length : null;
}

function asCode(code: string, offer: Offer): Reading | null {
  const tagged = readFence(code)?.row?.commands[0].name;
  const command = [...offer.commands, ...offer.withheld].find(({ name }) => name === tagged) ?? offer.main?.command;
  return command ? { command, flags: [], argument: code, isBare: true } : null;
}

/** A line that is known to be for us: a command, with or without the prefix, or else code. */
function readOurs(text: string, start: number, { offer, prefix }: Listening, atPrompt: boolean): Reading | null {
  const prefixed = readPrefixed(text, start, prefix, offer);
  if (prefixed) return { ...prefixed, isBare: false };

  const code = restOf(text, start);
  const chat = offer.main?.row.chat;
  const [, word, rest = ''] = LABEL.exec(code) ?? [];
  const labelIsCode = word === undefined ? undefined : chat?.ownsWord?.(word, rest);
  const named = readUnprefixed(text, start, offer);
  // What follows a language's command is that language's, even if it reads as a jump in the first.
  const isCode = (labelIsCode && !named?.command.flags) || (atPrompt && chat?.isSurelyCode?.(code));
  if (named && !isCode) return { ...named, isBare: word === undefined && GOES_ON_AS_TALK.test(named.argument) };
  if (labelIsCode === false) return { command: NO_SUCH_COMMAND, flags: [], argument: '', isBare: true };
  return asCode(code, offer);
}

function read(text: string, listening: Listening): Invocation | null {
  const { offer, prefix, network, inPrivate, bareCode } = listening;
  const start = afterAddress(text, network);
  if (start !== null || bareCode) {
    const reading = readOurs(text, start ?? 0, listening, start === null);
    return reading && { ...reading, addressed: start === null ? null : reading.isBare ? 'code' : 'command' };
  }
  const named = readPrefixed(text, 0, prefix, offer) ?? (inPrivate ? readUnprefixed(text, 0, offer) : null);
  if (named) return { ...named, addressed: null, isBare: false };
  return inPrivate ? { command: POINTER, flags: [], argument: '', addressed: null, isBare: true } : null;
}

/** What a line asks of the bot, or null when it is not for us. */
export function readInvocation(text: string, listening: Listening): Invocation | null {
  const invocation = read(text, listening);
  return invocation && listening.offer.withheld.includes(invocation.command) ? null : invocation;
}
