import { picture } from '../../capture/pictures.ts';
import { isBlank, splitLines } from '../../capture/text.ts';
import { rowOf } from '../../languages/index.ts';
import type { Evaluation, Request } from '../../sandbox/types.ts';
import { fitLine, type Sections } from './layout.ts';

export const NEWLINE_SIGN = '␤';

const MAX_LIMIT_NOTE_BYTES = 100;
const MAX_BLANK_SAMPLE_BYTES = 30;

/** What there is to say of an evaluation, before any thought of how much fits a line. */
export interface Outcome {
  sections: Sections;
  notes: string[];
}

function toSection(lines: readonly string[], joinLines: boolean): string {
  const inked = lines.filter((line) => !isBlank(line));
  if (inked.length === 0) return '';
  return joinLines ? lines.join(NEWLINE_SIGN) : inked.join('\n');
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
  return {
    sections: {
      text: toSection(splitLines(mainText(request, evaluation)), joinLines),
      stderr: toSection(splitLines(evaluation.stderr), joinLines),
      error: toSection(errorLines(request, evaluation), joinLines),
    },
    notes: note === null ? [] : [note],
  };
}
