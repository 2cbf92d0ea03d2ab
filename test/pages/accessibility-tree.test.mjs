import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchChromium } from '../support/browser.mjs';

const browser = await launchChromium();
after(() => browser.close());

/** The roles and names that the browser hands to screen readers, once a node has the focus. */
async function treeOf(attributes) {
  const page = await browser.newPage();
  await page.setContent(`<h1 id="title">Crew</h1><force-graph ${attributes}></force-graph>`);
  await page.addScriptTag({ path: 'dist/force-graph.min.js' });
  await page.$eval('force-graph', (graph) => {
    graph.data = { links: [{ source: 'Ada', target: 'Bob' }] };
    return graph.whenSettled();
  });
  await page.keyboard.press('Tab');
  await page.keyboard.press('Home');
  const { nodes } = await (await page.context().newCDPSession(page)).send('Accessibility.getFullAXTree');
  await page.close();
  return nodes
    .filter(({ ignored, role }) => !ignored && /^(group|figure|application|status|StaticText)$/.test(role.value))
    .map(({ role, name }) => `${role.value}: ${name.value}`)
    .filter((line) => line !== 'StaticText: Crew');
}

const inside = ['application: Graph of 2 nodes and 1 link', 'status: ', 'StaticText: Ada. Linked to Bob.'];

test("the page's name labels the graph, around its summary and announcement", async () => {
  assert.deepEqual(new Set(await treeOf('aria-label="Team"')), new Set(['group: Team', ...inside]));
});

test("the page's role and aria-labelledby win", async () => {
  assert.deepEqual(
    new Set(await treeOf('role="figure" aria-labelledby="title"')),
    new Set(['figure: Crew', ...inside]),
  );
});
