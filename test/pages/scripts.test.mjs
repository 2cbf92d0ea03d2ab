// How the classic scripts and dist/browser load their on-demand files.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, describe, it } from 'node:test';
import { launchChromium } from '../support/browser.mjs';
import { onGraph, visit } from '../support/page.mjs';
import { serveFolder } from '../support/static-server.mjs';

const TAGS = {
  'the classic script': '<script src="force-graph.min.js"></script>',
  'dist/browser': '<script type="module" src="browser/index.js"></script>',
};
const [browser, site] = await Promise.all([launchChromium(), serveFolder('dist')]);
after(() => Promise.all([browser.close(), site.close()]));

/** Each loads code on demand, and resolves to whether that worked. */
const USES = {
  'a feature': async (graph) => {
    Object.assign(graph, { data: { nodes: [{ id: 'Ada' }] }, nodeText: 'id' });
    dispatchEvent(new Event('online'));
    return (await graph.toSVG().catch(() => '')).includes('>Ada<');
  },
  'a reader': (graph) =>
    graph.load(new File(['<gexf><graph><node id="g"/></graph></gexf>'], 'a.gexf')).then(
      () => !!graph.getNode('g'),
      () => false,
    ),
};

async function open(t, tag) {
  const page = await browser.newPage();
  t.after(() => page.close());
  site.pages['/page.html'] = `<!doctype html>${tag}<force-graph></force-graph>`;
  await page.goto(`${site.url}/page.html`);
  return { page, graph: page.locator('force-graph:defined') };
}

for (const [way, tag] of Object.entries(TAGS)) {
  describe(way, () => {
    for (const [what, use] of Object.entries(USES)) {
      it(`recovers ${what} after each of its files has failed`, async (t) => {
        const { page, graph } = await open(t, tag);
        await graph.evaluate((graph) => graph.whenSettled());
        const requests = new Map();
        await page.route(/\.js/, (route) => {
          const { pathname } = new URL(route.request().url());
          requests.set(pathname, (requests.get(pathname) ?? 0) + 1);
          return requests.get(pathname) === 1 ? route.fulfill({ status: 503 }) : route.continue();
        });
        let attempts = 1;
        while (!(await graph.evaluate(use))) assert.ok(++attempts < 10, 'It never recovers.');
        assert.ok(attempts > 1);
        assert.ok(requests.size > 1);
        assert.deepEqual(new Set(requests.values()), new Set([2]));
      });
    }
  });
}

it('asks again for the particles after a server error, with a pause', async (t) => {
  const { page, graph } = await open(t, TAGS['the classic script']);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  let requests = 0;
  await page.route(/particles/, (route) => (++requests === 1 ? route.fulfill({ status: 503 }) : route.continue()));
  const emit = () => graph.evaluate((graph) => void graph.emitParticle(graph.links[0]));
  await graph.evaluate((graph) => {
    graph.data = { links: [{ source: 'a', target: 'b' }] };
    graph.linkDirectionalParticleCanvasObject = () => (window.painted = true);
    window.warning = new Promise((resolve) => graph.addEventListener('graph-warning', ({ detail }) => resolve(detail)));
  });
  await emit();
  assert.equal((await page.evaluate(() => window.warning)).code, 'feature-failed');
  await emit();
  await page.clock.runFor(500);
  assert.equal(requests, 1);
  await page.clock.runFor(600);
  await page.clock.resume();
  await emit();
  await page.waitForFunction(() => window.painted);
  assert.equal(requests, 2);
});

it('refuses a file of another version, and then gets past the cache', async (t) => {
  const { page, graph } = await open(t, TAGS['the classic script']);
  const body = readFileSync('dist/force-graph.export.min.js', 'utf8').replace(/build="\w+"/, 'build="old"');
  await page.route('**/force-graph.export.min.js', (route) => route.fulfill({ body, contentType: 'text/javascript' }));
  const exported = () => graph.evaluate((graph) => graph.toSVG().catch(({ message }) => message));
  assert.match(await exported(), /force-graph.export.min.js is from another version/);
  assert.match(await exported(), /<svg/);
});

it('has one Lit, whatever loads later', () => {
  site.pages['/lit.html'] = `<!doctype html>${TAGS['the classic script']}<force-graph></force-graph>`;
  return visit(browser, `${site.url}/lit.html`, async (page) => {
    await onGraph(page, (graph) => {
      Object.assign(graph, { data: { nodes: [{ id: 1 }] }, legend: true, controls: true, minimap: true });
      graph.annotations = [{ type: 'circle', cx: 0, cy: 0, r: 5 }];
    });
    await page.locator('circle').first().waitFor({ state: 'attached' });
    assert.equal(await onGraph(page, () => window.litHtmlVersions.length), 1);
  });
});

it('shares one copy of the code among the entries of dist/browser', async (t) => {
  const { graph } = await open(t, TAGS['dist/browser']);
  const isShared = await graph.evaluate(async (graph) => {
    const [{ GraphError }, { ForceGraphElement }] = await Promise.all(
      ['plugin', 'element'].map((name) => import(`/browser/${name}.js`)),
    );
    const error = await graph.load(new File(['<html>'], 'page.html')).catch((error) => error);
    return [error instanceof GraphError, graph instanceof ForceGraphElement];
  });
  assert.deepEqual(isShared, [true, true]);
});
