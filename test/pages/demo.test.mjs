import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { after, describe, it } from 'node:test';
import { EXAMPLES } from '../../demo/example-list.js';
import { serve } from '../../esbuild.mjs';
import { launchChromium } from '../support/browser.mjs';
import { onGraph, visit } from '../support/page.mjs';

const [browser, server] = await Promise.all([launchChromium(), serve(0)]);
after(() => Promise.all([browser.close(), server.close()]));

describe('the explorer', () => {
  const explore = (use) => visit(browser, `${server.url}/demo/`, use);
  const shows = (page, text) => page.locator('#summary', { hasText: text }).waitFor();

  it('opens on a real graph, finds a node, and exports', () =>
    explore(async (page) => {
      await shows(page, '77 nodes, 254 links');
      await page.getByLabel('Search nodes').fill('gavr');
      await page.keyboard.press('Enter');
      assert.equal(await page.locator('#details h2').textContent(), 'Gavroche');
      const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('SVG').click()]);
      assert.match(readFileSync(await download.path(), 'utf8'), />Gavroche</);
    }));

  it('offers the other graphs', () =>
    explore(async (page) => {
      for (const [name, size] of [
        ['blocks', '1,238 nodes'],
        ['mplate', '68,114 links'],
        ['tree-100000', '100,000 nodes'],
      ]) {
        await page.locator('#dataset').selectOption(name);
        await shows(page, size);
      }
    }));

  it('takes a chosen file and a dropped one', () =>
    explore(async (page) => {
      const buffer = Buffer.from('digraph { a -> b -> c }');
      await page.locator('#file').setInputFiles({ name: 'mine.dot', mimeType: 'text/plain', buffer });
      await shows(page, '3 nodes, 2 links');
      const dataTransfer = await page.evaluateHandle(() => {
        const transfer = new DataTransfer();
        transfer.items.add(new File(['from;to\nx;y'], 'mine.csv'));
        return transfer;
      });
      await page.dispatchEvent('main', 'drop', { dataTransfer });
      await shows(page, '2 nodes, 1 link');
      assert.match(await onGraph(page, (graph) => graph.toSVG()), />x</);
    }));
});

describe('the gallery', () => {
  const names = Object.values(EXAMPLES).flatMap(Object.keys);

  it('lists every example', () =>
    assert.deepEqual(names.map((name) => `${name}.html`).sort(), readdirSync('demo/examples').sort()));

  it('runs each without an error, beside its source', () =>
    visit(browser, `${server.url}/demo/gallery.html`, async (page) => {
      for (const name of names) {
        // The gallery opens on the first example, and a click would load it a second time.
        if (name !== names[0]) await page.locator(`nav [href="#${name}"]`).click();
        const source = readFileSync(`demo/examples/${name}.html`, 'utf8');
        await page.waitForFunction((text) => document.querySelector('code').textContent === text, source);
        const [, frame] = page.frames();
        await frame.waitForURL(`**/${name}.html`);
        // Leaving a page cuts off the data and code that it still loads, which is logged as an error.
        await frame.evaluate(() =>
          Promise.all([...document.querySelectorAll('force-graph')].map((graph) => graph.whenSettled())),
        );
        if (name === 'files') continue;
        await frame.waitForFunction(() => {
          const graphs = [...document.querySelectorAll('force-graph, .force-graph-container')];
          const isDrawn = (graph) => {
            const canvas = graph.querySelector('canvas') ?? graph.shadowRoot?.querySelector('canvas');
            return (
              graph.nodes?.length &&
              canvas?.width &&
              canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)
            );
          };
          return graphs.length && graphs.every(isDrawn);
        });
      }
    }));
});
