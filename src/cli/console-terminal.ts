import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { stripFormatting } from '../bot/formatting.ts';
import { DEFAULT_LANGUAGE, LANGUAGES } from '../languages/index.ts';
import { colourReply, paint } from './console-colour.ts';

export type Ask = (line: string, signal?: AbortSignal) => Promise<string | null>;

export interface Terminal {
  input: Readable;
  output: Writable;
  colour: boolean;
}

const HISTORY_LINES = 1000;

/** Prompts and answers until Ctrl-D. */
export async function converse(ask: Ask, { input, output, colour }: Terminal, prefix: string): Promise<void> {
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

  const others = LANGUAGES.slice(1).map(({ commands }) => `${prefix}${commands[0].name} CODE, `);
  hint(
    `Type ${DEFAULT_LANGUAGE.title}, or ${others.join('')}or ${prefix}help. Ctrl-C stops a snippet, and Ctrl-D leaves.`,
  );
  promptAgain();
  for await (const line of lines) {
    if (line.trim() !== '') {
      running = new AbortController();
      const reply = await ask(line, running.signal);
      clearRow();
      if (reply !== null) output.write(`${colour ? colourReply(reply) : stripFormatting(reply)}\n`);
      else if (running.signal.aborted) hint('Stopped.');
      running = null;
    }
    promptAgain();
  }
  clearRow();
}
