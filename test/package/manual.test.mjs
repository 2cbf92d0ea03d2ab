// Runs the manual's snippets for frameworks, bundlers and Node against the packed package. It needs the npm registry,
// and for the notebook a Python with IPython and NetworkX.

import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, it } from 'node:test';
import { launchChromium } from '../support/browser.mjs';
import { pack, run } from '../support/packed.mjs';
import { clickNode, onGraph, visit } from '../support/page.mjs';
import { WITH_TOOLS } from '../support/snippets.mjs';
import { serveFolder } from '../support/static-server.mjs';

const folder = mkdtempSync(path.join(tmpdir(), 'force-graph-manual-'));
const write = (name, text) => writeFileSync(path.join(folder, 'manual', name), text);
const read = (name) => readFileSync(path.join(folder, 'manual', name), 'utf8');
const inManual = (...command) => run(path.join(folder, 'manual'), ...command);
process.env.PATH = path.join(folder, 'node_modules/.bin') + path.delimiter + process.env.PATH;
let browser, site;

/** Opens a page that need not hold a graph. */
async function withPage(name, check) {
  const page = await browser.newPage();
  await page.goto(`${site.url}/${name}.html`);
  await check(page).finally(() => page.close());
}

const renderReact = `import { createElement } from 'react';
  import { createRoot } from 'react-dom/client';
  createRoot(app).render(createElement(Object.values(snippet)[0], props));`;

/** For each snippet: the type of its file, and code that mounts it. */
const COMPONENTS = {
  react: ['tsx', renderReact],
  reactRef: ['tsx', renderReact],
  vue: ['vue', `import { createApp } from 'vue'; createApp(snippet.default, props).mount(app);`],
  svelte: ['svelte', `import { mount } from 'svelte'; mount(snippet.default, { target: app, props });`],
  angular: [
    'ts',
    `import { createComponent, provideZonelessChangeDetection } from '@angular/core';
    import { createApplication } from '@angular/platform-browser';
    const application = await createApplication({ providers: [provideZonelessChangeDetection()] });
    const component = createComponent(snippet.Graph, { environmentInjector: application.injector, hostElement: app });
    component.setInput('data', props.data);
    component.instance.picked.subscribe(props.select);
    application.attachView(component.hostView);`,
  ],
  wrapper: ['jsx', `Object.assign(props, { onPick: ({ id }) => props.select(id) }); ${renderReact}`],
};

function writePage(name, code) {
  write(`${name}.js`, code);
  const head = '<!doctype html><link rel="icon" href="data:,">';
  write(`${name}.html`, `${head}<output></output><div id="app"></div><script type="module" src="${name}.js"></script>`);
}

before(async () => {
  cpSync(new URL('apps', import.meta.url), folder, { recursive: true });
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', pack(folder));
  mkdirSync(path.join(folder, 'manual'));
  write('tsconfig.json', JSON.stringify({ extends: '../tsconfig.json', include: ['.'] }));
  write('alias.config.js', WITH_TOOLS.viteAlias);
  for (const [name, [type, mount]] of Object.entries(COMPONENTS)) {
    write(`${name}-snippet.${type}`, WITH_TOOLS[name]);
    writePage(
      name,
      `${name === 'angular' ? "import '@angular/compiler';" : ''}
      import * as snippet from './${name}-snippet.${type}';
      import { people } from '../people';
      const select = (id) => (document.querySelector('output').value = id);
      const props = (window.props = { data: people(), select });
      ${mount}`,
    );
  }
  writePage(
    'alias',
    `${WITH_TOOLS.imports}
    import Peer from 'force-graph';
    import Wrapper from 'react-force-graph-2d';
    window.same = [Peer === ForceGraph, Wrapper === ForceGraph2D];`,
  );
  const input = [...Object.keys(COMPONENTS), 'alias'].map((name) => `manual/${name}.html`);
  write(
    'vite.config.js',
    `import frameworks from '../frameworks.config.mjs';
    import alias from './alias.config.js';
    export default { ...frameworks, ...alias, build: { rollupOptions: { input: ${JSON.stringify(input)} } } };`,
  );
  run(folder, 'npx', 'vite', 'build', '--config', 'manual/vite.config.js');
  [browser, site] = await Promise.all([launchChromium(), serveFolder(path.join(folder, 'dist'))]);
});

after(async () => {
  await Promise.all([browser?.close(), site?.close()]);
  rmSync(folder, { recursive: true, force: true });
});

const open = (name, use) => visit(browser, `${site.url}/manual/${name}.html`, use);

for (const name of Object.keys(COMPONENTS).filter((name) => name !== 'wrapper')) {
  it(`${name} shows the data, and tells of a click`, () =>
    open(name, async (page) => {
      await page.waitForFunction(() => document.querySelector('force-graph')?.nodes?.length === 2);
      assert.equal(await onGraph(page, (graph) => graph.enableNodeDrag), false);
      await clickNode(page, 'Bo');
      await page.locator('output', { hasText: 'Bo' }).waitFor();
    }));
}

it("the wrapper's replacement shows the data with our options, and tells of a click", () =>
  open('wrapper', async (page) => {
    await page.locator('[part~="minimap"]').waitFor();
    const container = page.locator('.force-graph-container');
    await container.evaluate((element) => element.whenSettled());
    const position = await container.evaluate((element) => {
      const { x, y } = window.props.data.nodes[1];
      const { k, ...shift } = element.querySelector('canvas').__zoom;
      return { x: shift.x + k * x, y: shift.y + k * y };
    });
    await container.click({ position });
    await page.locator('output', { hasText: 'Bo' }).waitFor();
  }));

it('the aliases lead to the entries that the README imports', () =>
  open('alias', async (page) => assert.deepEqual(await page.evaluate(() => window.same), [true, true])));

it('the typed snippets compile', () => {
  write('types.ts', `${WITH_TOOLS.types}\ninterface Person { id: string; rank: number }\ninterface Friendship {}`);
  run(folder, 'npx', 'vue-tsc', '--project', 'manual');
});

it('Node draws a file', () => {
  write('links.csv', 'source,target\nAda,Bo\n');
  const show = "console.log((await import('node:fs')).readFileSync('graph.svg', 'utf8'));";
  write('draw.js', WITH_TOOLS.headless + show);
  assert.match(inManual('node', 'draw.js'), /^<svg[^]*>Ada</);
});

it('the commands run', () => {
  write('links.csv', 'source,target\nAda,Bo\n');
  write('people.csv', 'id,name\nAda,Ada Lovelace\nBo,Bo Peep\n');
  write('network.gexf', '<gexf><graph><nodes><node id="g"/></nodes></graph></gexf>');
  const terraform = `terraform() { echo 'digraph { vpc -> subnet }'; }`;
  inManual('bash', '-ec', `${terraform}\n${WITH_TOOLS.readmeCommand}${WITH_TOOLS.command}`);
  assert.match(read('graph.svg'), />Ada Lovelace</);
  assert.match(read('infra.html'), /"subnet"/);
  assert.match(read('network.graphml'), /<node id="g"/);
});

it('a notebook shows a graph of NetworkX', () => {
  const cell = WITH_TOOLS.jupyter.trimEnd().replace(/.*$/, 'print($&.data)');
  site.pages['/notebook.html'] =
    `<link rel="icon" href="data:,">${inManual(process.env.PYTHON ?? 'python3', '-c', cell)}`;
  return withPage('notebook', async (page) => {
    const graph = page.frameLocator('iframe').locator('force-graph:defined');
    assert.match(await graph.evaluate((graph) => graph.toSVG()), />Valjean</);
  });
});

it('a Markdown build draws its blocks, and leaves other code alone', () => {
  const blocks = { mermaid: 'flowchart LR\nplan --> ship', dot: 'digraph { a -> b }', js: 'let a' };
  const fenced = Object.entries(blocks).map(([language, code]) => `~~~${language}\n${code}\n~~~\n`);
  write('page.md', fenced.join('\n'));
  write('build.js', WITH_TOOLS.markdown);
  inManual('node', 'build.js');
  site.pages['/built.html'] = `<link rel="icon" href="data:,">${read('page.html')}`;
  return withPage('built', async (page) => {
    const shown = await page.$$eval('img', (images) => images.map(({ naturalWidth }) => naturalWidth > 50));
    assert.deepEqual(shown, [true, true]);
    assert.match(await page.locator('code').innerText(), /^let a/);
  });
});

it('a picture from the server comes alive with the same positions', () => {
  const links = 'source,target\nAda,Bo\nBo,Cy\nCy,Ada\nCy,Di\n';
  write('links.csv', links);
  write('render.js', `${WITH_TOOLS.serverRendered}console.log(html);`);
  const script = readFileSync(
    path.join(folder, 'node_modules/force-graph-element/dist/force-graph.all.min.js'),
    'utf8',
  );
  const html = `<link rel="icon" href="data:,">${inManual('node', 'render.js')}`;
  Object.assign(site.pages, { '/links.csv': links, '/force-graph.min.js': '', '/alive.html': html });
  return withPage('alive', async (page) => {
    assert.ok(await page.locator('force-graph > svg').isVisible());
    await page.addScriptTag({ content: script });
    const [saved, shown] = await onGraph(page, async (graph) => {
      await graph.whenSettled();
      return [JSON.parse(graph.getAttribute('state')).layout.nodes, graph.getLayout().nodes];
    });
    assert.equal(shown.length, 4);
    assert.deepEqual(shown, saved);
    assert.ok(await page.locator('force-graph > svg').isHidden());
  });
});

it('Node reads a file', () => {
  write('network.graphml', '<graphml><graph edgedefault="directed"><edge source="a" target="b"/></graph></graphml>');
  write('read.js', `${WITH_TOOLS.node}\nconsole.log(nodes.length, links.length, directed);`);
  assert.equal(inManual('node', '--no-warnings', 'read.js').trim(), '2 1 true');
});
