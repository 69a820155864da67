import { once } from 'node:events';
import { createServer } from 'node:http';

/** A web server on loopback. A page is a text, or a function of the response. Any other path gets 404. */
export async function startPastebin(t, pages) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    const page = pages[request.url];
    if (typeof page === 'function') page(response);
    else response.writeHead(page === undefined ? 404 : 200, { 'Content-Type': 'text/plain' }).end(page);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  t.after(stop);
  return { origin: `http://127.0.0.1:${server.address().port}`, requests, stop };
}

export const redirectTo = (location) => (response) => response.writeHead(302, { location }).end();
