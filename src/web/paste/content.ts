import type { Paste } from '../../bot/types.ts';
import { rowOf } from '../../languages/index.ts';
import type { Evaluation, Request } from '../../sandbox/types.ts';
import { SHELL_SYNTAX } from './highlight.ts';

/** Four times the default output limit, and small enough that any page fits the store. */
const MAX_SECTION_LENGTH = 4 * 1024 * 1024;

interface Section {
  name: 'input' | 'output' | 'stderr' | 'value' | 'error';
  text: string;
}

/** What a page says, whether as HTML or as plain text. Every string is a user's text, not yet escaped. */
export interface Content {
  title: string;
  /** The name of a grammar. */
  syntax: string;
  code: string;
  sections: Section[];
  outcome: string;
  succeeded: boolean;
  runTime: string;
  createdAt: number;
}

export function contentOf({ request, evaluation }: Paste, createdAt: number): Content {
  const { syntax, commandLine } = rowOf(request.language);
  const words = request.argv && commandLine && [commandLine.program, ...request.argv];
  const sections: Section[] = [
    { name: 'input', text: inputOf(request) },
    { name: 'output', text: evaluation.stdout },
    { name: 'stderr', text: evaluation.stderr },
    { name: 'value', text: evaluation.value ?? '' },
    { name: 'error', text: evaluation.status === 'died' ? (evaluation.message ?? '') : '' },
  ];
  return {
    title: titleOf(request),
    syntax: (words ? SHELL_SYNTAX : syntax).name,
    code: words ? words.map(shellQuoted).join(' ') : request.code,
    sections: sections.filter(({ text }) => text !== '').map(({ name, text }) => ({ name, text: clipped(text) })),
    outcome: outcomeOf(request, evaluation),
    succeeded: evaluation.status === 'ok' && evaluation.exitCode === 0,
    runTime: `${evaluation.realTimeMs.toFixed(1)} ms`,
    createdAt,
  };
}

function titleOf({ language, strict, warnings, list }: Request): string {
  const flags = [strict && 'strict', warnings && 'warnings', list && 'list context'].filter(Boolean);
  return rowOf(language).title + (flags.length > 0 ? ` (${flags.join(', ')})` : '');
}

function outcomeOf({ language }: Request, { status, message, exitCode }: Evaluation): string {
  if (status === 'ok') return exitCode === 0 ? 'ok' : `exit ${exitCode}`;
  if (status === 'died') return rowOf(language).failed;
  return message ?? status;
}

function inputOf({ stdin = '' }: Request): string {
  return typeof stdin === 'string' ? stdin : Buffer.from(stdin).toString();
}

function shellQuoted(word: string): string {
  return /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function clipped(text: string): string {
  if (text.length <= MAX_SECTION_LENGTH) return text;
  // A slice would keep the whole text alive; a copy does not.
  const kept = Buffer.from(text.slice(0, MAX_SECTION_LENGTH)).toString();
  return `${kept}\n[${text.length - MAX_SECTION_LENGTH} more characters did not fit this page]`;
}
