import { picture } from '../../capture/pictures.ts';
import { isBlank, splitLines } from '../../capture/text.ts';
import { rowOf } from '../../languages/index.ts';
import type { Evaluation, Request } from '../../sandbox/types.ts';
import { stripFormatting } from '../formatting.ts';
import { fitLine, mapSections, type Sections } from './layout.ts';

export const NEWLINE_SIGN = '␤';

const MAX_LIMIT_NOTE_BYTES = 100;
const MAX_BLANK_SAMPLE_BYTES = 30;

/** What there is to say of an evaluation, before any thought of how much fits a line. */
export interface Outcome {
  sections: Sections;
  /** As `sections`, with the blank lines too. */
  whole: Sections;
  notes: string[];
}

/** A background, reverse, strikethrough or underline, which make even spaces show. */
const PAINTS_SPACES = /(?:\x03\d\d?,\d|\x04\w{6},\w|[\x16\x1e\x1f])[^ ]{0,30} /;

/** Formatting codes with nothing to format would look like no answer at all. */
function withLoneCodesShown(line: string): string {
  const isAlone = /[\x02-\x1f]/.test(line) && isBlank(stripFormatting(line)) && !PAINTS_SPACES.test(line);
  return isAlone ? line.replace(/[\x02-\x1f]/g, picture) : line;
}

function toSection(lines: readonly string[], joinLines: boolean): string {
  const inked = lines.filter((line) => !isBlank(line));
  if (inked.length === 0) return '';
  if (!joinLines) return inked.map(withLoneCodesShown).join('\n');
  const hasText = inked.some((line) => !isBlank(stripFormatting(line)));
  return (hasText ? lines : lines.map(withLoneCodesShown)).join(NEWLINE_SIGN);
}

/** Each section with its lines joined, and their indentation dropped. */
export function onOneLine(whole: Sections): Sections {
  const unindented = (text: string): string[] => text.split('\n').map((line) => line.trimStart());
  return mapSections((name) => toSection(unindented(whole[name]), true));
}

function shownValue({ language }: Request, value: string | null): string {
  if (value === null) return rowOf(language).noValue;
  return isBlank(value) ? `'${value.replaceAll('\n', picture)}'` : value;
}

function mainText(request: Request, { status, stdout, value, exitCode }: Evaluation): string {
  const hasValue = status === 'ok' && exitCode === 0 && !request.argv;
  return isBlank(stdout) && hasValue ? shownValue(request, value) : stdout;
}

function errorLines({ language }: Request, { status, message }: Evaluation): string[] {
  if (status !== 'died') return [];
  if (message === null || isBlank(message)) return ['(no message)'];
  const lines = splitLines(message);
  return rowOf(language).shortenError?.(lines) ?? lines;
}

function endNote(request: Request, { status, message, exitCode, stdout, stderr }: Evaluation): string | null {
  if (status === 'died') return null;
  if (status !== 'ok') return fitLine(message ?? status, MAX_LIMIT_NOTE_BYTES);
  if (exitCode !== 0) return `exit ${exitCode}`;
  if (!isBlank(stdout)) return null;
  // Without this note, `say $empty` would seem to have printed its value, 1.
  if (stdout !== '')
    return `blank output: ${fitLine(stdout.slice(0, MAX_BLANK_SAMPLE_BYTES).replace(/[ \t]/g, picture), MAX_BLANK_SAMPLE_BYTES)}`;
  return request.argv && isBlank(stderr) ? 'no output' : null;
}

export function describeOutcome(request: Request, evaluation: Evaluation, joinLines: boolean): Outcome {
  const note = endNote(request, evaluation);
  const lines = {
    text: splitLines(mainText(request, evaluation)),
    stderr: splitLines(evaluation.stderr),
    error: errorLines(request, evaluation),
  };
  return {
    sections: mapSections((name) => toSection(lines[name], joinLines)),
    whole: mapSections((name) => lines[name].join('\n')),
    notes: note === null ? [] : [note],
  };
}
