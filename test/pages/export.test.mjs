import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import { launchChromium } from '../support/browser.mjs';
import { onGraph } from '../support/page.mjs';
import { serveFolder } from '../support/static-server.mjs';

const browser = await launchChromium();
const painter = await browser.newPage({ viewport: { width: 16, height: 16 } });
await painter.setContent('<body bgcolor="lime">');
const pages = {
  '/lime.png': await painter.screenshot(),
  '/graph.html': '<!doctype html><script src="force-graph.min.js"></script><force-graph></force-graph>',
};
const [site, closed, open, strict] = await Promise.all(
  [{}, {}, { 'access-control-allow-origin': '*' }, { 'content-security-policy': "img-src 'self'" }].map((headers) =>
    serveFolder('dist', { pages, headers }),
  ),
);
after(() => Promise.all([browser, site, closed, open, strict].map((resource) => resource.close())));

/** Exports one red node that shows the image from `server`. */
async function exportWithImage(server) {
  const page = await browser.newPage();
  await page.goto(`${site.url}/graph.html`);
  const run = async (graph, image) => {
    const warnings = [];
    graph.addEventListener('graph-warning', ({ detail }) => warnings.push(detail.code));
    Object.assign(graph, { data: { nodes: [{ id: 1, fx: 0, fy: 0, color: 'red', image }] }, nodeImage: 'image' });
    const href = /<image[^>]+href="([^"]+)/.exec(await graph.toSVG())[1];
    const bitmap = await createImageBitmap(await graph.toBlob());
    const ctx = new OffscreenCanvas(1, 1).getContext('2d');
    ctx.drawImage(bitmap, -bitmap.width / 2, -bitmap.height / 2);
    return { href, warnings, centre: [...ctx.getImageData(0, 0, 1, 1).data] };
  };
  return onGraph(page, run, `${server.url}/lime.png`);
}

it('embeds an image from another origin that allows it', async () => {
  const { href, ...image } = await exportWithImage(open);
  assert.match(href, /^data:image\/png/);
  assert.deepEqual(image, { warnings: [], centre: [0, 255, 0, 255] });
});

it('links to an image that may not be read, and leaves it out of a PNG with a warning', async () => {
  const expected = { href: `${closed.url}/lime.png`, warnings: ['image-unreadable'], centre: [255, 0, 0, 255] };
  assert.deepEqual(await exportWithImage(closed), expected);
});

it('names the policy that keeps annotations out of a PNG', async () => {
  const page = await browser.newPage();
  await page.goto(`${strict.url}/graph.html`);
  const run = (graph) => Object.assign(graph, { annotations: [{ type: 'circle', r: 5 }] }).toBlob();
  await assert.rejects(onGraph(page, run), /must allow data: in img-src/);
});
