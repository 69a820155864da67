import type { ChatSense, Suspect } from '../../languages/types.ts';

/** Each kind, with what was meant. Where that is left out, it is the character's plain form in Unicode. */
const LOOK_ALIKES: readonly [kind: RegExp, name: string, meant?: string][] = [
  [/[“”„‟]/, 'a curly quote', '"'],
  [/[‘’‚‛]/, 'a curly quote', "'"],
  [/[«»″]/, 'a typographic quote', '"'],
  [/[′´‹›]/, 'a typographic quote', "'"],
  [/\u2013/, 'an en dash', '-'],
  [/\u2014/, 'an em dash', '- or --'],
  [/\u2212/, 'a typographic minus sign', '-'],
  [/[\u2010-\u2012\u2015]/, 'a typographic dash', '-'],
  [/[\u00a0\u202f]/, 'a no-break space', 'a plain space'],
  [/(?! )\p{Zs}/u, 'a special space', 'a plain space'],
  [/\p{Cf}/u, 'an invisible character', ''],
  [/…/, 'an ellipsis', '.. or ...'],
  [/×/, 'a multiplication sign', '*'],
  [/[÷\u2044\u2215]/, 'a division sign', '/'],
  [/≤/, 'a mathematical sign', '<='],
  [/≥/, 'a mathematical sign', '>='],
  [/≠/, 'a mathematical sign', '!='],
  [/\u037e/, 'a Greek question mark'],
  [/[\uff01-\uff5e]/, 'a full-width character'],
];

const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/;
/** Patterns without spaces, templates and comments, as most languages write them. */
const USUALLY_QUOTED = /`[^`]*`|\/\*[\s\S]*?\*\/|\/[^\s/]{1,99}\/|(?<!\S)(?:\/\/|#).*/;
const SYNTAX_ERROR = /syntax ?error|parse ?error|unexpected symbol|unfinished string|expected.* near /i;
/** The search for quotes can take quadratic time. */
const MAX_SEARCHED = 4096;

function suspectsIn(code: string, quoted = USUALLY_QUOTED): Suspect[] {
  const bare = code.slice(0, MAX_SEARCHED).replace(new RegExp(`${quoted.source}|${STRING.source}`, 'g'), '');
  // A string that never ends may have been closed with a curly quote.
  const unquoted = /["']/.test(bare) ? bare + (code.match(/[“”‘’]/g) ?? []).join('') : bare;
  return [...new Set(`${unquoted}${code}`.match(/\P{ASCII}/gu))]
    .filter((character) => LOOK_ALIKES.some(([kind]) => kind.test(character)))
    .map((character) => ({ character, isQuoted: !unquoted.includes(character) }));
}

/** Some languages take any such character for part of a name, and fail only when they look that up. */
function stumblesByDefault(message: string, { character, isQuoted }: Suspect): boolean {
  return !isQuoted && (SYNTAX_ERROR.test(message) || (/undefined/i.test(message) && message.includes(character)));
}

/** Names the look-alike character that caused an error, if one did. */
export function lookAlikeHint(code: string, message: string, chat: ChatSense | undefined): string | null {
  const stumblesOn = chat?.stumblesOn ?? stumblesByDefault;
  const character = suspectsIn(code, chat?.quoted).find((suspect) => stumblesOn(message, suspect))?.character;
  const entry = character && LOOK_ALIKES.find(([kind]) => kind.test(character));
  if (!character || !entry) return null;

  const [, name, meant = character.normalize('NFKC')] = entry;
  const number = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{Z}\p{C}]/u.test(character) ? number : `${character} (${number})`;
  return `${shown} is ${name}; ${meant ? `type ${meant} instead` : 'delete it'}`;
}
