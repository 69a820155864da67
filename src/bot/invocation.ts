import type { Command } from './commands/command.ts';
import { lookUp } from './commands/look-up.ts';
import { sliceFormatted, stripFormatting } from './formatting.ts';
import type { Flag } from './memory.ts';
import type { Offer } from './offer.ts';
import type { Network } from './types.ts';

export interface Invocation {
  command: Command;
  flags: readonly Flag[];
  argument: string;
  /** The line began with the bot's nick, and went on with a command's name or with bare code. */
  addressed: 'command' | 'code' | null;
}

export interface Listening {
  offer: Offer;
  prefix: string;
  network: Network;
  inPrivate: boolean;
  /** Whether a line that is no command is code, as at a terminal's prompt. */
  bareCode: boolean;
}

const ADDRESS = /^\s*@?([^\s:,]+)\s*[:,](?!:)/;

/** A command's name, which ends at white space, a colon, or the slash of `s/`. */
const NAME = /^(?:(s)(?=\/)|([a-z]+)(?::(?!:)|\s|$))/i;

type Named = Omit<Invocation, 'addressed'>;

function readCommand(text: string, start: number, offer: Offer): Named | null {
  const [head = '', beforeSlash, word] = NAME.exec(stripFormatting(text).slice(start)) ?? [];
  const found = lookUp([...offer.commands, ...offer.withheld], beforeSlash ? 's/' : (word ?? ''));
  return found && { ...found, argument: sliceFormatted(text, start + head.length) };
}

function readPrefixed(text: string, prefix: string, offer: Offer): Named | null {
  const plain = stripFormatting(text);
  const start = plain.search(/\S/);
  return plain.startsWith(prefix, start) ? readCommand(text, start + prefix.length, offer) : null;
}

function readUnprefixed(text: string, offer: Offer): Named | null {
  const named = readCommand(text, stripFormatting(text).search(/\S/), offer);
  return named?.command.isMeant?.(named.argument) === false ? null : named;
}

function asCode(text: string, { main }: Offer): Named | null {
  return main && { command: main.command, flags: [], argument: sliceFormatted(text, 0) };
}

function read(text: string, { offer, prefix, network, inPrivate, bareCode }: Listening): Invocation | null {
  const [address = '', nick] = ADDRESS.exec(stripFormatting(text)) ?? [];
  if (nick !== undefined && network.fold(nick) === network.fold(network.nick())) {
    const rest = sliceFormatted(text, address.length);
    const command = readPrefixed(rest, prefix, offer) ?? readUnprefixed(rest, offer);
    const named = command ?? asCode(rest, offer);
    return named && { ...named, addressed: command ? 'command' : 'code' };
  }
  const named =
    readPrefixed(text, prefix, offer) ??
    (inPrivate ? readUnprefixed(text, offer) : null) ??
    (bareCode ? asCode(text, offer) : null);
  return named && { ...named, addressed: null };
}

/** What a line asks of the bot, or null when it is not for us. */
export function readInvocation(text: string, listening: Listening): Invocation | null {
  const invocation = read(text, listening);
  return invocation && listening.offer.withheld.includes(invocation.command) ? null : invocation;
}
