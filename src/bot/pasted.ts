import { LANGUAGES, type TableRow } from '../languages/index.ts';

/** U+2800 is Braille's blank. Variation selectors and tags are part of the emoji or letter before them. */
const THROUGH_LAST_INKED = /^.*[^\s\p{DI}\u2800](?:(?<!\p{ASCII})[\p{VS}\u{e0020}-\u{e007f}]+)?/su;
const FENCED = /^(`{3,})(.+)\1$/s;
const TAG = /^([A-Za-z][\w+-]*)( *[␤\n](?!\s*(?:\.[A-Za-z]|[=,*?|^] |->))|\s+(?![=.,*/?:|&^]|[-+<>%]+[\s=]))(?=\s*\S)/;
/** What people tag a fence with, besides the names in the table. */
const OTHER_TAGS = /^(?:text|txt|plaintext|sh|bash|shell|console|node|nodejs)$/;
/** Any other word on the fence's own line is a tag. These are no language's name, and start a statement in many. */
const STARTS_CODE =
  /^(?:print|printf|say|puts|echo|return|do|if|for|while|try|begin|BEGIN|let|const|var|my|local|use)$/;

/** Drops white space and invisible characters from both ends. */
export function trimInvisible(text: string): string {
  return THROUGH_LAST_INKED.exec(text.replace(/^[\s\p{DI}\u2800]+/u, ''))?.[0] ?? '';
}

function taggedRow(tag: string): TableRow | undefined {
  const name = tag.replace(/\d$/, '');
  return LANGUAGES.find((row) => [row.name, row.syntax.name, ...row.aliases].includes(name));
}

/** What is inside a Markdown fence, and the language that it is tagged with. Null for any other text. */
export function readFence(text: string): { code: string; row: TableRow | undefined } | null {
  const inside = FENCED.exec(text)?.[2];
  if (inside === undefined) return null;
  const [head = '', tag = '', gap = ''] = TAG.exec(inside) ?? [];
  const row = taggedRow(tag.toLowerCase());
  const ownLine = /[␤\n]/.test(gap) && !STARTS_CODE.test(tag);
  // Before a switch, the word is the interpreter's own command.
  const startsCommandLine = tag === row?.commandLine?.program && /^-[A-Za-z]/.test(inside.slice(head.length));
  const isTag = ownLine || ((row !== undefined || OTHER_TAGS.test(tag.toLowerCase())) && !startsCommandLine);
  const code = trimInvisible(isTag ? inside.slice(head.length) : inside);
  return { code: trimInvisible(code.replace(/^␤|␤$/g, '')), row };
}
