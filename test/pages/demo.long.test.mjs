import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { EXAMPLES } from '../../demo/example-list.js';
import { serve } from '../../esbuild.mjs';
import { buildSite } from '../../scripts/site.mjs';
import { launchChromium } from '../support/browser.mjs';
import { clickNode, onGraph, paintedPixels, visit } from '../support/page.mjs';
import { serveFolder } from '../support/static-server.mjs';

// The static site is tested, from a folder deep in a host.
const folder = mkdtempSync(path.join(os.tmpdir(), 'force-graph-site-'));
const site = path.join(folder, 'some/folder');
buildSite(site);
const [browser, server] = await Promise.all([launchChromium(), serveFolder(folder)]);
const url = `${server.url}/some/folder`;
after(async () => {
  await Promise.all([browser.close(), server.close()]);
  rmSync(folder, { recursive: true });
});

const downloadOf = async (page, button) =>
  readFileSync(
    await (
      await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('button', { name: button, exact: true }).click(),
      ])
    )[0].path(),
  );

it('npm start serves the explorer', async () => {
  const served = await serve(0);
  await visit(browser, `${served.url}/demo/`, async (page) => assert.ok((await paintedPixels(page)) > 1000)).finally(
    served.close,
  );
});

describe('the explorer', () => {
  const explore = (use, options) => visit(browser, `${url}/index.html`, use, options);
  const shows = (page, text) => page.locator('#summary', { hasText: text }).waitFor();

  it('opens on a real graph, finds a node, and exports', () =>
    explore(async (page) => {
      await shows(page, '77 nodes, 254 links');
      await page.locator('force-graph').getByRole('combobox').fill('gavr');
      await page.keyboard.press('Enter');
      await page.locator('[part~="details"]', { hasText: 'Gavroche' }).waitFor();
      assert.match(String(await downloadOf(page, 'SVG')), />Gavroche</);
      assert.equal(String((await downloadOf(page, 'PNG')).subarray(1, 4)), 'PNG');
      assert.equal(JSON.parse(await downloadOf(page, 'Layout')).nodes.length, 77);
    }));

  it('applies the settings, and shows them in the tag', () =>
    explore(async (page) => {
      await shows(page, '77 nodes');
      await page.getByLabel('Colour', { exact: true }).selectOption({ label: '@pagerank, as a scale' });
      await page.getByLabel('Layout', { exact: true }).selectOption({ label: 'force' });
      assert.deepEqual(await onGraph(page, (graph) => [graph.nodeColorScale, graph.layout]), ['@pagerank', 'force']);
      const tag = '<force-graph src="miserables.json" auto layout="force" node-color-scale="@pagerank" ></force-graph>';
      assert.equal((await page.locator('#tag').textContent()).replace(/\s+/g, ' '), tag);
    }));

  it('colours by the field that the user chooses, though the file has colours', () =>
    explore(async (page) => {
      await shows(page, '77 nodes');
      const nodes = Array.from({ length: 9 }, (_, id) => ({ id, team: `t${id % 3}`, color: id < 3 ? 'red' : null }));
      const buffer = Buffer.from(JSON.stringify({ nodes, links: [] }));
      await page.locator('#file').setInputFiles({ name: 'teams.json', mimeType: 'application/json', buffer });
      await shows(page, '9 nodes');
      for (const label of ['team', 'auto']) {
        await page.getByLabel('Colour', { exact: true }).selectOption({ label });
        assert.equal((await onGraph(page, (graph) => graph.toSVG())).includes('#ff0000'), label === 'auto');
      }
    }));

  it('takes pasted text at phone width, and says what is wrong with it', () =>
    explore(
      async (page) => {
        const paste = async (text) => {
          await page.getByText('Paste…').click();
          await page.getByLabel('The graph as text').fill(text);
          await page.getByRole('button', { name: 'Show', exact: true }).click();
        };
        await paste('flowchart LR\n  a --> b --> c');
        await shows(page, '3 nodes, 2 links');
        await paste('{ "nodes": [');
        const { y, height } = await page.locator('#problems .graph-error', { hasText: 'line 1' }).boundingBox();
        assert.ok(y + height < 701, 'The error is in view.');
        assert.deepEqual(
          await page.evaluate(() => [document.querySelector('force-graph').nodes.length, document.body.scrollWidth]),
          [3, 380],
        );
      },
      { viewport: { width: 380, height: 700 } },
    ));

  for (const width of [380, 1100]) {
    it(`says once on a screen ${width} px wide that something was left out`, () =>
      explore(
        async (page) => {
          await shows(page, '77 nodes');
          // On a phone the warning also goes to the console, where it would fail the test.
          await page.evaluate(() => void (console.warn = () => {}));
          const buffer = Buffer.from(JSON.stringify({ nodes: [{ id: 1 }, { id: 1 }], links: [] }));
          await page.locator('#file').setInputFiles({ name: 'twice.json', mimeType: 'application/json', buffer });
          const places = [page.locator('[part~="note"]'), page.locator('#problems .graph-warning')];
          await places[1].waitFor();
          await onGraph(page, () => {});
          const boxes = await Promise.all(places.map(async (place) => (await place.count()) && place.boundingBox()));
          assert.deepEqual(
            boxes.map((box) => !!box && box.y + box.height < 700),
            [width < 720, width >= 720],
          );
        },
        { viewport: { width, height: 700 } },
      ));
  }

  it('asks no other host for anything', () =>
    explore(async (page) => {
      await onGraph(page, () => {});
      const requests = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
      assert.deepEqual(
        requests.filter((name) => !name.startsWith(url)),
        [],
      );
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

  const fileOf = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  const links = fileOf('edges.csv', 'Source,Target\na,b\nb,c');
  const people = fileOf('people.csv', 'Id,Label,team\na,Ada,red\nb,Bo,red\nc,Cy,blue\nd,Di,blue');
  const tagIn = async (page) => (await page.locator('#tag').textContent()).replace(/\s+/g, ' ');

  for (const [how, open] of Object.entries({
    'after the links': (page) => page.locator('#file').setInputFiles([links, people]),
    'before the links': (page) => page.locator('#file').setInputFiles([people, links]),
    later: async (page) => {
      await page.locator('#file').setInputFiles(links);
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText('Add a table').click()]);
      await chooser.setFiles(people);
    },
  })) {
    it(`joins a table of nodes that comes ${how}`, () =>
      explore(async (page) => {
        await open(page);
        await shows(page, '4 nodes, 2 links');
        assert.match(await onGraph(page, (graph) => graph.toSVG()), />Cy</);
        assert.match(await tagIn(page), /src="edges.csv" nodes-src="people.csv"/);
      }));
  }

  it('asks for the columns of a table whose ends it cannot find, and then goes back to a sample', () =>
    explore(async (page) => {
      await shows(page, '77 nodes');
      await page.locator('#file').setInputFiles(fileOf('calls.csv', 'day;cost;who;whom\nMon;1;Ada;Bo\nTue;2;Cy;Di'));
      await page.getByLabel('From', { exact: true }).fill('who');
      assert.deepEqual(await page.locator('#columns option').allTextContents(), ['day', 'cost', 'who', 'whom']);
      await page.getByLabel('To', { exact: true }).fill('whom');
      await page.keyboard.press('Enter');
      await shows(page, '4 nodes, 2 links');
      assert.match(await tagIn(page), /link-source="who" link-target="whom"/);
      await page.locator('#dataset').selectOption('miserables');
      await shows(page, '77 nodes, 254 links');
      assert.deepEqual(
        [await page.locator('#problems li').count(), await page.locator('#ends').isVisible()],
        [0, false],
      );
    }));

  it('names the graph that is shown after a file has failed', () =>
    explore(async (page) => {
      await shows(page, '77 nodes');
      await page.locator('#file').setInputFiles(fileOf('cut.json', '{ "nodes": ['));
      await page.locator('#problems .graph-error', { hasText: 'cut.json' }).waitFor();
      assert.equal(await page.locator('#dataset').inputValue(), 'miserables');
    }));

  it('restores a layout that it exported, alone or with its graph', () =>
    explore(async (page) => {
      await page.locator('#file').setInputFiles(links);
      await shows(page, '3 nodes');
      const saved = JSON.parse(await downloadOf(page, 'Layout'));
      for (const [x, others] of [
        [123, []],
        [-45, [links]],
      ]) {
        saved.nodes[0].x = x;
        await page.locator('#file').setInputFiles([fileOf('layout.json', JSON.stringify(saved)), ...others]);
        await page.waitForFunction((x) => document.querySelector('force-graph').nodes[0].x === x, x);
        assert.equal(await onGraph(page, (graph) => graph.nodes[0].x), x);
      }
    }));
});

describe('the gallery', () => {
  const names = Object.values(EXAMPLES).flatMap(Object.keys);

  it('lists every example', () =>
    assert.deepEqual(names.map((name) => `${name}.html`).sort(), readdirSync('demo/examples').sort()));

  it('has a thumbnail of each', () =>
    assert.deepEqual(
      names.filter((name) => !existsSync(`demo/thumbnails/${name}.webp`)),
      [],
    ));

  it('makes a report that opens from a file', () =>
    visit(browser, `${url}/examples/report.html`, async (page) => {
      await onGraph(page, () => {});
      writeFileSync(path.join(folder, 'report.html'), await downloadOf(page, 'Download the report'));
      await page.goto(`file://${folder}/report.html`);
      assert.match(await onGraph(page, (graph) => graph.toSVG()), />basil</);
    }));

  it('has an investigation that asks its server, and comes back from its URL', () =>
    visit(browser, `${url}/examples/investigation.html`, async (page) => {
      const count = () => onGraph(page, (graph) => graph.nodes.length);
      const before = await count();
      await clickNode(page, 'delta-foods', { clickCount: 2 });
      await page.waitForURL(/delta-foods.*delta-foods/);
      const after = await count();
      await page.reload();
      assert.deepEqual([after > before, await count()], [true, after]);
    }));

  it('has a concept map that keeps its edits', () =>
    visit(browser, `${url}/examples/concept-map.html`, async (page) => {
      await clickNode(page, 'sun', { clickCount: 2 });
      await page.getByLabel('Name').fill('Star');
      await page.keyboard.press('Enter');
      await page.waitForFunction(() => localStorage.getItem('concept-map')?.includes('Star'));
      await page.reload();
      assert.match(await onGraph(page, (graph) => graph.toSVG()), />Star</);
    }));

  it('runs each without an error, beside its source', () =>
    visit(browser, `${url}/gallery.html`, async (page) => {
      for (const name of names) {
        await page.locator(`nav [href="#${name}"]`).dispatchEvent('click');
        const source = readFileSync(`${site}/examples/${name}.html`, 'utf8');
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
