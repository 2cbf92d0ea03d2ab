import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import { grid } from '../../demo/generators.js';
import { stress } from '../layout/measures.js';
import { launchChromium } from '../support/browser.mjs';
import { onGraph, paintedPixels } from '../support/page.mjs';
import { serveFolder } from '../support/static-server.mjs';

const WASM = "script-src 'self' 'wasm-unsafe-eval'";
const TRUSTED = `${WASM}; worker-src blob:; require-trusted-types-for 'script'; trusted-types lit-html`;
const CASES = {
  'blocks the worker': [WASM, 'main', 'wasm'],
  'blocks WebAssembly': ["script-src 'self'; worker-src blob:", 'worker', 'js'],
  'blocks both': ["script-src 'self'", 'main', 'js'],
  'lists the Trusted Types policy': [`${TRUSTED} force-graph`, 'worker', 'wasm'],
  'does not list the Trusted Types policy': [TRUSTED, 'main', 'wasm'],
};

const pages = { '/page.html': '<!doctype html><script src="force-graph.min.js"></script><force-graph></force-graph>' };
const browser = await launchChromium();
after(() => browser.close());

for (const [name, [policy, thread, kernel]] of Object.entries(CASES)) {
  it(`lays out a large graph on a page that ${name}`, async (test) => {
    const site = await serveFolder('dist', { headers: { 'content-security-policy': policy }, pages });
    const page = await browser.newPage();
    test.after(() => page.close().then(() => site.close()));
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`${site.url}/page.html`);

    const data = grid(40);
    const whileTicking = await onGraph(
      page,
      (graph, data) =>
        new Promise((resolve) => {
          graph.addEventListener('engine-tick', () => resolve(graph.engine));
          graph.data = data;
        }),
      data,
    );
    assert.deepEqual(whileTicking, { thread, kernel });
    assert.deepEqual(await onGraph(page, (graph) => graph.engine), { thread, kernel });
    assert.ok(stress(data, await onGraph(page, (graph) => graph.nodes.map(({ x, y }) => [x, y]))) < 0.03);
    assert.ok((await paintedPixels(page)) > 1000);
    assert.deepEqual(errors, []);
  });
}
