// Runs every snippet of the README and the manual, and follows every link.

import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import * as esbuild from 'esbuild';
import { parseGraph } from 'force-graph-element/formats';
import { launchChromium } from '../support/browser.mjs';
import { clickNode, onGraph, paintedPixels } from '../support/page.mjs';

const read = (file) => readFileSync(file, 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const { exports, scripts } = JSON.parse(read('package.json'));

const imports = Object.fromEntries(
  Object.entries(exports)
    .filter(([, target]) => target.default && existsSync(target.default.replace('dist', 'dist/browser')))
    .map(([name, target]) => [
      name.replace('.', 'force-graph-element'),
      target.default.replace('./dist', '/dist/browser'),
    ]),
);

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
  <script>window.graph = document.querySelector('force-graph');</script>`;

const parses = (loader) => (code) => esbuild.transform(code, { loader });
const parsesScripts = (code) =>
  Promise.all([...code.matchAll(/<script.*?>([^]*?)<\/script>/g)].map(([, script]) => parses('ts')(script)));
const isGraph = async (code) => assert.ok((await parseGraph(code)).links.length);
const needsTools = (code) =>
  /\b(require\(|module\.exports|export default)/.test(code) ||
  [...code.matchAll(/(?:from|import) '(.*?)'/g)].some(([, name]) => !imports[name]);

const CHECKS = {
  html: (code) => run(code),
  js: (code) => (needsTools(code) ? parses('js')(code) : run(SETTING, code)),
  async css(code) {
    await run(`<style>${code}</style>${SETTING}`);
    assert.ok(await page.evaluate(() => document.styleSheets[0].cssRules.length));
  },
  sh(code) {
    for (const [, name] of code.matchAll(/npm run ([\w:]+)/g)) assert.ok(scripts[name], name);
  },
  json: (code) => JSON.parse(code),
  ...Object.fromEntries(['jsx', 'ts', 'tsx'].map((loader) => [loader, parses(loader)])),
  vue: parsesScripts,
  svelte: parsesScripts,
  csv: isGraph,
  dot: isGraph,
  mermaid: isGraph,
};

const snippetsOf = (file) =>
  [...read(file).matchAll(/^```(.*)\n([^]*?)^```$/gm)].map(({ 1: language, 2: code, index, input }) => ({
    language,
    code,
    line: input.slice(0, index).split('\n').length,
  }));

describe('the snippets', () => {
  for (const file of PAGES) {
    for (const { language, code, line } of snippetsOf(file).filter(({ language }) => language !== 'text')) {
      it(`${file}:${line}`, async () => {
        assert.ok(CHECKS[language], `There is no check for the language "${language}".`);
        await CHECKS[language](code);
      });
    }
  }
});

it('the README’s tag draws the file, with labels', async () => {
  await run(snippetsOf('README.md').find(({ language }) => language === 'html').code);
  assert.ok((await paintedPixels(page)) > 1000);
  assert.match(await onGraph(page, (graph) => graph.toSVG()), />basil</);
});

it('the README’s script centres the node that is clicked', async () => {
  await run('<force-graph></force-graph>', snippetsOf('README.md').find(({ code }) => code.includes('focusNode')).code);
  await clickNode(page, 'mint');
  const [center, { x, y }] = await onGraph(page, (graph) => [graph.centerAt(), graph.getNode('mint')]);
  assert.deepEqual(center, { x, y });
});

it('the README’s program for force-graph draws', async () => {
  await run('<div id="graph"></div>', snippetsOf('README.md').find(({ code }) => code.includes('new ForceGraph')).code);
  await page.waitForFunction(() => {
    const canvas = document.querySelector('#graph canvas');
    return canvas?.width && canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  });
});

it('the tutorial ends in a graph that answers a click', async () => {
  const snippets = snippetsOf('docs/tutorial.md');
  const code = (wanted) => snippets.filter(({ language }) => language === wanted).map(({ code }) => code);
  await run(`<output></output>${code('html').at(-1)}`, code('js').join(''));
  await clickNode(page, 'fig');
  assert.equal(await page.locator('output').innerText(), 'fig goes with yogurt, orange');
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

it('every message has its key in the manual', () => {
  const source = readdirSync('src', { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => read(`src/${file}`));
  const keys = [
    ...source.join().matchAll(/(?<![.\w])(?:\w+\.)*(?:translate|text)\(\s*'(\w+)',\s*(?!\s|'(?:paint|style)')/g),
  ].map(([, key]) => key);
  assert.ok(keys.includes('zoomIn'));
  assert.deepEqual(
    keys.filter((key) => !read('docs/accessibility.md').includes(`\`${key}\``)),
    [],
  );
});
