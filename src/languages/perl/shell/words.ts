import type { CommandArgument, HereDoc, Word, WordPart } from 'unbash';
import { unsupported } from './refusals.ts';

const QUOTE_IT = 'put it in single quotes';

function checkPart(part: WordPart, word: Word): void {
  switch (part.type) {
    case 'Literal':
    case 'SingleQuoted':
      return;
    case 'DoubleQuoted':
    case 'LocaleString':
      for (const inner of part.parts) checkPart(inner, word);
      return;
    case 'AnsiCQuoted':
      if (part.value.includes('\ufffd'))
        throw unsupported("$'…' with bytes that are not UTF-8", 'pipe them from printf');
      return;
    case 'Glob':
      // A pattern that matches no file stays as it is, and in practice no file is named like `-F[,;]`.
      if (word.value.startsWith('-')) return;
      throw unsupported(`file name patterns such as ${word.text}`, QUOTE_IT);
    case 'SimpleExpansion':
    case 'ParameterExpansion':
      throw unsupported(`shell variables, and a shell would expand ${part.text} here`, QUOTE_IT);
    default:
      throw unsupported(`the shell expansion ${part.text}`, QUOTE_IT);
  }
}

/** The text that bash makes of a word. Refuses a word that would depend on the machine or run something. */
export function wordValue(word: CommandArgument): string {
  if (word.type === 'Assignment') throw unsupported(`the assignment ${word.text}`);
  if (/^(?:\w+=(?:[^'"\\]*:)?)?~/.test(word.text))
    throw unsupported(`the shell expansion of ~ in ${word.text}`, QUOTE_IT);
  for (const part of word.parts ?? []) checkPart(part, word);
  return word.value;
}

export function hereDocumentValue({ operator, delimiter, body }: HereDoc): string {
  if (!delimiter?.quoted && /[$`\\]/.test(body.text)) {
    throw unsupported('expansions in a here-document', "quote its marker, as in <<'END'");
  }
  const text = operator === '<<-' ? body.text.replace(/^\t+/gm, '') : body.text;
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}
