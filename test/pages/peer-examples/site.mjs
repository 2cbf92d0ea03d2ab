// Serves the example pages of the installed `force-graph`, with that library or with compat, and with no network.

import { readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const FOLDER = '/node_modules/force-graph/example';
const SCRIPT_TAG = '<script src="//cdn.jsdelivr.net/npm/force-graph"></script>';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };
const YARN_LOCK = readFileSync(new URL('yarn.lock.txt', import.meta.url));

export const SCRIPTS = {
  peer: '/node_modules/force-graph/dist/force-graph.min.js',
  compat: '/dist/force-graph.compat.min.js',
};

export const EXAMPLES = readdirSync(path.join(root, FOLDER)).filter((name) => name !== 'datasets');

/** Stands in for @yarnpkg/lockfile, as far as our own lock file needs. */
function parseLock(text) {
  const entries = text.split('\n\n').slice(1);
  const object = entries.map((entry) => {
    const dependencies = [...entry.matchAll(/^ {4}(\S+) "(.+)"/gm)].map((match) => match.slice(1));
    const version = /version "(.+)"/.exec(entry)[1];
    return [entry.split(':')[0], { version, dependencies: Object.fromEntries(dependencies) }];
  });
  return { type: 'success', object: Object.fromEntries(object) };
}

/** What a CDN would answer, from the installed packages. */
async function fromCdn({ host, pathname }) {
  if (pathname.endsWith('/yarn.lock')) return YARN_LOCK;
  if (host === 'bundle.run') return `window._yarnpkg_lockfile = { parse: ${parseLock} };`;
  if (host !== 'esm.sh') return null;
  const options = { absWorkingDir: root, bundle: true, format: 'esm', write: false };
  return (await esbuild.build({ ...options, entryPoints: [pathname.slice(1)] })).outputFiles[0].text;
}

async function fromDisk({ pathname, searchParams }) {
  if (pathname.endsWith('/yarn.lock')) return YARN_LOCK;
  if (pathname === '/favicon.ico') return '';
  const file = await readFile(path.join(root, pathname));
  const script = SCRIPTS[searchParams.get('with')];
  if (!script) return file;
  if (!file.includes(SCRIPT_TAG)) throw new Error(`${pathname} has no script to swap.`);
  return file.toString().replace(SCRIPT_TAG, `<script src="${script}"></script>`);
}

/** Keeps the page's graph in `window.captured`, as the examples keep it to themselves. */
function captureGraph() {
  let Library;
  const construct = (target, values) => (window.captured = new target(...values));
  Object.defineProperty(window, 'ForceGraph', {
    get: () => Library,
    set(value) {
      Library = new Proxy(value, { construct });
    },
  });
}

export async function serveExamples() {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    const body = await fromDisk(url).catch(() => null);
    response.writeHead(body === null ? 404 : 200, { 'content-type': TYPES[path.extname(url.pathname)] ?? '' });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;

  return {
    origin,
    urlOf: (example, library) => `${origin}${FOLDER}/${example}/index.html?with=${library}`,
    close: () => server.close().closeAllConnections(),

    /** A page whose requests all stay on this machine. What it throws, logs as a problem or misses goes to `problems`. */
    async newPage(browser, viewport, problems) {
      const page = await browser.newPage({ viewport });
      page.on('pageerror', (error) => problems.push(error.message));
      page.on('console', (message) => {
        const isProblem = /error|warning/.test(message.type()) && !message.text().includes('willReadFrequently');
        if (isProblem) problems.push(message.text());
      });
      const headers = { 'access-control-allow-origin': '*', 'content-type': 'text/javascript' };
      await page.context().route(
        (url) => url.origin !== origin,
        async (route) => {
          const body = await fromCdn(new URL(route.request().url()));
          await (body ? route.fulfill({ body, headers }) : route.abort());
        },
      );
      await page.addInitScript(captureGraph);
      return page;
    },
  };
}
