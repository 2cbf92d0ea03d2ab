// Loading over HTTP with the built classic script, and reading in Node.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, before, beforeEach, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../support/browser.mjs';
import { parseGraph } from '../../dist/formats.js';

const GOOD = '{"nodes": [{"id": "a"}, {"id": 12345678901234567890}], "links": []}';
const GOOD_IDS = ['a', '12345678901234567890'];
const CSV = 'source,target\nx,y\n';

const routes = new Map();
const requested = [];
let browser, page, home, elsewhere;

function answer({ url }, response) {
  requested.push(url);
  // A second attempt at a feature has a query.
  const own = routes.get(url) ?? (url.includes('.panels.') && routes.get(url.split('?')[0]));
  if (own) return own(response);
  if (url === '/')
    return response
      .setHeader('content-type', 'text/html')
      .end(
        '<!doctype html><link rel="icon" href="data:,"><script src="/dist/force-graph.min.js"></script><force-graph>',
      );
  if (!url.startsWith('/dist/')) return response.writeHead(404).end();
  response.setHeader('content-type', 'text/javascript').end(readFileSync(new URL(`../..${url}`, import.meta.url)));
}

async function listen() {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return Object.assign(server, { origin: `http://127.0.0.1:${server.address().port}` });
}

function route(url, body, headers = {}) {
  routes.set(url, (response) => response.writeHead(200, headers).end(body));
  return url;
}

/** Resolves to the response once the page asks for `url`, for the test to write as it likes. */
const hold = (url) => new Promise((resolve) => routes.set(url, resolve));

const setSrc = (src) => page.evaluate((src) => void (window.graph.src = src), src);

function settle() {
  return page.evaluate(async () => {
    const { graph, errors } = window;
    const failure = await graph.whenSettled().catch(({ code }) => code);
    await graph.updateComplete;
    const shown = graph.shadowRoot.querySelector('[role="alert"]')?.textContent ?? '';
    return { failure, errors, shown, ids: graph.nodes.map(({ id }) => id) };
  });
}

const load = (src) => setSrc(src).then(settle);

async function assertFails(src, code, message) {
  await load(route('/good.json', GOOD));
  const { failure, errors, shown, ids } = await load(src);
  assert.deepEqual([failure, errors.map(({ code }) => code), ids], [code, [code], GOOD_IDS]);
  assert.match(errors[0].message, message);
  assert.match(shown, message);
}

before(async () => {
  [browser, home, elsewhere] = await Promise.all([launchChromium(), listen(), listen()]);
  page = await browser.newPage();
});

beforeEach(async () => {
  routes.clear();
  await page.goto(home.origin);
  await page.evaluate(() => {
    const graph = document.querySelector('force-graph');
    Object.assign(window, { graph, errors: [], progress: [] });
    graph.addEventListener('graph-error', ({ detail }) => window.errors.push(detail));
    graph.addEventListener('graph-progress', ({ detail }) => window.progress.push(detail));
  });
  requested.length = 0;
});

after(async () => {
  await browser.close();
  for (const server of [home, elsewhere]) server.close().closeAllConnections();
});

test('plain JSON needs no other file, and CSV needs no XML parser', async () => {
  assert.deepEqual((await load(route('/good.json', GOOD))).ids, GOOD_IDS);
  assert.deepEqual(requested, ['/good.json']);
  assert.deepEqual((await load(route('/links.csv', CSV))).ids, ['x', 'y']);
  assert.ok(requested.includes('/dist/force-graph.formats.min.js'));
  assert.ok(!requested.some((url) => /gexf|graphml/.test(url)));
  assert.deepEqual((await load(route('/g', '<gexf><graph><node id="g"/></graph></gexf>'))).ids, ['g']);
});

test('gzip is unpacked, whether or not the server names it', async () => {
  assert.deepEqual((await load(route('/a.gz', gzipSync(CSV)))).ids, ['x', 'y']);
  assert.deepEqual((await load(route('/b', gzipSync(GOOD), { 'content-encoding': 'gzip' }))).ids, GOOD_IDS);
});

test("the server's charset decodes what is not UTF-8", async () => {
  const body = Buffer.from('\xcc\xe8\xf0,b', 'latin1');
  assert.deepEqual((await load(route('/c', body, { 'content-type': 'text/csv; charset=windows-1251' }))).ids, [
    'Мир',
    'b',
  ]);
});

test('a 404 is named, without the query', () =>
  assertFails('/gone.json?token=x', 'load-failed', /\/gone.json could not be loaded: HTTP 404/));

test('another origin must allow the page', async () => {
  await assertFails(elsewhere.origin + route('/closed.csv', CSV), 'load-failed', /CORS/);
  const { ids, shown } = await load(elsewhere.origin + route('/open.csv', CSV, { 'access-control-allow-origin': '*' }));
  assert.deepEqual([ids, shown], [['x', 'y'], '']);
});

test('an HTML page is no data', () => assertFails('/', 'unknown-format', /HTML page/));

test('a truncated file is named with its line', () =>
  assertFails(route('/cut.json', '{"nodes": [\n{"id": 1},\n{"i'), 'parse-error', /Line 3: .*cut off/));

test('a connection that breaks is no shorter file', () => {
  routes.set('/broken.csv', (response) =>
    response.writeHead(200, { 'content-length': 999 }).write(CSV, () => response.socket.end()),
  );
  return assertFails('/broken.csv', 'load-failed', /download was cut off/);
});

test('a file that is announced as too large is not waited for', () => {
  routes.set('/huge', (response) =>
    response.writeHead(200, { 'content-length': 6e8, 'content-type': 'text/csv' }).write(CSV),
  );
  return assertFails('/huge', 'too-large', /500,000,000 bytes/);
});

test('readers that cannot be fetched are named', () => {
  routes.set('/dist/force-graph.formats.min.js', (response) => response.writeHead(404).end());
  return assertFails(route('/links.csv', CSV), 'feature-failed', /code for other formats/);
});

for (const [when, retry] of Object.entries({
  'the browser comes online': () => dispatchEvent(new Event('online')),
  'its option is turned off and on': async () => {
    await Object.assign(window.graph, { controls: false }).updateComplete;
    window.graph.controls = true;
  },
})) {
  test(`a feature that could not be fetched is tried again when ${when}`, async () => {
    const url = '/dist/force-graph.panels.min.js';
    routes.set(url, (response) => response.writeHead(503).end());
    await page.evaluate(() => void (window.graph.controls = true));
    await load(route('/good.json', GOOD));
    await page.evaluate(() => void (window.graph.nodeRelSize = 5));
    const { errors } = await settle();
    assert.deepEqual([errors.map(({ code }) => code), await page.getByRole('button').count()], [['feature-failed'], 0]);
    routes.delete(url);
    await page.evaluate(retry);
    await settle();
    assert.equal(await page.getByRole('button').count(), 3);
  });
}

test('progress follows the download', async () => {
  const [response] = await Promise.all([hold('/slow.csv'), setSrc('/slow.csv')]);
  response.writeHead(200, { 'content-length': CSV.length, 'content-type': 'text/csv' }).write(CSV.slice(0, 9));
  await page.waitForFunction(() => window.progress.length);
  assert.ok(await page.locator('[part="progress"]').isVisible());
  assert.ok(await page.getByText('Loading…').isVisible());
  response.end(CSV.slice(9));
  await settle();
  const downloads = await page.evaluate(() => window.progress.filter(({ phase }) => phase === 'download'));
  assert.deepEqual(
    downloads.map(({ fraction }) => fraction),
    [0.5, 1],
  );
  assert.ok(await page.locator('[part="progress"]').isHidden());
});

for (const [what, replace, ids] of [
  ['a newer src', () => setSrc(route('/good.json', GOOD)), GOOD_IDS],
  ['newer data', () => page.evaluate(() => void (window.graph.data = { nodes: [{ id: 'd' }] })), ['d']],
]) {
  test(`${what} closes the older download`, async () => {
    const [response] = await Promise.all([hold('/slow.csv'), setSrc('/slow.csv')]);
    response.write(CSV);
    await Promise.all([once(response, 'close'), replace()]);
    assert.deepEqual(await settle(), { failure: undefined, errors: [], shown: '', ids });
  });
}

test('removal closes the download, and a return starts it again', async () => {
  const [response] = await Promise.all([hold('/slow.csv'), setSrc('/slow.csv')]);
  await Promise.all([once(response, 'close'), page.evaluate(() => window.graph.remove())]);
  route('/slow.csv', CSV);
  await page.evaluate(() => document.body.append(window.graph));
  assert.deepEqual((await settle()).ids, ['x', 'y']);
});

test('Node reads gzipped XML and Windows-1252', async () => {
  const xml = Buffer.from(
    '<?xml version="1.0" encoding="cp1252"?><gexf><graph><node id="\x80"/></graph></gexf>',
    'latin1',
  );
  assert.equal((await parseGraph(gzipSync(xml))).nodes[0].id, '€');
});

test('gzip that unpacks beyond the limit is refused', async () => {
  const member = gzipSync(Buffer.alloc(10_000_000, 'a,b\n'));
  await assert.rejects(parseGraph(Buffer.concat(Array(51).fill(member))), { code: 'too-large' });
});
