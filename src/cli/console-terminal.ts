import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { stripFormatting } from '../bot/formatting.ts';
import { inWords } from '../capture/text.ts';
import { type TableRow, withoutTools } from '../languages/index.ts';
import { colourReply, paint } from './console-colour.ts';

export type Ask = (line: string, signal?: AbortSignal) => Promise<string | null>;

export interface Terminal {
  input: Readable;
  output: Writable;
  colour: boolean;
}

const HISTORY_LINES = 1000;

function greeting(languages: readonly TableRow[]): string {
  const [first, second] = withoutTools(languages);
  const choices = [first?.title, second && `${second.commands[0].name} CODE`, 'help', 'quit'];
  return `Type ${inWords(
    choices.flatMap((choice) => choice ?? []),
    'or',
  )}. Ctrl-C stops a snippet.`;
}

function asksToLeave(line: string, prefix: string): boolean {
  return ['quit', 'exit'].some((word) => [word, prefix + word].includes(line.trim().toLowerCase()));
}

/** Prompts and answers until `quit` or Ctrl-D. */
export async function converse(
  ask: Ask,
  { input, output, colour }: Terminal,
  prefix: string,
  languages: readonly TableRow[],
): Promise<void> {
  const prompt = colour ? `${paint('prompt', '>')} ` : '> ';
  const lines = createInterface({ input, output, prompt, terminal: true, historySize: HISTORY_LINES });
  const hint = (text: string): void => void output.write(`${colour ? paint('quiet', text) : text}\n`);
  let running: AbortController | null = null;
  let open = true;

  function promptAgain(): void {
    // Keeps the cursor where it is in anything that was typed while the snippet ran.
    if (open) lines.prompt(true);
  }

  /** Replies go over what was typed ahead, which the next prompt draws again. */
  function clearRow(): void {
    output.write('\r\x1b[K');
  }

  lines.on('close', () => {
    open = false;
  });
  lines.on('SIGINT', () => {
    if (running) return running.abort();
    if (lines.line === '') {
      clearRow();
      hint('Ctrl-D leaves.');
    }
    lines.write(null, { ctrl: true, name: 'e' });
    lines.write(null, { ctrl: true, name: 'u' });
  });

  hint(greeting(languages));
  promptAgain();
  for await (const line of lines) {
    if (asksToLeave(line, prefix)) break;
    if (line.trim() !== '') {
      running = new AbortController();
      const reply = await ask(line, running.signal);
      clearRow();
      if (reply !== null) output.write(`${colour ? colourReply(reply) : stripFormatting(reply)}\n`);
      else if (running.signal.aborted) hint('Stopped.');
      else hint('That gets no answer: its language is not on offer, or you are ignored.');
      running = null;
    }
    promptAgain();
  }
  lines.close();
  clearRow();
}
