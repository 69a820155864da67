import { byteLength, countLines, cutToBytes, ELLIPSIS, firstLine, shareBytes } from '../../capture/text.ts';
import { cutOutsideCodes, RESET, withReset } from '../formatting.ts';
import { MAX_VISIBLE_GROWTH, visible } from './visible.ts';

/** Lines that are not blank, joined by newlines. A reply shows the first line of each section. */
export interface Sections {
  /** The output, or else the value. */
  text: string;
  stderr: string;
  error: string;
}

export const NO_SECTIONS: Sections = { text: '', stderr: '', error: '' };

export interface Layout {
  sections: Sections;
  /** Lines outside `sections` that are waiting too. */
  otherLines: number;
  /** Where the rest can be seen. Called only when there is a rest, since it may make a paste page. */
  whereToSeeMore(): string;
  /** Stands in the place of the note on more lines when there are none. */
  noteWhenWhole: string | null;
  /** Short notes that end the reply and are never cut. */
  lastNotes: readonly string[];
  maxBytes: number;
  /** Formatting codes and tabs are shown as pictures. */
  plain: boolean;
}

const SECTION_NAMES = ['text', 'stderr', 'error'] as const;

export function mapSections(change: (name: keyof Sections, index: number) => string): Sections {
  return { text: change('text', 0), stderr: change('stderr', 1), error: change('error', 2) };
}

export function countSectionLines(sections: Sections): number {
  return SECTION_NAMES.reduce((sum, name) => sum + countLines(sections[name]), 0);
}

/** The start of `line` that still fits `maxBytes` once `endCut` has closed it. */
function startThatFits(line: string, maxBytes: number, plain: boolean): string {
  const room = Math.max(0, maxBytes - byteLength(RESET + ELLIPSIS));
  let start = cutToBytes(line, room);
  for (;;) {
    start = start.slice(0, cutOutsideCodes(line, start.length));
    const excess = byteLength(visible(start, plain)) - room;
    if (excess <= 0) return start;
    start = cutToBytes(start, byteLength(start) - Math.ceil(excess / MAX_VISIBLE_GROWTH));
  }
}

function endCut(start: string, plain: boolean): string {
  return withReset(visible(start, plain)) + ELLIPSIS;
}

/** Any text as one line that is safe to send and within the budget. */
export function fitLine(text: string, maxBytes: number, plain = false): string {
  const line = visible(text.slice(0, maxBytes + 1), plain);
  if (byteLength(line) <= maxBytes) return line;
  return cutToBytes(endCut(startThatFits(text, maxBytes, plain), plain), maxBytes);
}

function join({ text, stderr, error }: Sections, moreNote: string | null, lastNotes: readonly string[]): string {
  const notes = [moreNote, stderr && `stderr: ${stderr}`, error && `error: ${error}`, ...lastNotes];
  return [text, ...notes.map((note) => note && `[${note}]`)].filter(Boolean).join(' ');
}

function linesNote(count: number, where: string): string {
  return `+${count} ${count === 1 ? 'line' : 'lines'}: ${where}`;
}

/** Makes one line of the first line of each section and the notes, and gives back what it did not show. */
export function layOut(layout: Layout): { line: string; unseen: Sections } {
  const { sections, otherLines, noteWhenWhole, lastNotes, maxBytes, plain } = layout;
  // A line may be a megabyte, but this much of it is already too long.
  const firsts = mapSections((name) => firstLine(sections[name].slice(0, maxBytes + 1)));
  const whole = mapSections((name) => withReset(visible(firsts[name], plain)));
  const lines = countSectionLines(sections) + otherLines;

  if (lines === countSectionLines(firsts)) {
    const withNotes = join(whole, noteWhenWhole, lastNotes);
    const line = withNotes === whole.text ? visible(firsts.text, plain) : withNotes;
    if (byteLength(line) <= maxBytes) return { line, unseen: NO_SECTIONS };
  }

  const where = layout.whereToSeeMore();
  const wants = SECTION_NAMES.map((name) => byteLength(whole[name]));
  const longestNote = linesNote(Math.max(lines, 2), where);
  const noteBytes = byteLength(join(whole, longestNote, lastNotes)) - wants.reduce((sum, want) => sum + want);
  const shares = shareBytes(wants, maxBytes - noteBytes);

  const starts = mapSections((name, index) =>
    shares[index] === wants[index] ? firsts[name] : startThatFits(firsts[name], shares[index] ?? 0, plain),
  );
  const shown = mapSections((name) => (starts[name] === firsts[name] ? whole[name] : endCut(starts[name], plain)));
  const unseen = mapSections((name) => sections[name].slice(starts[name].length).replace(/^\n/, ''));
  const left = countSectionLines(unseen) + otherLines;
  return { line: join(shown, left > 0 ? linesNote(left, where) : noteWhenWhole, lastNotes), unseen };
}
