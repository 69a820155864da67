import type { Answer, Call } from './commands/command.ts';
import { readAddress } from './fetch-code.ts';
import type { Snippet } from './memory.ts';
import { readFence } from './pasted.ts';
import { runSnippet } from './run-snippet.ts';

/** Runs a command's argument, which is code, code in a fence, or the address of code. */
export async function runTyped(how: Omit<Snippet, 'text'>, call: Call): Promise<Answer> {
  const text = readFence(call.argument)?.code ?? call.argument;
  const address = readAddress(text);
  const { fetchCode } = call.bot;
  if (!address || !fetchCode) return runSnippet({ ...how, text }, call);
  return runSnippet({ ...how, text: await fetchCode(address, call.signal), isFetched: true }, call);
}
