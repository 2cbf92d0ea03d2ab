// Installs the package outside the checkout, as a stranger would, and uses it there. It needs the npm registry.

import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { randomTree } from '../../demo/generators.js';
import { launchChromium } from '../support/browser.mjs';
import { pack, run } from '../support/packed.mjs';
import { clickNode, onGraph, paintedPixels, visit } from '../support/page.mjs';
import { serveFolder } from '../support/static-server.mjs';
import { followTutorial } from '../support/tutorial.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(path.join(tmpdir(), 'force-graph-'));
const packed = path.join(scratch, 'packed');
const tarball = path.join(scratch, 'force-graph-element.tgz');
const PACKAGE = 'node_modules/force-graph-element';
let browser;

function install(folder, source) {
  cpSync(new URL('apps', import.meta.url), folder, { recursive: true });
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
}

before(async () => {
  cpSync(pack(scratch), tarball);
  install(packed, tarball);
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
});

/** The fast path runs, and a reader and a feature load on demand. */
async function expectWorking(page) {
  await onGraph(page, (graph, data) => void (graph.data = data), randomTree(3000));
  assert.deepEqual(await onGraph(page, (graph) => graph.engine), { thread: 'worker', kernel: 'wasm' });
  assert.ok((await paintedPixels(page)) > 5000);
  await onGraph(page, (graph) =>
    Object.assign(graph, { nodeText: 'id' }).load(new File(['source,target\nAda,Bo'], 'people.csv')),
  );
  assert.match(await onGraph(page, (graph) => graph.toSVG()), />Ada</);
}

function waysToLoad(folder) {
  let site, otherOrigin;
  before(async () => {
    site = await serveFolder(folder);
    otherOrigin = await serveFolder(folder, { headers: { 'access-control-allow-origin': '*' } });
  });
  after(() => [site, otherOrigin].forEach((server) => server?.close()));
  const withHead = (head) => {
    site.pages['/page.html'] = `<!doctype html>${head}<force-graph></force-graph>`;
    return visit(browser, `${site.url}/page.html`, expectWorking);
  };

  it('takes a newcomer through the tutorial', () => followTutorial(browser, folder));

  it('has a command that draws, converts and makes a page, and draws as `headless` does', async () => {
    const command = (...words) => run(folder, 'node_modules/.bin/force-graph', ...words);
    writeFileSync(path.join(folder, 'people.csv'), 'source,target\nAda,Bo\nBo,Cy\n');
    const { version } = JSON.parse(readFileSync(path.join(root, 'package.json')));
    assert.equal(command('--version').trim(), version);
    assert.match(command('people.csv', '--to', 'graphml'), /<edge [^>]*source="Ada"/);

    const program = `import { createGraph } from 'force-graph-element/headless';
      console.log(await createGraph({ src: 'people.csv', auto: true }).toSVG());`;
    const svg = run(folder, 'node', '--input-type=module', '--eval', program).trim();
    assert.match(svg, />Ada</);
    assert.equal(command('people.csv').trim(), svg);

    assert.throws(() => command('people.csv', '-o', 'people.png'), /npm install[^\n]*@resvg\/resvg-js/);
    command('people.csv', '-o', 'people.html');
    await visit(browser, pathToFileURL(path.join(folder, 'people.html')).href, async (page) => {
      assert.match(await onGraph(page, (graph) => graph.toSVG()), />Cy</);
    });
  });

  it('works from a script tag on another origin, loaded twice', () =>
    withHead(`<script src="${otherOrigin.url}/${PACKAGE}/dist/force-graph.min.js"></script>`.repeat(2)));

  it('works through an import map', () => {
    const imports = { 'force-graph-element': `${otherOrigin.url}/${PACKAGE}/dist/browser/index.js` };
    return withHead(
      `<script type="importmap">${JSON.stringify({ imports })}</script><script type="module">import 'force-graph-element'</script>`,
    );
  });

  it('works in a production build of Vite with no settings', async (t) => {
    run(folder, 'npx', 'vite', 'build', 'plain');
    const built = await serveFolder(path.join(folder, 'plain/dist'));
    t.after(built.close);
    await visit(browser, `${built.url}/index.html`, expectWorking);
  });
}

describe('installed from npm pack', () => {
  waysToLoad(packed);

  it('imports each entry in Node, with no DOM', () => {
    const { exports } = JSON.parse(readFileSync(path.join(packed, PACKAGE, 'package.json')));
    const entries = Object.keys(exports).filter((entry) => exports[entry].types);
    assert.ok(entries.length >= 8);
    const imports = entries.map((entry) => `import 'force-graph-element${entry.slice(1)}';`).join('');
    run(packed, 'node', '--input-type=module', '--eval', imports);
  });

  it('lets each entry be required, with the same exports', () => {
    const program = `
      const { exports: entries } = require('force-graph-element/package.json');
      for (const entry of Object.keys(entries).filter((entry) => entries[entry].types)) {
        const name = 'force-graph-element' + entry.slice(1);
        const required = Object.keys(require(name)).sort();
        import(name).then((imported) => assert.deepStrictEqual(required, Object.keys(imported), name));
      }
      require('force-graph-element/formats').parseGraph('<gexf><graph><node id="g"/></graph></gexf>')
        .then(({ nodes }) => console.log(nodes[0].id));`;
    // Newer versions of Node can require an ES module, which would hide a fault.
    const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
    assert.equal(run(packed, 'node', ...flags, '--eval', program), 'g\n');
    run(packed, 'npx', 'tsc', '--ignoreConfig', '--noEmit', '--strict', '--module', 'node16', 'require.cts');
  });

  it('passes publint and Are the Types Wrong', () => {
    run(root, 'npx', 'publint', '--strict', tarball);
    run(root, 'npx', 'attw', tarball);
  });

  it('keeps the bundled licences', () => {
    const licenses = readFileSync(path.join(packed, PACKAGE, 'dist/THIRD-PARTY-LICENSES.txt'), 'utf8');
    for (const name of ['lit-html', 'd3-zoom', 'd3-force', 'dompurify', 'saxes', 'xmlchars'])
      assert.match(licenses, new RegExp(`^${name} \\d`, 'm'));
  });
});

it('builds the groups plug-in against the published entries alone, and runs it', async (t) => {
  const [source, copy] = [path.join(root, 'src/plugins/groups'), path.join(packed, 'groups/copy')];
  mkdirSync(copy);
  for (const file of readdirSync(source)) {
    const text = readFileSync(path.join(source, file), 'utf8');
    writeFileSync(
      path.join(copy, file),
      text.replaceAll(/'\.\.\/\.\.\/(plugin|algorithms)\.js'/g, "'force-graph-element/$1'"),
    );
  }
  run(packed, 'npx', 'tsc', '--ignoreConfig', '--noEmit', '--strict', '--module', 'preserve', 'groups/copy/plugin.ts');
  run(packed, 'npx', 'vite', 'build', 'groups');
  const assets = path.join(packed, 'groups/dist/assets');
  const builtIn = readdirSync(assets).filter((file) => file.startsWith('groups-'));
  assert.equal(builtIn.length, 1);
  rmSync(path.join(assets, builtIn[0]));

  const site = await serveFolder(path.dirname(assets));
  t.after(site.close);
  await visit(browser, `${site.url}/index.html`, async (page) => {
    const nodes = Array.from({ length: 3000 }, (_, id) => ({ id, team: ['Reds', 'Blues'][id % 2] }));
    await onGraph(page, (graph, nodes) => void Object.assign(graph, { nodeGroup: 'team', data: { nodes } }), nodes);
    assert.equal(await onGraph(page, (graph) => graph.engine.thread), 'worker');
    const { gap, spread } = await onGraph(page, (graph) => {
      const mean = (items, read) => items.reduce((sum, item) => sum + read(item), 0) / items.length;
      const teams = ['Reds', 'Blues'].map((name) => graph.nodes.filter(({ team }) => team === name));
      const [a, b] = teams.map((team) => ({ x: mean(team, ({ x }) => x), y: mean(team, ({ y }) => y) }));
      const fromA = ({ x, y }) => Math.hypot(x - a.x, y - a.y);
      return { gap: fromA(b), spread: mean(teams[0], fromA) };
    });
    assert.ok(gap > spread, `The groups are ${gap} apart, and spread over ${spread}.`);
    assert.match(await onGraph(page, (graph) => graph.toSVG()), />Blues</);
    await onGraph(page, (graph) => void (graph.collapsedGroups = ['Reds', 'Blues']));
    assert.ok(await onGraph(page, async (graph) => (await graph.toSVG()).length < 20_000));
  });
});

describe('installed from a git URL', () => {
  const folder = path.join(scratch, 'cloned');
  before(() => {
    // A repository of the files as they are now, so that work which is not yet committed is tested too.
    const repository = path.join(scratch, 'repository');
    mkdirSync(repository);
    const files = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    for (const file of files.filter(Boolean)) cpSync(path.join(root, file), path.join(repository, file));
    run(repository, 'git', 'init');
    run(repository, 'git', 'add', '.');
    run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Test');
    install(folder, `git+${pathToFileURL(repository)}`);
  });
  waysToLoad(folder);
});

describe('in frameworks', () => {
  let site;
  before(async () => {
    // Development builds, in which StrictMode renders twice and the frameworks warn of mistakes.
    process.env.NODE_ENV = 'development';
    run(packed, 'npx', 'vite', 'build', '--config', 'frameworks.config.mjs');
    run(packed, 'npx', 'vite', 'build', '--ssr', 'react/server.tsx', '--outDir', 'server');
    const markup = run(packed, 'node', 'server/server.js').trim();
    assert.match(markup, /<force-graph/);
    const page = readFileSync(path.join(packed, 'dist/react/index.html'), 'utf8');
    writeFileSync(path.join(packed, 'dist/react/hydrated.html'), page.replace('<!--server-->', markup));
    site = await serveFolder(path.join(packed, 'dist'));
  });
  after(() => site?.close());

  const widthOfAda = (page) =>
    onGraph(page, (graph) => {
      const { x } = graph.getGraphBbox(({ id }) => id === 'Ada');
      return Math.round(x[1] - x[0]);
    });

  for (const app of ['react/index', 'react/hydrated', 'vue/index', 'svelte/index', 'angular/index']) {
    it(`${app} binds data, options and events, and unmounts`, () =>
      visit(browser, `${site.url}/${app}.html`, async (page) => {
        await page.waitForFunction(() => document.querySelector('force-graph')?.nodes?.length === 2);
        assert.equal(await onGraph(page, (graph) => graph.enableNodeDrag), false);
        assert.equal(await widthOfAda(page), 24);
        await clickNode(page, 'Bo');
        await page.locator('output', { hasText: 'Bo' }).waitFor();
        await page.getByText('add').click();
        await page.waitForFunction(() => document.querySelector('force-graph').getNode('Cy'));
        await page.getByText('reset').click();
        await page.waitForFunction(() => document.querySelector('force-graph').nodeVal === 'val');
        assert.equal(await widthOfAda(page), 8);

        await onGraph(page, (graph) => void (window.removed = graph.d3ReheatSimulation()));
        await page.getByText('remove').click();
        await page.locator('force-graph').waitFor({ state: 'detached' });
        const ticks = await page.evaluate(async () => {
          let count = 0;
          window.removed.addEventListener('engine-tick', () => count++);
          for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame);
          return count;
        });
        assert.equal(ticks, 0);
      }));
  }

  it('gives Vue the defaults for undefined, at first and later', () =>
    visit(browser, `${site.url}/vue/index.html#optional`, async (page) => {
      const read = () =>
        page.locator('#optional').evaluate((graph) => [graph.nodeRelSize, graph.nodeId, graph.enableNodeDrag]);
      assert.deepEqual(await read(), [4, 'id', true]);
      await page.getByText('toggle').click();
      assert.deepEqual(await read(), [7, 'name', false]);
      await page.getByText('toggle').click();
      assert.deepEqual(await read(), [4, 'id', true]);
    }));

  it('has types that hold in TypeScript, JSX, Vue and Svelte', () => {
    run(packed, 'npx', 'vue-tsc');
    run(packed, 'npx', 'svelte-check', '--fail-on-warnings', '--ignore', 'dist', '--no-tsconfig');
  });
});
