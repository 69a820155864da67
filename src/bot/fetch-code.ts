import { inWords } from '../capture/text.ts';
import { MAX_CODE_BYTES, Refusal } from '../sandbox/types.ts';

/** Gives the text at an address, or throws a `Refusal` that says why not. */
export type FetchCode = (address: URL, signal?: AbortSignal) => Promise<string>;

const TIMEOUT_MS = 5000;
const MAX_REDIRECTS = 5;
const MAX_AT_ONCE = 16;
const REDIRECTS = [301, 302, 303, 307, 308];

/** A server may decode these, or drop what follows the `;`, and so leave the folder that the parsed path is in. */
const HIDDEN_STEP = /%(?:25)*(?:2f|5c)|%25(?:25)*2e|(?:\.|%2e){2}(?:;|%3b|%00)/i;
const HTML_TYPE = /^\s*(?:text\/html|application\/xhtml)/i;
const HTML_START = /^\s*<(?:!doctype\s+html|html[\s>])/i;

/** The address that `text` is as a whole, if it is one. Some chats put a link in angle brackets. */
export function readAddress(text: string): URL | null {
  const [, bare, bracketed] = /^(?:(https?:\/\/\S+)|<(https?:\/\/\S+)>)$/i.exec(text) ?? [];
  const address = bare ?? bracketed;
  return address !== undefined && URL.canParse(address) ? new URL(address) : null;
}

function isBelow(address: URL, prefix: URL): boolean {
  if (address.origin !== prefix.origin || address.protocol !== prefix.protocol) return false;
  if (!(address.pathname + address.search).startsWith(prefix.pathname + prefix.search)) return false;
  return !HIDDEN_STEP.test(address.pathname.slice(prefix.pathname.lastIndexOf('/')));
}

function refuse(why: string): never {
  throw new Refusal('invalid', why);
}

async function readBytes({ body }: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > MAX_CODE_BYTES) refuse(`the text at that address is longer than ${MAX_CODE_BYTES / 1024} KB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function decode(bytes: Buffer): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

async function readCode(response: Response): Promise<string> {
  const isHtml = 'that address is an HTML page; give me the address of its raw text';
  if (!response.ok) refuse(`that address answered with HTTP status ${response.status}`);
  if (HTML_TYPE.test(response.headers.get('content-type') ?? '')) refuse(isHtml);
  const text = decode(await readBytes(response));
  if (HTML_START.test(text)) refuse(isHtml);
  if (text.includes('\0')) refuse('what is at that address is not text');
  return text.trim() === '' ? refuse('there is no text at that address') : text;
}

async function follow(first: URL, prefixes: readonly URL[], signal: AbortSignal): Promise<string> {
  const hasLogin = ({ username, password }: URL): boolean => username + password !== '';
  const isAllowed = (address: URL): boolean => prefixes.some((prefix) => isBelow(address, prefix));
  if (hasLogin(first)) refuse('I do not fetch an address that holds a login');
  if (!isAllowed(first)) refuse(`I fetch code only from ${inWords(prefixes.map(String), 'or')}`);

  for (let [address, redirects] = [first, 0]; redirects <= MAX_REDIRECTS; redirects++) {
    const headers = { Accept: 'text/plain, */*;q=0.1', 'User-Agent': 'sandcamel' };
    const response = await fetch(address, { redirect: 'manual', headers, signal });
    const location = response.headers.get('location');
    if (!REDIRECTS.includes(response.status) || location === null) return readCode(response);
    const next = URL.canParse(location, address.href) ? new URL(location, address) : null;
    if (!next || hasLogin(next) || !isAllowed(next)) refuse('that address redirects to one that I may not fetch');
    address = next;
  }
  refuse('that address redirects too often');
}

function whyUnreachable(error: unknown): string {
  const cause = error instanceof Error ? error.cause : undefined;
  const code = cause instanceof Error && 'code' in cause ? String(cause.code) : 'the connection failed';
  return `I could not fetch that address: ${code === 'ECONNREFUSED' ? 'the connection was refused' : code}`;
}

export function createFetchCode(allowed: readonly string[], timeoutMs = TIMEOUT_MS): FetchCode {
  const prefixes = allowed.map((prefix) => new URL(prefix));
  let running = 0;
  return async (address, signal) => {
    if (running >= MAX_AT_ONCE) throw new Refusal('busy', 'I am fetching too much at once; try again in a moment');
    running++;
    const stop = new AbortController();
    const timer = setTimeout(() => stop.abort(), timeoutMs);
    try {
      return await follow(address, prefixes, AbortSignal.any(signal ? [signal, stop.signal] : [stop.signal]));
    } catch (error) {
      if (error instanceof Refusal) throw error;
      const late = `fetching that address timed out after ${timeoutMs / 1000} s`;
      throw new Refusal('unavailable', stop.signal.aborted ? late : whyUnreachable(error));
    } finally {
      running--;
      clearTimeout(timer);
      // Closes the connections of the bodies that were not read.
      stop.abort();
    }
  };
}
