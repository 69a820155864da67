/** Makes the README's picture: it runs a snippet, serves its paste page and photographs that in Chromium. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { chromium } from 'playwright-core';
import { createSandbox } from '../src/sandbox/pool.ts';
import type { Request } from '../src/sandbox/types.ts';
import { createPastePages } from '../src/web/paste/index.ts';

const request: Request = {
  language: 'perl',
  code: readFileSync(new URL('picture.pl', import.meta.url), 'utf8').trim(),
};
const sandbox = createSandbox({ workers: 1, languages: [request.language] });
const evaluation = await sandbox.evaluate(request);
await sandbox.close();

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const pages = createPastePages({ baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}` });
server.on('request', pages.handle);

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
const page = await browser.newPage({ viewport: { width: 720, height: 200 } });
await page.goto(pages.add({ request, evaluation }));
await page.screenshot({ path: 'docs/paste-page.png', fullPage: true });
await browser.close();
server.close();
