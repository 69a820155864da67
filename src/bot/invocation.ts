import type { Command } from './commands/command.ts';
import { COMMANDS } from './commands/index.ts';
import { lookUp } from './commands/look-up.ts';
import { defaultCommand } from './commands/run.ts';
import { sliceFormatted, stripFormatting } from './formatting.ts';
import type { Flag } from './memory.ts';
import type { Network } from './types.ts';

export interface Invocation {
  command: Command;
  flags: readonly Flag[];
  argument: string;
  /** The line began with the bot's nick, and went on with a command's name or with bare code. */
  addressed: 'command' | 'code' | null;
}

export interface Listening {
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

function readCommand(text: string, start: number): Named | null {
  const [head = '', beforeSlash, word] = NAME.exec(stripFormatting(text).slice(start)) ?? [];
  const found = lookUp(COMMANDS, beforeSlash ? 's/' : (word ?? ''));
  return found && { ...found, argument: sliceFormatted(text, start + head.length) };
}

function readPrefixed(text: string, prefix: string): Named | null {
  const plain = stripFormatting(text);
  const start = plain.search(/\S/);
  return plain.startsWith(prefix, start) ? readCommand(text, start + prefix.length) : null;
}

function readUnprefixed(text: string): Named | null {
  const named = readCommand(text, stripFormatting(text).search(/\S/));
  return named?.command.isMeant?.(named.argument) === false ? null : named;
}

function asCode(text: string): Named {
  return { command: defaultCommand, flags: [], argument: sliceFormatted(text, 0) };
}

/** What a line asks of the bot, or null when it is not for us. */
export function readInvocation(text: string, { prefix, network, inPrivate, bareCode }: Listening): Invocation | null {
  const [address = '', nick] = ADDRESS.exec(stripFormatting(text)) ?? [];
  if (nick !== undefined && network.fold(nick) === network.fold(network.nick())) {
    const rest = sliceFormatted(text, address.length);
    const command = readPrefixed(rest, prefix) ?? readUnprefixed(rest);
    return { ...(command ?? asCode(rest)), addressed: command ? 'command' : 'code' };
  }
  const named =
    readPrefixed(text, prefix) ?? (inPrivate ? readUnprefixed(text) : null) ?? (bareCode ? asCode(text) : null);
  return named && { ...named, addressed: null };
}
