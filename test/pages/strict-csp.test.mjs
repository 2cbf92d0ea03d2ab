import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, it } from 'node:test';
import { randomTree } from '../../demo/generators.js';
import { launchChromium } from '../support/browser.mjs';
import { clickNode, onGraph, paintedPixels, visit } from '../support/page.mjs';
import { serveFolder } from '../support/static-server.mjs';

const policy = /Content-Security-Policy:([^`]+)```/
  .exec(readFileSync('docs/deploying.md', 'utf8'))[1]
  .replace(/\s+/g, ' ');
const browser = await launchChromium();
const site = await serveFolder('dist', {
  headers: { 'content-security-policy': policy },
  pages: {
    '/people.csv': 'source,target\nAda,Bo\nBo,Cy',
    '/element.html': `<!doctype html><script src="force-graph.min.js"></script>
      <force-graph src="people.csv" node-text="id" node-shape="star" node-auto-color-by="id" node-group="id" legend minimap
        controls selectable highlight="neighbors"><b slot="node" data-node="Cy">!</b></force-graph>`,
    '/compat.html': '<!doctype html><script src="force-graph.compat.min.js"></script><div></div>',
  },
});
after(() => Promise.all([browser.close(), site.close()]));

it('keeps the fast path and the features under the policy of the docs', () =>
  visit(browser, `${site.url}/element.html`, async (page) => {
    assert.match(policy, /require-trusted-types-for/);
    await onGraph(page, (graph) => void (graph.annotations = [{ type: 'circle', cx: 0, cy: 0, r: 5, fill: 'red' }]));
    await clickNode(page, 'Bo');
    assert.deepEqual(await onGraph(page, (graph) => graph.selection), ['Bo']);
    assert.match(await onGraph(page, (graph) => graph.toSVG()), />Ada</);
    assert.equal(await onGraph(page, async (graph) => (await graph.toBlob()).type), 'image/png');

    await onGraph(page, (graph, data) => void Object.assign(graph, { data, nodeGroup: null }), randomTree(3000));
    assert.deepEqual(await onGraph(page, (graph) => graph.engine), { thread: 'worker', kernel: 'wasm' });
    assert.ok((await paintedPixels(page)) > 5000);
  }));

it('shows the HTML labels of compat under it', () =>
  visit(browser, `${site.url}/compat.html`, async (page) => {
    await page.evaluate(() => {
      const nodes = [{ id: 1, fx: 0, fy: 0, val: 50, name: '<b>Ada</b>' }];
      new window.ForceGraph(document.querySelector('div')).width(200).height(200).graphData({ nodes, links: [] });
    });
    await page.locator('canvas').hover();
    assert.equal(await page.locator('b').textContent(), 'Ada');
  }));
