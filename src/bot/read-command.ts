import type { Command } from './commands/command.ts';
import { lookUp } from './commands/look-up.ts';
import { notice } from './commands/notice.ts';
import { sliceFormatted, stripFormatting } from './formatting.ts';
import type { Flag } from './memory.ts';
import type { Offer } from './offer.ts';
import { trimInvisible } from './pasted.ts';

/** A command, as it was typed. */
export interface Named {
  command: Command;
  flags: readonly Flag[];
  argument: string;
}

/** A command's name, which ends at white space, a colon, an invisible character, a fence, or the slash of `s/`. */
const NAME = /^(?:(s)(?=\/)|([a-z]+)(?::(?!:)|\s|\p{DI}|(?=```)|$))/iu;
/** As in `core => 1`, where a command's name is a word of the code. */
const GOES_ON_AS_CODE = /^(?:=>|==?\s|[,.]\s)\s*\S/;

/** The first position from `start` on that holds something to see. Positions do not count formatting codes. */
export function skipBlanks(text: string, start: number): number {
  return (
    start +
    stripFormatting(text)
      .slice(start)
      .search(/[^\s\p{DI}]|$/u)
  );
}

/** The text from `start` on, without what a paste may have brought along at its ends. */
export function restOf(text: string, start: number): string {
  return trimInvisible(sliceFormatted(text, skipBlanks(text, start)));
}

function readOtherVersion(plain: string, { languages }: Offer): Named | null {
  const row = languages.find(({ chat }) => chat?.otherVersion?.test(plain));
  if (!row) return null;
  const command = notice((prefix) => `I have only ${row.version}, which ${prefix}${row.commands[0].name} runs`);
  return { command, flags: [], argument: '' };
}

function readCommand(text: string, start: number, offer: Offer): Named | null {
  const plain = stripFormatting(text).slice(start);
  const [head = '', beforeSlash, word] = NAME.exec(plain) ?? [];
  const found = lookUp([...offer.commands, ...offer.withheld], beforeSlash ? 's/' : (word ?? ''));
  if (!found) return readOtherVersion(plain, offer);
  const argument = found.command.takesAnyCharacter
    ? plain.slice(head.length).replace(/^ +| +$/g, '')
    : restOf(text, start + head.length);
  return { ...found, argument };
}

export function readPrefixed(text: string, start: number, prefix: string, offer: Offer): Named | null {
  const at = skipBlanks(text, start);
  return stripFormatting(text).startsWith(prefix, at) ? readCommand(text, at + prefix.length, offer) : null;
}

/** Null also for a command's name that is more likely the first word of code or of a sentence. */
export function readUnprefixed(text: string, start: number, offer: Offer): Named | null {
  const named = readCommand(text, skipBlanks(text, start), offer);
  if (!named || GOES_ON_AS_CODE.test(named.argument)) return null;
  return named.command.isMeant?.(named.argument, offer) === false ? null : named;
}
