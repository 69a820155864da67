import { LANGUAGES, type TableRow } from '../languages/index.ts';

/** Variation selectors and tags are part of the emoji or letter before them. */
const THROUGH_LAST_INKED = /^.*[^\s\p{DI}](?:(?<!\p{ASCII})[\p{VS}\u{e0020}-\u{e007f}]+)?/su;
const FENCED = /^(`{3,})(.+)\1$/s;
const TAG = /^([A-Za-z][\w+-]*)( *[␤\n]|\s+(?![=.,*/?:|&^]|[-+<>%]+[\s=]))(?=\s*\S)/;
/** What people tag a fence with, besides the names in the table. */
const OTHER_TAGS = /^(?:text|txt|plaintext|sh|bash|shell|console|node|nodejs)$/;

/** Drops white space and invisible characters from both ends. */
export function trimInvisible(text: string): string {
  return THROUGH_LAST_INKED.exec(text.replace(/^[\s\p{DI}]+/u, ''))?.[0] ?? '';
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
  const ownLine = /[␤\n]/.test(gap);
  // Before a switch, the word is the interpreter's own command.
  const startsCommandLine = tag === row?.commandLine?.program && /^-[A-Za-z]/.test(inside.slice(head.length));
  const isTag = ownLine || ((row !== undefined || OTHER_TAGS.test(tag.toLowerCase())) && !startsCommandLine);
  const code = trimInvisible(isTag ? inside.slice(head.length) : inside);
  return { code: trimInvisible(code.replace(/^␤|␤$/g, '')), row };
}
