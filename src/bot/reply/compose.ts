import { byteLength } from '../../capture/text.ts';
import type { Answer, Worded } from '../commands/command.ts';
import { withReset } from '../formatting.ts';
import type { ChatMessage, Reply } from '../types.ts';
import { fitLine } from './layout.ts';

/** Makes a safe line of an answer, with the nick before it and any hint after it, if there is room for that. */
export function compose(answer: Answer, salutation: string, { replyBytes, plain = false }: ChatMessage): Reply {
  const { text, asPlain, to, hint }: Worded = typeof answer === 'string' ? { text: answer } : answer;
  const toLine = (words: string, isPlain: boolean): string => {
    const line = fitLine((to === undefined ? salutation : `${to}: `) + words, replyBytes, isPlain);
    const hinted = hint && `${withReset(line)} [hint: ${hint}]`;
    return hinted && byteLength(hinted) <= replyBytes ? hinted : line;
  };
  return { text: toLine(text, plain), asPlain: () => toLine(asPlain?.() ?? text, true) };
}
