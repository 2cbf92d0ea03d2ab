// Runs the snippets of the README and the manual that need only a browser, and follows every link.

import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import * as esbuild from 'esbuild';
import { parseGraph } from 'force-graph-element/formats';
import { launchChromium } from '../support/browser.mjs';
import { clickNode, onGraph, paintedPixels } from '../support/page.mjs';
import { PAGES, snippet, snippetsOf, WITH_TOOLS } from '../support/snippets.mjs';

const read = (file) => readFileSync(file, 'utf8');
const SOURCE = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => read(`src/${file}`))
  .join();
const { exports } = JSON.parse(read('package.json'));

const imports = Object.fromEntries(
  Object.entries(exports)
    .filter(([, target]) => target.default && existsSync(target.default.replace('dist', 'dist/browser')))
    .map(([name, target]) => [
      name.replace('.', 'force-graph-element'),
      target.default.replace('./dist', '/dist/browser'),
    ]),
);

const [d3Force] = esbuild.buildSync({
  entryPoints: ['d3-force'],
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;
imports['d3-force'] = '/d3-force.js';

const PAIRINGS = await parseGraph(read('demo/data/pairings.csv'), { nodeTable: read('demo/data/foods.csv') });
const SAMPLES = {
  '.csv': read('demo/data/pairings.csv'),
  '.json': JSON.stringify(PAIRINGS),
  '.mmd': read('demo/data/release.mmd'),
  '.dot': 'digraph { a -> b -> c; a -> c }',
  '.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><rect width="1" height="1"/></svg>',
};
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.svg': 'image/svg+xml' };

/** What a snippet's URL leads to: the package's own files, a sample of that name, or a sample of that kind. */
function contentAt(pathname) {
  const name = path.basename(pathname);
  const own = [/dist\/.*/.exec(pathname)?.[0], `dist/${name}`, `demo/data/${name}`].find(
    (file) => file && existsSync(file),
  );
  if (own) return read(own);
  if (pathname === imports['d3-force']) return d3Force.text;
  return /nodes|people/.test(name) && name.endsWith('.csv') ? read('demo/data/foods.csv') : SAMPLES[path.extname(name)];
}

const browser = await launchChromium();
const page = await browser.newPage();
let html;
let problems;
// Every request is answered here, so no snippet reaches the network.
await page.route('**/*', (route) => {
  const { pathname } = new URL(route.request().url());
  const body = pathname === '/index.html' ? html : contentAt(pathname);
  const contentType = `${TYPES[path.extname(pathname)] ?? 'text/plain'}; charset=utf-8`;
  return route.fulfill({ status: body === undefined ? 404 : 200, body, contentType });
});
page.on('pageerror', (error) => problems.push(error.message));
page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
after(() => browser.close());

/** Shows `body`, runs `code` as a module once the graphs have settled, and fails on any error. */
async function run(body, code = '') {
  const defines = /<script src=/.test(body) ? '' : `<script type="module">import 'force-graph-element';</script>`;
  html = `<!doctype html><link rel="icon" href="data:,"><script type="importmap">${JSON.stringify({ imports })}</script>${defines}${body}`;
  problems = [];
  await page.goto('http://127.0.0.1/index.html');
  const settle = () =>
    page.evaluate(() => Promise.all([...document.querySelectorAll('force-graph')].map((graph) => graph.whenSettled())));
  await settle();
  await page.evaluate(
    (code) => import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))).then(() => {}),
    code,
  );
  await settle();
  assert.deepEqual(problems, []);
}

// Snippets use `graph` for an element with the tutorial's data. Reduced motion keeps the layouts short.
await page.emulateMedia({ reducedMotion: 'reduce' });
const SETTING = `<output></output><force-graph src="pairings.csv" nodes-src="foods.csv"></force-graph><div id="graph"></div>
  <script>
    window.graph = document.querySelector('force-graph');
    // What the snippets for plain d3 take for given.
    [window.nodes, window.others] = [[{ team: 1 }, { team: 2 }], [{}]];
    window.coastline = [[0, 50], [50, 50], [50, 0]];
  </script>`;

const isGraph = async (code) => assert.ok((await parseGraph(code)).links.length);

const CHECKS = {
  html: (code) => run(code),
  js: (code) => run(SETTING, code),
  async css(code) {
    await run(`<style>${code}</style>${SETTING}`);
    assert.ok(await page.evaluate(() => document.styleSheets[0].cssRules.length));
  },
  // The JSON is a saved layout, and the TypeScript an excerpt of the source.
  json: (code) => run(`<force-graph></force-graph>`, `document.querySelector('force-graph').setLayout(${code});`),
  ts: (code) => assert.ok(SOURCE.replace(/\s+/g, ' ').includes(code.replace(/\s+/g, ' ').trim())),
  csv: isGraph,
  dot: isGraph,
  mermaid: isGraph,
};

describe('the snippets', () => {
  for (const file of PAGES) {
    for (const { language, code, line } of snippetsOf(file)) {
      if (language === 'text' || Object.values(WITH_TOOLS).includes(code)) continue;
      it(`${file}:${line}`, async () => {
        assert.ok(CHECKS[language], `There is no check for the language "${language}".`);
        await CHECKS[language](code);
      });
    }
  }
});

it('the README’s tag draws the file, with labels', async () => {
  await run(snippet('README.md', 'src="links.csv"'));
  assert.ok((await paintedPixels(page)) > 1000);
  assert.match(await onGraph(page, (graph) => graph.toSVG()), />basil</);
});

it('the README’s script centres the node that is clicked', async () => {
  await run('<force-graph></force-graph>', snippet('README.md', 'focusNode'));
  await clickNode(page, 'mint');
  const [center, { x, y }] = await onGraph(page, (graph) => [graph.centerAt(), graph.getNode('mint')]);
  assert.deepEqual(center, { x, y });
});

it('the manual’s program for force-graph draws', async () => {
  await run('<div id="graph"></div>', snippet('docs/migrating.md', 'new ForceGraph'));
  await page.waitForFunction(() => {
    const canvas = document.querySelector('#graph canvas');
    return canvas?.width && canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  });
});

it('every link leads somewhere', () => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((file) =>
    [
      ...read(file)
        .replace(/^```[^]*?^```$/gm, '')
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/(?:\]\(|(?:src|srcset)=")(?!https?:)([^)#"]*)#?([^)"]*)/g),
    ]
      .filter(([, target, anchor]) => {
        const linked = target ? path.join(path.dirname(file), target) : file;
        return !existsSync(linked) || (anchor && !anchorsOf(linked).includes(anchor));
      })
      .map(([link]) => `${file}: ${link}`),
  );
  assert.deepEqual(broken, []);
});

it('the index lists every page', () => {
  const index = read('docs/README.md');
  assert.deepEqual(
    PAGES.filter((file) => !file.endsWith('README.md') && !index.includes(`(${path.basename(file)}`)),
    [],
  );
});

it('each guide starts with a picture and the lines that make it', () => {
  const guides = PAGES.filter((file) => !/README|api|architecture|contributing|performance/.test(file));
  const startOf = (file) => read(file).split('\n').slice(0, 22).join('\n');
  assert.deepEqual(
    guides.filter((file) => !/!\[[^]*^```/m.test(startOf(file))),
    [],
  );
});

it('every message has its key in the manual', () => {
  const keys = [
    ...SOURCE.matchAll(/(?<![.\w])(?:\w+\.)*(?:translate|text)\(\s*'(\w+)',\s*(?!\s|'(?:paint|style)')/g),
  ].map(([, key]) => key);
  assert.ok(keys.includes('zoomIn'));
  assert.deepEqual(
    keys.filter((key) => !read('docs/accessibility.md').includes(`\`${key}\``)),
    [],
  );
});
