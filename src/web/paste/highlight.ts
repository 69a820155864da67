import { createContext, Script } from 'node:vm';
import type { LanguageFn } from 'highlight.js';
import hljs from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import { LRUCache } from 'lru-cache';
import { LANGUAGES } from '../../languages/index.ts';
import type { Syntax } from '../../languages/types.ts';
import { escapeHtml, visible } from './escape.ts';

const TIME_LIMIT_MS = 200;
/** Code this short is quick whatever it holds. */
const SHORT_CODE_LENGTH = 1024;
/** After highlighting longer code we rest this many times as long, so that many slow pages cannot take turns. */
const REST_FACTOR = 9;
const CACHE_BYTES = 8 * 1024 * 1024;

export const SHELL_SYNTAX: Syntax = { name: 'bash', grammar: bash };
const SYNTAXES = [SHELL_SYNTAX, ...LANGUAGES.map(({ syntax }) => syntax)];

export type Highlighter = (code: string, syntax: string) => string;

/**
 * Turns code into HTML. Some input makes a grammar's patterns backtrack for many seconds, so past a time limit the
 * code is shown without colour. That verdict is cached too.
 */
export function createHighlighter(now: () => number): Highlighter {
  let restUntil = 0;
  const cache = new LRUCache<string, string>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (html, key) => 256 + 2 * (html.length + key.length),
  });
  // A script's timeout is the one way to interrupt synchronous code. It isolates nothing here.
  const context = createContext();
  const callTask = new Script('task()');

  function highlight(code: string, syntax: string): string {
    prepare(syntax);
    context.task = (): string => hljs.highlight(visible(code), { language: syntax }).value;
    try {
      return callTask.runInContext(context, { timeout: TIME_LIMIT_MS });
    } catch {
      return escapeHtml(code);
    }
  }

  return (code, syntax) => {
    const key = `${syntax} ${code}`;
    const cached = cache.get(key);
    if (cached !== undefined) return cached;
    const isLong = code.length > SHORT_CODE_LENGTH;
    if (isLong && now() < restUntil) return escapeHtml(code);
    const start = performance.now();
    const html = highlight(code, syntax);
    if (isLong) restUntil = now() + REST_FACTOR * (performance.now() - start);
    cache.set(key, html);
    return html;
  };
}

/** A grammar is compiled in place on first use, which must not be interrupted half-way. */
function prepare(syntax: string): void {
  if (hljs.getLanguage(syntax)) return;
  hljs.registerLanguage(syntax, SYNTAXES.find(({ name }) => name === syntax)?.grammar as LanguageFn);
  hljs.highlight('f($x, "text", 1);', { language: syntax });
}
