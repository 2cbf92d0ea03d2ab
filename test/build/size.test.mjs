// What users download, gzipped, against the budgets.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { planted } from '../../demo/generators.js';
import { launchChromium } from '../support/browser.mjs';
import { onGraph } from '../support/page.mjs';
import { serveFolder } from '../support/static-server.mjs';

const sizeOf = (contents) => contents.reduce((sum, content) => sum + gzipSync(content).length, 0);

function assertAtMost(t, size, limit) {
  t.diagnostic(`${size} bytes, of ${limit}`);
  assert.ok(size <= limit, `${size} bytes are ${size - limit} too many`);
}

for (const name of ['force-graph.min.js', 'force-graph.compat.min.js']) {
  it(`${name} is at most 100 kB`, (t) => assertAtMost(t, sizeOf([readFileSync(`dist/${name}`)]), 100_000));
}

const staffOf = (count, reports) =>
  `id,manager\n${Array.from({ length: count }, (_, i) => `person${i},${i ? `person${Math.floor((i - 1) / reports)}` : ''}\n`).join('')}`;

describe('a first page', async () => {
  const pages = {
    '/links.csv': 'source,target\nAda,Bo\nBo,Cy\n',
    '/network.csv': `source,target\n${Array.from({ length: 600 }, (_, i) => `n${i % 150},n${(i * i + (i >> 2)) % 149}\n`).join('')}`,
    '/large.csv': `source,target\n${planted(2000, 8)
      .links.map(({ source, target }) => `${source},${target}\n`)
      .join('')}`,
    '/staff.csv': staffOf(70, 10),
    '/company.csv': staffOf(600, 8),
    '/people.csv': 'id,team\nAda,red\nBo,red\nCy,blue\n',
  };
  const [browser, site] = await Promise.all([launchChromium(), serveFolder('.', { pages })]);
  after(() => Promise.all([browser.close(), site.close()]));

  const load = async (t, html, nodeCount = 3, pack = 'min') => {
    const page = await browser.newPage();
    const files = [];
    page.on('request', (request) => files.push(new URL(request.url()).pathname.slice(1)));
    site.pages['/page.html'] = `<!doctype html>${html}`;
    await page.goto(`${site.url}/page.html`);
    assert.equal(await onGraph(page, (graph) => graph.nodes.length), nodeCount);
    const code = files.filter((file) => file.startsWith('dist/'));
    t.diagnostic(code.join(' '));
    assert.ok(code.some((file) => file.includes(`.${pack}.`)));
    return code.map((file) => readFileSync(file));
  };
  const script = '<script src="dist/force-graph.min.js"></script>';

  it('with labels and a legend needs at most 150 kB in 5 files', async (t) => {
    const options = 'nodes-src="people.csv" node-auto-color-by="team" node-text="id" legend';
    const files = await load(t, `${script}<force-graph src="links.csv" ${options}></force-graph>`);
    assertAtMost(t, sizeOf(files), 150_000);
    assert.ok(files.length <= 5);
  });

  for (const [kind, source, nodeCount] of [
    ['a diagram', 'src="links.csv" nodes-src="people.csv"', 3],
    ['a network', 'src="network.csv"', 150],
  ]) {
    it(`with \`auto\` and ${kind} needs at most 200 kB in 12 files`, async (t) => {
      const files = await load(t, `${script}<force-graph ${source} auto></force-graph>`, nodeCount);
      assertAtMost(t, sizeOf(files), 200_000);
      assert.ok(files.length <= 12);
    });
  }

  it('with `auto` and a map needs at most 240 kB', async (t) => {
    const files = await load(t, `${script}<force-graph src="large.csv" auto></force-graph>`, 2000, 'map');
    assertAtMost(t, sizeOf(files), 240_000);
  });

  for (const [kind, source, nodeCount, pack] of [
    ['a tree with stacked leaves', 'staff.csv', 70, 'stacked'],
    ['a radial tree', 'company.csv', 600, 'radial'],
  ]) {
    it(`with \`auto\` and ${kind} needs at most 200 kB in 12 files`, async (t) => {
      const files = await load(t, `${script}<force-graph src="${source}" auto></force-graph>`, nodeCount, pack);
      assertAtMost(t, sizeOf(files), 200_000);
      assert.ok(files.length <= 12);
    });
  }
});

describe('an app that esbuild bundles', () => {
  /** The text of each file that loads before the app starts. */
  async function upFront(contents, splitting) {
    const { outputFiles, metafile } = await esbuild.build({
      stdin: { contents, resolveDir: '.' },
      logLevel: 'error',
      ...{ bundle: true, minify: true, format: 'esm', splitting, outdir: 'app', write: false, metafile: true },
    });
    const files = new Set(['app/stdin.js']);
    for (const file of files) {
      for (const { kind, path } of metafile.outputs[file].imports) if (kind === 'import-statement') files.add(path);
    }
    return [...files].map((file) => outputFiles.find(({ path }) => path.replaceAll('\\', '/').endsWith(file)).text);
  }
  const appOf = (name) => `import ForceGraph from '${name}'; new ForceGraph(document.body);`;

  it('downloads at most 120 kB of compat up front', async (t) => {
    assertAtMost(t, sizeOf(await upFront(appOf('force-graph-element/compat'), true)), 120_000);
  });

  it('has no file readers with compat, even without splitting', async (t) => {
    const READERS = /graphml|gexf|MatrixMarket/i;
    const [[compat], [element]] = await Promise.all(
      [appOf('force-graph-element/compat'), "import 'force-graph-element'"].map((app) => upFront(app, false)),
    );
    t.diagnostic(`${sizeOf([compat])} bytes`);
    assert.ok(READERS.test(element));
    assert.equal(READERS.exec(compat)?.[0], undefined);
  });

  it('has no compat with the element', async () => {
    const [element, compat] = await Promise.all(
      ["import 'force-graph-element'", appOf('force-graph-element')].map((app) => upFront(app, true)),
    );
    assert.deepEqual(
      [element, compat].map((files) => files.join().includes('force-graph-container')),
      [false, true],
    );
  });

  it('has nothing of the element with a helper entry', async (t) => {
    const app = "import { clamp } from 'force-graph-element/plugin'; console.log(clamp);";
    assertAtMost(t, sizeOf(await upFront(app, false)), 2000);
  });
});
