import { byteLength } from '../capture/text.ts';
import { rowOf } from '../languages/index.ts';
import { MAX_CODE_BYTES, Refusal, type Request } from '../sandbox/types.ts';
import type { Call } from './commands/command.ts';
import type { Snippet } from './memory.ts';
import { countSectionLines, layOut } from './reply/layout.ts';
import { describeOutcome, NEWLINE_SIGN } from './reply/outcome.ts';

function toRequest({ language, text, flags, afterProgram }: Snippet): Request {
  const code = text.replaceAll(NEWLINE_SIGN, '\n');
  const row = rowOf(language);
  const commandLine = row.commandLine?.read(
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

/** Evaluates a snippet and makes its reply. Remembers the snippet for a redo, and what was left out for `!more`. */
export async function runSnippet(snippet: Snippet, call: Call): Promise<string> {
  const { sandbox, pastes, memory, prefix } = call.bot;
  const { flags } = snippet;
  if (byteLength(snippet.text) > MAX_CODE_BYTES) {
    throw new Refusal('too-large', `the code is longer than ${MAX_CODE_BYTES / 1024} KB`);
  }
  memory.snippets.set(call.conversation, snippet);
  memory.unseen.delete(call.conversation);

  const request = toRequest(snippet);
  const options = { owner: call.person.id, where: call.channel ?? 'private', signal: call.signal };
  const evaluation = await sandbox.evaluate(request, options);

  let link: string | undefined;
  const whereToSeeMore = (): string => {
    link ??= pastes?.add({ request, evaluation });
    return link ?? `${prefix}more`;
  };

  const { sections, notes } = describeOutcome(request, evaluation, flags.includes('joinLines'));
  if (flags.includes('paste') && !pastes) notes.push('paste pages are off');
  if (flags.includes('time')) notes.push(`${evaluation.realTimeMs.toFixed(1)} ms`);
  const { line, unseen } = layOut({
    sections,
    otherLines: 0,
    whereToSeeMore,
    noteWhenWhole: flags.includes('paste') && pastes ? whereToSeeMore() : null,
    lastNotes: notes,
    maxBytes: call.maxBytes,
  });

  if (countSectionLines(unseen) === 0) memory.unseen.delete(call.conversation);
  else memory.unseen.set(call.conversation, { sections: unseen, where: whereToSeeMore() });
  return line;
}
