import { inWords } from '../capture/text.ts';
import { LANGUAGES, languageNamed, type TableRow } from '../languages/index.ts';
import { LANGUAGE_NOT_SUPPORTED, MAX_CODE_BYTES, MAX_STDIN_BYTES, Refusal, type Request } from './types.ts';

/** A request on its way to a worker. */
export interface WireJob extends Omit<Request, 'stdin'> {
  runtime: string;
  stdinBase64: string;
  stdinIsText: boolean;
}

/** Checks a request, which may come from a program without types, and gives it as a worker takes it. */
export function encodeRequest(request: Request, offered: readonly TableRow[]): { runtime: string; job: string } {
  const { code, stdin = '', strict, warnings, list, argv } = request;
  const row = offered.find(({ name }) => name === languageNamed(String(request.language)));
  if (!row) throw new Refusal('invalid', LANGUAGE_NOT_SUPPORTED);
  if (typeof code !== 'string') throw new Refusal('invalid', 'code must be a string');
  if (typeof stdin !== 'string' && !(stdin instanceof Uint8Array)) {
    throw new Refusal('invalid', 'stdin must be a string or bytes');
  }
  if (argv !== undefined && !(row.commandLine && isArgumentList(argv))) {
    const titles = LANGUAGES.filter(({ commandLine }) => commandLine).map(({ title }) => title);
    throw new Refusal('invalid', `argv is for ${inWords(titles, 'and')}, and must be a list of strings without NUL`);
  }
  if ([code, argv?.join(' ') ?? ''].some((text) => Buffer.byteLength(text) > MAX_CODE_BYTES)) {
    throw new Refusal('too-large', `code is too long: the limit is ${MAX_CODE_BYTES / 1024} KB`);
  }
  if (Buffer.byteLength(stdin) > MAX_STDIN_BYTES) {
    throw new Refusal('too-large', `stdin is too long: the limit is ${MAX_STDIN_BYTES / 1024 / 1024} MB`);
  }
  const stdinBase64 = Buffer.from(stdin).toString('base64');
  const job: WireJob = {
    language: row.name,
    runtime: row.runtime,
    code,
    stdinBase64,
    stdinIsText: typeof stdin === 'string',
    strict: !!strict,
    warnings: !!warnings,
    list: !!list,
    argv,
  };
  return { runtime: row.runtime, job: JSON.stringify(job) };
}

function isArgumentList(argv: unknown): boolean {
  return Array.isArray(argv) && argv.every((argument) => typeof argument === 'string' && !argument.includes('\0'));
}
