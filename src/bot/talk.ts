import { rowOf } from '../languages/index.ts';
import type { Snippet } from './memory.ts';

const WORD = /^(?:\p{L}[\p{L}\p{M}'’-]*[,.!?…:]*|[!?.…-]+|[:;]-?[()DPp]|<3|\^_*\^|[\p{ExtPict}\p{EMod}\p{DI}]+)$/u;
const NUMBER = /^\d[\d.]*[,!?]*$/;
const MIN_WORDS_ROUND_A_NUMBER = 3;

/** Whether this reads as something said to a person. */
export function isTalk({ text, language }: Snippet): boolean {
  if (!/[\p{L}\p{ExtPict}?)]/u.test(text)) return false;
  const parts = text.split(/ +|(?=\p{ExtPict})/u);
  const words = parts.filter((part) => WORD.test(part)).length;
  const numbers = words < MIN_WORDS_ROUND_A_NUMBER ? 0 : parts.filter((part) => NUMBER.test(part)).length;
  return words + numbers === parts.length && !rowOf(language).chat?.isSurelyCode?.(text);
}
