import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Paste, Pastes } from '../../bot/types.ts';
import { contentOf } from './content.ts';
import { createHighlighter } from './highlight.ts';
import { CONTENT_SECURITY_POLICY, noticeAsHtml, pasteAsHtml } from './html.ts';
import { createPasteIds } from './ids.ts';
import { createPasteStore } from './store.ts';
import { type Notice, noticeAsText, pasteAsText } from './text.ts';

export interface PasteOptions {
  /** The address that people reach the pages by. It may have a path. */
  baseUrl: string;
  /** Milliseconds since the epoch. */
  now?: () => number;
}

export interface PastePages extends Pastes {
  handle(request: IncomingMessage, response: ServerResponse): void;
}

const EXPIRED: Notice = {
  status: 410,
  title: 'This page has expired',
  detail: 'Pages are kept for a day, or less when newer ones need the room. Run the snippet again for a new one.',
};
const UNKNOWN: Notice = {
  status: 404,
  title: 'No such page',
  detail: 'Check that the address is complete. Pages are also lost when the bot restarts.',
};
const READ_ONLY: Notice = { status: 405, title: 'Method not allowed', detail: 'Pages can only be read.' };

const HEADERS = {
  Allow: 'GET, HEAD',
  'Cache-Control': 'no-store',
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Referrer-Policy': 'no-referrer',
  Vary: 'Accept',
  'X-Content-Type-Options': 'nosniff',
  'X-Robots-Tag': 'noindex, nofollow',
};

/** An id, and any punctuation after it: a chat client may take along the bracket that follows a link. */
const LAST_PART = /\/([a-z\d]+)(\.txt)?(?:[^a-z\d/%]|%[01]\w|%2[\dA-E]|%3[A-F]|%[57][B-F]|%60|%[89A-F]\w)*$/i;

export function createPastePages({ baseUrl, now = Date.now }: PasteOptions): PastePages {
  const base = baseUrl.replace(/\/+$/, '');
  const ids = createPasteIds();
  const store = createPasteStore(now);
  const highlight = createHighlighter(now);

  function add(paste: Paste): string {
    const id = ids.create();
    store.add(id, contentOf(paste, now()));
    return `${base}/${id}`;
  }

  function handle(request: IncomingMessage, response: ServerResponse): void {
    const { id, wantsHtml } = readRequest(request);
    const send = (status: number, body: string): void => {
      response.writeHead(status, {
        ...HEADERS,
        'Content-Type': `text/${wantsHtml ? 'html' : 'plain'}; charset=utf-8`,
        'Content-Length': Buffer.byteLength(body),
      });
      response.end(body);
    };
    const refuse = (notice: Notice): void => send(notice.status, (wantsHtml ? noticeAsHtml : noticeAsText)(notice));

    const content = store.get(id);
    if (request.method !== 'GET' && request.method !== 'HEAD') refuse(READ_ONLY);
    else if (!content) refuse(ids.wasIssued(id) ? EXPIRED : UNKNOWN);
    else send(200, wantsHtml ? pasteAsHtml(id, content, highlight) : pasteAsText(content));
  }

  return { add, handle };
}

/** Only the path's last part counts, so a proxy in front may keep the base address's prefix or strip it. */
function readRequest({ url = '', headers }: IncomingMessage): { id: string; wantsHtml: boolean } {
  const [path = ''] = url.split('?', 1);
  const [, id = '', suffix] = LAST_PART.exec(path) ?? [];
  return { id, wantsHtml: !suffix && (headers.accept ?? '').includes('text/html') };
}
