// The scripts with everything inside, on pages that can load nothing else.

import assert from 'node:assert/strict';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { randomTree } from '../../demo/generators.js';
import { launchChromium } from '../support/browser.mjs';
import { onGraph, paintedPixels, visit } from '../support/page.mjs';

const [ALL, COMPAT_ALL] = ['force-graph.all.min.js', 'force-graph.compat.all.min.js'];
const read = (name) => readFileSync(`dist/${name}`, 'utf8');
const folder = mkdtempSync(path.join(tmpdir(), 'force-graph-'));
const browser = await launchChromium();
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

function openFile(html, use) {
  const file = path.join(folder, 'report.html');
  writeFileSync(file, `<!doctype html><meta charset="windows-1252">${html}`);
  return visit(browser, pathToFileURL(file).href, use);
}

const GRAPH = `<force-graph node-text="id" node-shape="star" node-auto-color-by="id" node-group="id" dag-mode="lr"
  legend minimap controls selectable highlight="neighbors"></force-graph>`;
const FILES = {
  'a.csv': 'source,target\nAda,Bo',
  'a.dot': 'digraph { Ada -> Bo }',
  'a.gml': 'graph [ node [ id "Ada" ] ]',
  'a.gexf': '<!-- a comment --><gexf><graph><node id="Ada"/></graph></gexf>',
  'a.graphml': '<graphml><graph><node id="Ada"/></graph></graphml>',
};

it('can stand inside a script tag, in any encoding', () => {
  for (const name of [ALL, COMPAT_ALL]) assert.equal(/<!--|<\/script|[^\t\n -~]/i.exec(read(name))?.[0], undefined);
});

copyFileSync(`dist/${ALL}`, path.join(folder, ALL));
for (const [way, tag] of Object.entries({
  inline: `<script>${read(ALL)}</script>`,
  'beside the page': `<script src="${ALL}"></script>`,
})) {
  it(`has the readers, the features and the worker on a file: page, ${way}`, () =>
    openFile(tag + GRAPH, async (page) => {
      for (const file of Object.entries(FILES)) {
        await onGraph(page, (graph, [name, text]) => graph.load(new File([text], name)), file);
        assert.match(await onGraph(page, (graph) => graph.toSVG()), />Ada</, file[0]);
      }
      assert.match(await page.locator('.legend').innerText(), /Ada/);

      const plain = { nodeGroup: null, dagMode: null, nodeText: null, nodeAutoColorBy: null, data: randomTree(2000) };
      await onGraph(page, (graph, options) => void Object.assign(graph, options), plain);
      assert.deepEqual(await onGraph(page, (graph) => graph.engine), { thread: 'worker', kernel: 'wasm' });
      assert.ok((await paintedPixels(page)) > 5000);
    }));
}

it('has the DAG modes and the HTML labels of compat', () =>
  openFile(`<script>${read(COMPAT_ALL)}</script><div></div>`, async (page) => {
    const { point, distance } = await page.evaluate(async () => {
      const nodes = [{ id: 1, val: 20, name: '<b>Ada</b>' }, { id: 2 }];
      const graph = new window.ForceGraph(document.querySelector('div')).width(400).height(300);
      graph.dagMode('lr').dagLevelDistance(50).cooldownTicks(2);
      await new Promise((resolve) =>
        graph.graphData({ nodes, links: [{ source: 1, target: 2 }] }).onEngineStop(resolve),
      );
      return { point: graph.graph2ScreenCoords(nodes[0].x, nodes[0].y), distance: nodes[1].x - nodes[0].x };
    });
    assert.equal(distance, 50);
    await page.locator('canvas').hover({ position: point });
    assert.equal(await page.locator('b').textContent(), 'Ada');
  }));
