import { byteLength } from '../capture/text.ts';
import { rowOf } from '../languages/index.ts';
import { type Evaluation, MAX_CODE_BYTES, Refusal, type Request } from '../sandbox/types.ts';
import type { Answer, Call } from './commands/command.ts';
import { POINTER } from './commands/notice.ts';
import { hintFor } from './hints/index.ts';
import { lookAlikeHint } from './hints/look-alikes.ts';
import type { Output, Snippet } from './memory.ts';
import { countSectionLines, layOut } from './reply/layout.ts';
import { describeOutcome, NEWLINE_SIGN } from './reply/outcome.ts';
import { showOutput } from './reply/show.ts';
import { isTalk } from './talk.ts';

function toRequest({ language, text, flags, afterProgram, isFetched }: Snippet): Request {
  const code = isFetched ? text : text.replaceAll(NEWLINE_SIGN, '\n');
  const row = rowOf(language);
  const commandLine =
    !isFetched &&
    row.commandLine?.read(
      code,
      afterProgram,
      row.flags.filter((flag) => flags.includes(flag)),
    );
  if (commandLine) return { language, ...commandLine };
  return {
    language,
    code,
    strict: flags.includes('strict'),
    warnings: flags.includes('warnings'),
    list: flags.includes('list'),
  };
}

export function evaluateFor({ bot, person, channel, signal }: Call, request: Request): Promise<Evaluation> {
  return bot.sandbox.evaluate(request, { owner: person.id, where: channel ?? 'private', signal });
}

function startAfresh(snippet: Snippet, { bot: { memory }, conversation }: Call): void {
  memory.snippets.set(conversation, snippet);
  memory.unseen.delete(conversation);
  memory.unseenIfPlain.delete(conversation);
  memory.outputs.delete(conversation);
}

/** Evaluates a snippet and makes its reply. Remembers the snippet for a redo, and its output for `!more` and `!all`. */
export async function runSnippet(snippet: Snippet, call: Call): Promise<Answer> {
  const { pastes, memory, prefix } = call.bot;
  const { flags } = snippet;
  if (byteLength(snippet.text) > MAX_CODE_BYTES) {
    throw new Refusal('too-large', `the code is longer than ${MAX_CODE_BYTES / 1024} KB`);
  }
  // A word of thanks must not cost someone the rest of their output.
  const mayBeTalk = call.isBare && isTalk(snippet);
  if (!mayBeTalk) startAfresh(snippet, call);
  let request: Request;
  try {
    request = toRequest(snippet);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { text: error.message, hint: lookAlikeHint(snippet.text, error.message, rowOf(snippet.language).chat) };
  }
  const evaluation = await evaluateFor(call, request);
  if (mayBeTalk && evaluation.status === 'died' && evaluation.stdout === '') return POINTER.describe(prefix);
  if (mayBeTalk) startAfresh(snippet, call);

  const { sections, whole, notes } = describeOutcome(request, evaluation, flags.includes('joinLines'));
  const output: Output = { whole, notes, link: undefined };
  memory.outputs.set(call.conversation, output);
  const whereToSeeMore = (): string => {
    output.link ??= pastes?.add({ request, evaluation });
    return output.link ?? `${prefix}more`;
  };

  const lastNotes = [...notes];
  if (flags.includes('paste') && !pastes) lastNotes.push('paste pages are off');
  if (flags.includes('time')) lastNotes.push(`${evaluation.realTimeMs.toFixed(1)} ms`);
  const noteWhenWhole = flags.includes('paste') && pastes ? whereToSeeMore() : null;
  const layout = { sections, otherLines: 0, whereToSeeMore, noteWhenWhole, lastNotes, maxBytes: call.maxBytes };

  const shown = showOutput(call, (plain) => {
    const { line, unseen } = layOut({ ...layout, plain });
    return { line, left: countSectionLines(unseen) > 0 ? { sections: unseen, where: whereToSeeMore() } : undefined };
  });
  return { ...shown, hint: hintFor({ request, evaluation, sections, prefix }) };
}
