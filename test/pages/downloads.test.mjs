// Code that comes late, in another order, or not at all.

import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { grid, planted, randomTree } from '../../demo/generators.js';
import { launchChromium } from '../support/browser.mjs';
import { serveFolder } from '../support/static-server.mjs';

const pages = {
  '/script.html': '<!doctype html><script src="force-graph.min.js"></script>',
  '/module.html': '<!doctype html><script type="module" src="browser/index.js"></script>',
};
const [browser, site] = await Promise.all([launchChromium(), serveFolder('dist', { pages })]);
after(() => Promise.all([browser.close(), site.close()]));

/** A page with `graph`, and the codes of its warnings and errors in `problems`. */
async function open(t, name = 'script') {
  const page = await browser.newPage({ reducedMotion: 'reduce' });
  t.after(() => page.close());
  await page.goto(`${site.url}/${name}.html`);
  await page.evaluate(() => {
    window.graph = document.body.appendChild(document.createElement('force-graph'));
    window.problems = [];
    for (const type of ['graph-warning', 'graph-error'])
      addEventListener(type, ({ detail }) => window.problems.push(detail.code));
  });
  return page;
}

const settle = (page, options) =>
  page.evaluate((options) => Object.assign(window.graph, options).whenSettled(), options);
const problemsOf = (page) => page.evaluate(() => window.problems);
const frames = (page) =>
  page.evaluate(async () => {
    for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame);
  });

describe('the picture is the same whichever code comes last', () => {
  const teams = ({ nodes, links }) => ({ nodes: nodes.map(({ id }) => ({ id, team: id % 3 })), links });
  for (const [name, options, late] of [
    [
      'of a diagram',
      { data: teams(randomTree(14)), layout: 'layered', nodeText: 'id', nodeGroup: 'team', nodeShape: 'square' },
      ['labels', 'groups', 'looks', 'layered'],
    ],
    [
      'of cards with markers and routes',
      {
        data: randomTree(14),
        layout: 'layered',
        nodeShape: 'card',
        linkTargetMarker: 'many',
        linkRouting: 'orthogonal',
      },
      ['figures', 'link-ends', 'routing', 'looks', 'ranked'],
    ],
    ['of auto', { data: planted(60, 3), auto: true }, ['clusters', 'selection', 'labels']],
    [
      'of levels with groups',
      { data: teams(randomTree(30)), dagMode: 'td', nodeGroup: 'team', collapsedGroups: [2] },
      ['dag', 'groups'],
    ],
  ]) {
    it(name, async (t) => {
      const pictures = [];
      for (const file of late) {
        const page = await open(t);
        const held = new Promise((resolve) => page.route(`**/force-graph.${file}.min.js`, resolve));
        const settled = settle(page, options);
        const route = await held;
        await frames(page);
        await route.continue();
        await settled;
        pictures.push(await page.evaluate(() => window.graph.toSVG()));
      }
      for (const picture of pictures) assert.equal(picture, pictures[0]);
    });
  }
});

it('a search that is typed and entered before its code has come finds its node', async (t) => {
  const page = await open(t);
  const held = new Promise((resolve) => page.route('**/force-graph.finder.min.js', resolve));
  await settle(page, { data: planted(60, 3), auto: true });
  await page.getByRole('combobox').fill('42');
  await page.keyboard.press('Enter');
  await (await held).continue();
  await settle(page, {});
  assert.deepEqual(await page.evaluate(() => window.graph.selection), [42]);
});

it('a download that never answers fails after 15 seconds, and the rest is shown', async (t) => {
  const page = await open(t);
  await page.clock.install();
  const held = new Promise((resolve) => page.route('**/force-graph.labels.min.js', resolve));
  const settled = settle(page, { data: randomTree(5), nodeText: 'id' });
  await held;
  await page.clock.fastForward(10_000);
  assert.deepEqual(await problemsOf(page), []);
  await page.clock.fastForward(5000);
  await settled;
  assert.deepEqual(await problemsOf(page), ['feature-failed']);
  // The retry has a URL of its own.
  await page.waitForFunction(async () => (await window.graph.toSVG()).includes('<text'));
});

it('a layout whose code fails gives only that as the cause', async (t) => {
  const page = await open(t);
  await page.route(/layered/, (route) => route.fulfill({ status: 503 }));
  await settle(page, { data: randomTree(5), layout: 'layered' });
  assert.deepEqual(await problemsOf(page), ['feature-failed']);
});

it('a diagram whose code for groups has failed is drawn when the browser is online again', async (t) => {
  const page = await open(t, 'module');
  const data = { nodes: [0, 1, 2].map((id) => ({ id })), links: [1, 2].map((target) => ({ source: 0, target })) };
  await settle(page, { data, layout: 'layered', nodeGroup: 'team' });
  // Only the layout's own code for groups is still to come.
  await page.route(/nested/, (route) => route.fulfill({ status: 503 }));
  await settle(page, { data: { ...data, nodes: data.nodes.map(({ id }) => ({ id, team: 'a' })) } });
  assert.deepEqual(await problemsOf(page), ['feature-failed']);
  await page.unroute(/nested/);
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await page.waitForFunction(() => window.graph.getLinkPath(window.graph.links[0]).length > 2);
  await settle(page, {});
  const [root, left, right] = await page.evaluate(() => window.graph.nodes.map(({ y }) => y));
  assert.ok(root < left && left === right);
  assert.deepEqual(await problemsOf(page), ['feature-failed']);
});

it('particles whose code has failed come when the browser is online again', async (t) => {
  const page = await open(t);
  await page.route('**/force-graph.particles.min.js', (route) => route.fulfill({ status: 503 }));
  await page.evaluate(() => void (window.graph.linkDirectionalParticleCanvasObject = () => (window.painted = true)));
  await settle(page, { data: randomTree(3), linkDirectionalParticles: 1 });
  assert.deepEqual(await problemsOf(page), ['feature-failed']);
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await page.waitForFunction(() => window.painted);
});

it('a worker whose code has failed gives a warning, and is used once it comes', async (t) => {
  const page = await open(t, 'module');
  const thread = () => page.evaluate(() => window.graph.engine.thread);
  await page.route(/worker-source/, (route) => route.fulfill({ status: 503 }));
  await settle(page, { data: grid(36), cooldownTicks: 5 });
  assert.deepEqual([await problemsOf(page), await thread()], [['feature-failed'], 'main']);
  await page.unroute(/worker-source/);
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await settle(page, {});
  await settle(page, { seed: 2 });
  assert.equal(await thread(), 'worker');
});
