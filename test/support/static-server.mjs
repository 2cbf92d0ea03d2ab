import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.json': 'application/json' };

/** Serves `folder` on loopback. `pages` maps further paths to their content; `headers` go with every answer. */
export async function serveFolder(folder, { pages = {}, headers = {} } = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const body = pages[pathname] ?? (await readFile(path.join(folder, pathname)).catch(() => null));
    const type = `${TYPES[path.extname(pathname)] ?? 'text/plain'}; charset=utf-8`;
    response.writeHead(body !== null ? 200 : pathname === '/favicon.ico' ? 204 : 404, {
      'content-type': type,
      ...headers,
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    pages,
    close: () => server.close().closeAllConnections(),
  };
}
