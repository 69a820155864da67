import type { Job } from '../../../sandbox/guest/types.ts';
import { define, dictionary, realm, whenSettled } from './intrinsics.ts';

/** The bundler turns `require` into a call that runs the module the first time. */
declare function require(name: './top-level-await.ts'): typeof import('./top-level-await.ts');

// biome-ignore lint/security/noGlobalEval: running the snippet is this file's job
const evaluateGlobally: (source: string) => unknown = eval;

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

/** Runs the code, then calls one of the two callbacks: at once, or later if it uses top-level `await`. */
export function runSnippet(job: Job, completed: (value: unknown) => void, threw: (error: unknown) => void): void {
  try {
    const code = asReplReadsIt(job.code);
    const directive = job.strict ? "'use strict'; void 0;" : '';
    const asyncSource = asyncSourceOf(code, directive);
    if (asyncSource === null) {
      declareVariables(directive + code);
      completed(evaluateGlobally(directive + code));
    } else {
      const completion = dictionary<unknown>();
      const run = evaluateGlobally(asyncSource) as (completion: object) => Promise<void>;
      whenSettled(run(completion), () => completed(completion.value), threw);
    }
  } catch (error) {
    threw(error);
  }
}

/** `{ a: 1 }` is an object and not a block, unless a semicolon ends it. */
function asReplReadsIt(code: string): string {
  if (code.startsWith('#!')) return `//${code.slice(2)}`;
  const trimmed = code.trim();
  if (!trimmed.startsWith('{') || trimmed.endsWith(';')) return code;
  const expression = `(${code}\n)`;
  return compiles(expression) || compiles(`async () => ${expression}`) ? expression : code;
}

function asyncSourceOf(code: string, directive: string): string | null {
  if (!/\bawait\b/.test(code)) return null;
  try {
    return require('./top-level-await.ts').asAsyncFunction(code, directive);
  } catch (error) {
    // In a script, `await` may be a variable's name.
    if (compiles(code)) return null;
    // V8 names the token where the parser says only "Unexpected token (1:9)", but at the end it would name our brace.
    if ((error as { pos?: number }).pos === code.length) throw new SyntaxError('Unexpected end of input');
    new AsyncFunction(code);
    throw error;
  }
}

function compiles(code: string): boolean {
  try {
    new Function(code);
    return true;
  } catch {
    return false;
  }
}

/** What `eval` declares can be deleted, unlike what a script declares. So declare it first, and fix it in place. */
function declareVariables(code: string): void {
  if (!/\b(var|function)\b/.test(code) || code.includes('use strict')) return;
  const before = new Set(Object.keys(realm));
  try {
    evaluateGlobally(`throw 0;${code}`);
  } catch {
    // Declarations are hoisted above the `throw`. A syntax error shows again when the code is run.
  }
  for (const name of Object.keys(realm)) if (!before.has(name)) define(realm, name, { configurable: false });
}
