// What users download, gzipped, against the peer and fixed limits.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { launchChromium } from '../support/browser.mjs';
import { onGraph } from '../support/page.mjs';
import { serveFolder } from '../support/static-server.mjs';

const sizeOf = (contents) => contents.reduce((sum, content) => sum + gzipSync(content).length, 0);

function assertAtMost(t, size, limit) {
  t.diagnostic(`${size} bytes, of ${limit}`);
  assert.ok(size <= limit, `${size} bytes are ${size - limit} too many`);
}

for (const name of ['force-graph.min.js', 'force-graph.compat.min.js']) {
  it(`${name} is no larger than the peer's script`, (t) => {
    const peer = readFileSync('node_modules/force-graph/dist/force-graph.min.js');
    assertAtMost(t, sizeOf([readFileSync(`dist/${name}`)]), sizeOf([peer]));
  });
}

describe('a first page', async () => {
  const pages = {
    '/links.csv': 'source,target\nAda,Bo\nBo,Cy\n',
    '/people.csv': 'id,team\nAda,red\nBo,red\nCy,blue\n',
  };
  const [browser, site] = await Promise.all([launchChromium(), serveFolder('.', { pages })]);
  after(() => Promise.all([browser.close(), site.close()]));

  const load = async (t, html) => {
    const page = await browser.newPage();
    const files = [];
    page.on('request', (request) => files.push(new URL(request.url()).pathname.slice(1)));
    site.pages['/page.html'] = `<!doctype html>${html}`;
    await page.goto(`${site.url}/page.html`);
    assert.equal(await onGraph(page, (graph) => graph.nodes.length), 3);
    const code = files.filter((file) => file.startsWith('dist/'));
    t.diagnostic(code.join(' '));
    return code.map((file) => readFileSync(file));
  };
  const script = '<script src="dist/force-graph.min.js"></script>';

  it('with labels and a legend needs at most 101.5 kB in 8 files', async (t) => {
    const options = 'nodes-src="people.csv" node-auto-color-by="team" node-text="id" legend';
    const files = await load(t, `${script}<force-graph src="links.csv" ${options}></force-graph>`);
    assertAtMost(t, sizeOf(files), 101_500);
    assert.ok(files.length <= 8);
  });

  it('with `auto` needs at most 155 kB', async (t) => {
    const files = await load(t, `${script}<force-graph src="links.csv" nodes-src="people.csv" auto></force-graph>`);
    assertAtMost(t, sizeOf(files), 155_000);
  });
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

  it('downloads no more of compat up front than of the peer', async (t) => {
    const [ours, peer] = await Promise.all(
      ['force-graph-element/compat', 'force-graph'].map((name) => upFront(appOf(name), true)),
    );
    assertAtMost(t, sizeOf(ours), sizeOf(peer));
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
