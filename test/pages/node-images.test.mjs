import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { after, it } from 'node:test';
import { launchChromium } from '../support/browser.mjs';
import { onGraph } from '../support/page.mjs';
import { serveFolder } from '../support/static-server.mjs';

const GREEN_IMAGE =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="#0f0"/></svg>';
const [RED, GREEN] = [
  [255, 0, 0],
  [0, 255, 0],
];

/** Another origin. It forbids caching, so each load shows as a request. */
const requests = [];
const images = createServer(({ url }, response) => {
  requests.push(url);
  const cors = url.startsWith('/closed') ? {} : { 'access-control-allow-origin': '*' };
  response.writeHead(200, { 'content-type': 'image/svg+xml', 'cache-control': 'no-store', ...cors });
  response.end(GREEN_IMAGE);
});
await new Promise((resolve) => images.listen(0, '127.0.0.1', resolve));
const origin = `http://127.0.0.1:${images.address().port}`;

const browser = await launchChromium();
const site = await serveFolder('dist', {
  pages: {
    '/index.html': `<!doctype html><script src="force-graph.min.js"></script>
      <force-graph node-image="image" node-color="red" node-rel-size="10" cooldown-ticks="0"></force-graph>`,
  },
});
after(() => Promise.all([browser.close(), site.close(), images.close()]));

/** Shows a node for each URL, in a row about the origin. The browser logs refused requests, so `visit` will not do. */
async function show(context, urls) {
  const page = await browser.newPage();
  context.after(() => page.close());
  await page.goto(`${site.url}/index.html`);
  requests.length = 0;
  const nodes = urls.map((image, id) => ({ id, image, x: 50 * id, y: 0 }));
  await onGraph(
    page,
    (graph, nodes) => {
      globalThis.warnings = [];
      graph.addEventListener('graph-warning', ({ detail }) => globalThis.warnings.push(detail.code));
      graph.data = { nodes };
      graph.zoom(1).centerAt(0, 0);
    },
    nodes,
  );
  return page;
}

/** The colours of the first nodes on the screen, or in an exported PNG of the view. */
async function colorsOf(page, count, where) {
  await onGraph(page, () => {});
  const screen = where === 'screen' && [...(await page.locator('force-graph').screenshot())];
  return onGraph(
    page,
    async (graph, [screen, count]) => {
      const bitmap = await createImageBitmap(
        screen ? new Blob([new Uint8Array(screen)]) : await graph.toBlob({ area: 'view', scale: 1 }),
      );
      const ctx = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
      ctx.drawImage(bitmap, 0, 0);
      return graph.nodes.slice(0, count).map((node) => {
        const { x, y } = graph.graph2ScreenCoords(node.x, node.y);
        return [...ctx.getImageData(x, y, 1, 1).data.slice(0, 3)];
      });
    },
    [screen, count],
  );
}

it('fetches a shared image once, through redraws and new data, and exports it', async (context) => {
  const page = await show(context, [`${origin}/open.svg`, `${origin}/open.svg`]);
  await onGraph(page, (graph) => graph.redraw());
  await onGraph(page, (graph) => void (graph.data = structuredClone(graph.data)));
  assert.deepEqual(await colorsOf(page, 2, 'screen'), [GREEN, GREEN]);
  assert.deepEqual(requests, ['/open.svg']);
  assert.deepEqual(await colorsOf(page, 2, 'export'), [GREEN, GREEN]);
});

it('shows and picks an image that CORS does not allow, and exports the rest', async (context) => {
  const page = await show(context, [`${origin}/closed.svg`, `${origin}/open.svg`, '/missing.png']);
  assert.deepEqual(await colorsOf(page, 3, 'screen'), [GREEN, GREEN, RED]);
  assert.equal(
    await onGraph(page, (graph) => graph.pick(graph.offsetWidth / 2 + 8, graph.offsetHeight / 2).node.id),
    0,
  );
  assert.deepEqual(await colorsOf(page, 3, 'export'), [RED, GREEN, RED]);
  assert.deepEqual(await page.evaluate('warnings'), ['image-failed', 'image-unreadable']);
});

it('loads, of very many images, only those in view', async (context) => {
  const page = await show(
    context,
    Array.from({ length: 400 }, (_, i) => `${origin}/open-${i}.svg`),
  );
  assert.deepEqual(await colorsOf(page, 2, 'screen'), [GREEN, GREEN]);
  assert.equal(requests.length, 13);
});
