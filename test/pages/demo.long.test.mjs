import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { parseGraph } from 'force-graph-element/formats';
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

async function saveAs(page, label) {
  await page.getByLabel('Save as').selectOption({ label });
  const [download] = await Promise.all([page.waitForEvent('download'), page.locator('#save').click()]);
  return readFileSync(await download.path());
}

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
      assert.match(String(await saveAs(page, 'SVG')), />Gavroche</);
      assert.equal(String((await saveAs(page, 'PNG')).subarray(1, 4)), 'PNG');
      assert.equal(JSON.parse(await saveAs(page, 'Arrangement')).layout.nodes.length, 77);
    }));

  it('applies the settings, and shows them in the tag', () =>
    explore(async (page) => {
      await shows(page, '77 nodes');
      await page.getByLabel('Colour', { exact: true }).selectOption({ label: '@pagerank, as a scale' });
      await page.getByLabel('Layout', { exact: true }).selectOption({ label: 'force' });
      assert.deepEqual(await onGraph(page, (graph) => [graph.nodeColorScale, graph.layout]), ['@pagerank', 'force']);
      assert.match(await page.locator('#tag').textContent(), /layout="force"\s+node-color-scale="@pagerank"/);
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
        ['transfers', '358 links'],
        ['citations', '6,000 nodes'],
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
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.locator('#open').click()]);
      await chooser.setFiles({ name: 'mine.dot', mimeType: 'text/plain', buffer });
      await shows(page, '3 nodes, 2 links');
      const session = await page.context().newCDPSession(page);
      const files = [path.resolve('node_modules/force-graph/example/datasets/miserables.json')];
      const data = { items: [], files, dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop']) {
        await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
      }
      await shows(page, '77 nodes, 254 links');
    }));

  const fileOf = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  const links = fileOf('edges.csv', 'Source,Target\na,b\nb,c');
  const people = fileOf('people.csv', 'Id,Label,team\na,Ada,red\nb,Bo,red\nc,Cy,blue\nd,Di,blue');

  for (const [how, open] of Object.entries({
    'after the links': (page) => page.locator('#file').setInputFiles([links, people]),
    'before the links': (page) => page.locator('#file').setInputFiles([people, links]),
    later: async (page) => {
      await page.locator('#file').setInputFiles(links);
      await page.getByText('How the file is read').click();
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText('Add a table').click()]);
      await chooser.setFiles(people);
    },
  })) {
    it(`joins a table of nodes that comes ${how}`, () =>
      explore(async (page) => {
        await open(page);
        await shows(page, '4 nodes, 2 links');
        assert.match(await onGraph(page, (graph) => graph.toSVG()), />Cy</);
      }));
  }

  const idsIn = (page) => onGraph(page, (graph) => graph.getData({ shown: true }).nodes.map(({ id }) => id));
  const staff = fileOf(
    'staff.csv',
    `id,name,manager\n${Array.from({ length: 30 }, (_, i) => `e${i},E ${i},${i ? `e${i >> 1}` : ''}`).join('\n')}`,
  );

  it('takes the links from the file whose header names their ends, and lets the user swap the two', () =>
    explore(async (page) => {
      await page.locator('#file').setInputFiles([staff, fileOf('calls.csv', 'source,target\ne1,e7\ne2,e9')]);
      await shows(page, '30 nodes, 2 links');
      await page.getByText('Swap links and nodes').click();
      await shows(page, '29 links');
    }));

  it('asks in its own terms for the columns of the table of links, and then goes back to a sample', () =>
    explore(async (page) => {
      await page
        .locator('#file')
        .setInputFiles([people, fileOf('work.csv', 'projects,person,colleague\n3,a,b\n1,b,c')]);
      await page.locator('#problems', { hasText: /work\.csv.*Choose the columns From and To/ }).waitFor();
      await page.getByLabel('From', { exact: true }).fill('person');
      assert.deepEqual(await page.locator('#columns option').allTextContents(), ['projects', 'person', 'colleague']);
      await page.getByLabel('To', { exact: true }).fill('colleague');
      await page.keyboard.press('Enter');
      await shows(page, '4 nodes, 2 links');
      await page.locator('#dataset').selectOption('miserables');
      await shows(page, '77 nodes, 254 links');
      assert.deepEqual(
        [await page.locator('#problems li').count(), await page.locator('#ends').isVisible()],
        [0, false],
      );
    }));

  it('reads a file again in the format and the encoding that the user chooses', () =>
    explore(async (page) => {
      const buffer = Buffer.from('a b c\nb c d\n\xb3za a b', 'latin1');
      await page.locator('#file').setInputFiles({ name: 'list.txt', mimeType: 'text/plain', buffer });
      await page.getByLabel('Format').selectOption('adjlist');
      await page.getByLabel('Encoding').selectOption('windows-1250');
      await page.waitForFunction(() => document.querySelector('force-graph').getNode('łza'));
      await shows(page, '5 nodes, 6 links');
    }));

  it('keeps the graph for a table with only a header, and brings it back after stray text, as the user left it', () =>
    explore(async (page) => {
      await page.locator('[part~="legend-toggle"]').first().click();
      await page.getByLabel('Edit').check();
      await onGraph(page, (graph) => graph.edit({ remove: { nodes: ['Myriel'] } }));
      const picture = () => onGraph(page, (graph) => [graph.getState(), graph.nodes.length, graph.editable]);
      const before = await picture();
      await page.locator('#file').setInputFiles(fileOf('head.csv', 'source,target\n'));
      await page.locator('#problems .graph-error', { hasText: 'head.csv' }).waitFor();
      await page.locator('#file').setInputFiles(fileOf('stray.txt', 'hello world'));
      await page.getByText('Back to Les Misérables').click();
      assert.deepEqual(await picture(), before);
    }));

  it('names the graph that is shown after a file or a sample has failed', () =>
    explore(async (page) => {
      await shows(page, '77 nodes');
      await page.route('**/release.mmd', (route) => route.fulfill({ body: 'flowchart LR\n a -->' }));
      await page.locator('#dataset').selectOption('release');
      await page.locator('#problems .graph-error', { hasText: 'release.mmd' }).waitFor();
      assert.equal(await page.locator('#dataset').inputValue(), 'miserables');
    }));

  it('restores an arrangement, alone or with its graph, and forgets the fault of an earlier one', () =>
    explore(async (page) => {
      await page.locator('#file').setInputFiles(links);
      await shows(page, '3 nodes');
      const { layout } = JSON.parse(await saveAs(page, 'Arrangement'));
      const open = (saved, ...others) =>
        page.locator('#file').setInputFiles([fileOf('saved.json', JSON.stringify(saved)), ...others]);
      await open({ version: 1, nodes: [{ id: 'other', x: 0, y: 0 }] });
      await page.locator('#problems', { hasText: 'This arrangement belongs to another graph.' }).waitFor();
      for (const [x, saved, others] of [
        [123, layout, []],
        [-45, { version: 1, layout }, [links]],
      ]) {
        layout.nodes[0].x = x;
        await open(saved, ...others);
        await page.waitForFunction((x) => document.querySelector('force-graph').nodes[0].x === x, x);
        assert.equal(await page.locator('#problems li').count(), 0);
      }
    }));

  it("gives the user's picture in the copied tag, in the saved page and in an export", () =>
    explore(async (page) => {
      await page.locator('[part~="legend-toggle"]').first().click();
      const { x, y } = await onGraph(page, (graph) => {
        const [box, { x, y }] = [graph.getBoundingClientRect(), graph.getNode('Myriel')];
        return { x: box.x + graph.graph2ScreenCoords(x, y).x, y: box.y + graph.graph2ScreenCoords(x, y).y };
      });
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x - 40, y + 60, { steps: 3 });
      await page.mouse.up();
      await page.mouse.wheel(0, -600);
      const picture = (own) => onGraph(own, (graph) => [graph.getLayout(), graph.getNode('Myriel').fx !== undefined]);
      await page.waitForFunction(() => document.querySelector('force-graph').getState().view);
      const [expected, ids] = [await picture(page), await idsIn(page)];
      assert.ok(expected[1] && ids.length < 77);
      assert.equal(String(await saveAs(page, 'SVG')), await onGraph(page, (graph) => graph.toSVG({ area: 'view' })));
      await page.getByText('Copy the tag').click();
      const tag = await page.locator('#tag').textContent();
      const copied = tag.replace(
        'node_modules/force-graph-element/dist/force-graph.min.js',
        'some/folder/build/force-graph.all.min.js',
      );
      for (const html of [`<!doctype html>${copied}`, await saveAs(page, 'Interactive page')]) {
        writeFileSync(path.join(folder, 'other.html'), html);
        await visit(browser, `file://${folder}/other.html`, async (other) =>
          assert.deepEqual([await picture(other), await idsIn(other)], [expected, ids]),
        );
      }
    }));

  it('saves the data in each format, with the chosen groups, and says what a file lacks', () =>
    explore(async (page) => {
      await page.locator('#file').setInputFiles([links, people]);
      await shows(page, '4 nodes');
      await page.getByLabel('Groups').selectOption('team');
      for (const label of ['JSON', 'GraphML', 'GEXF', 'GML', 'DOT', 'Mermaid']) {
        const { nodes, defaultOptions } = await parseGraph(await saveAs(page, label));
        assert.deepEqual(
          nodes.map((node) => node[defaultOptions.nodeGroup]),
          ['red', 'red', 'blue', 'blue'],
          label,
        );
      }
      await saveAs(page, 'CSV of links');
      assert.match(await page.locator('#losses').textContent(), /Only that of the nodes has.*"team"/);
    }));

  it('finds a name among few nodes on a phone', () =>
    explore(
      async (page) => {
        await page.locator('#file').setInputFiles([links, people]);
        await shows(page, '4 nodes');
        await page.locator('force-graph').getByRole('combobox').fill('cy');
        await page.keyboard.press('Enter');
        await page.locator('[part~="details"]', { hasText: 'Cy' }).waitFor();
      },
      { viewport: { width: 380, height: 700 } },
    ));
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

  it('has a picture that comes alive with the same layout', () =>
    visit(browser, `${url}/examples/server-rendered.html`, async (page) => {
      const { layout } = JSON.parse(await page.locator('force-graph:has(> svg)').getAttribute('state'));
      await page.getByText('Load the script').click();
      assert.deepEqual(await onGraph(page, (graph) => graph.getLayout().nodes), layout.nodes);
      assert.equal(await page.locator('force-graph > svg').isVisible(), false);
    }));

  it('has a React app that owns the data', () =>
    visit(browser, `${url}/examples/react.html`, async (page) => {
      await clickNode(page, 'sun');
      await page.getByText('Selected: Sun').waitFor();
      await page.keyboard.press('Delete');
      await page.getByText('these 8 concepts').waitFor();
    }));

  it('shows the code of the example that a link in another leads to, from its start', () =>
    visit(browser, `${url}/gallery.html#annotations`, async (page) => {
      await onGraph(page.frameLocator('iframe'), () => {});
      await page.locator('pre').evaluate((pre) => pre.scrollTo(0, 300));
      await page.frameLocator('iframe').locator('a').first().click();
      await page.locator('code', { hasText: 'One tag and no options' }).waitFor();
      await onGraph(page.frameLocator('iframe'), () => {});
      assert.equal(await page.locator('pre').evaluate((pre) => pre.scrollTop), 0);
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
        if (name === 'server-rendered') await frame.locator('body:has(svg) button').click();
        await frame.locator('force-graph:defined, .force-graph-container').first().waitFor();
        // Leaving a page cuts off the data and code that it still loads, which is logged as an error.
        await frame.evaluate(() =>
          Promise.all([...document.querySelectorAll('force-graph')].map((graph) => graph.whenSettled())),
        );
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
