import { countLines, firstLine, isBlank } from '../../capture/text.ts';
import { rowOf } from '../../languages/index.ts';
import type { Attempt, Evaluation, Request } from '../../sandbox/types.ts';
import { readAddress } from '../fetch-code.ts';
import type { Sections } from '../reply/layout.ts';
import { lookAlikeHint } from './look-alikes.ts';

export interface Occasion {
  request: Request;
  evaluation: Evaluation;
  sections: Sections;
  prefix: string;
}

const LACKING: Readonly<Record<Attempt, string>> = { process: 'no processes', network: 'no network' };

function address({ request }: Occasion): string | null {
  return readAddress(request.code) && 'that ran as code; I am not set up to fetch addresses';
}

function lookAlike({ request: { code, language }, evaluation: { status, message } }: Occasion): string | null {
  return status === 'died' && message ? lookAlikeHint(code, message, rowOf(language).chat) : null;
}

function attempt({ request: { code, language }, evaluation }: Occasion): string | null {
  const wanted = evaluation.status === 'died' && rowOf(language).chat?.lacked?.(code, evaluation.message ?? '');
  const attempted = wanted ? [wanted] : (evaluation.attempted ?? []);
  const lacking = attempted.map((what) => LACKING[what]).join(' and ');
  return lacking ? `there ${attempted[0] === 'process' ? 'are' : 'is'} ${lacking} in this sandbox` : null;
}

function list({ request, evaluation: { status, exitCode, stdout }, prefix }: Occasion): string | null {
  const { chat, commands, flags } = rowOf(request.language);
  const showsScalar = status === 'ok' && exitCode === 0 && isBlank(stdout) && !request.list && !request.argv;
  if (!showsScalar || !flags.includes('list') || !chat?.endsInList?.(request.code)) return null;
  return `that is scalar context; ${prefix}l${commands[0].name} shows the list`;
}

function openBracket({ sections: { text }, prefix }: Occasion): string | null {
  const opens = /[[{(]/.test(firstLine(text).trimEnd().slice(-1));
  return opens && countLines(text) > 1 ? `${prefix}all shows it on one line` : null;
}

/** The most pressing comes first. */
const HINTS = [address, lookAlike, attempt, list, openBracket];

/** What to add to an answer that could mislead. */
export function hintFor(occasion: Occasion): string | null {
  return HINTS.map((find) => find(occasion)).find(Boolean) ?? null;
}
