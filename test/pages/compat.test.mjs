/* global ForceGraph */
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { launchChromium } from '../support/browser.mjs';
import { SCRIPTS, serveExamples } from './peer-examples/site.mjs';

const file = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function typeErrors(fixture, paths = {}) {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    module: ts.ModuleKind.Preserve,
    jsx: ts.JsxEmit.ReactJSX,
    paths,
  };
  const program = ts.createProgram([file(`fixtures/${fixture}`)], options);
  const host = ts.createCompilerHost(options);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
}

describe('TypeScript written for the peer', () => {
  const compat = [file('../../dist/types/compat/index.d.ts')];
  test('compiles with the peer', () => assert.equal(typeErrors('written-for-peer.ts'), ''));
  test('compiles with compat', () => assert.equal(typeErrors('written-for-peer.ts', { 'force-graph': compat }), ''));
  test('takes compat for the peer', () => assert.equal(typeErrors('compat-as-peer.ts'), ''));
});

describe('TypeScript written for the wrapper', () => {
  const paths = { 'react-force-graph-2d': [file('../../dist/types/compat/react.d.ts')] };
  test('compiles with the wrapper', () => assert.equal(typeErrors('written-for-wrapper.tsx'), ''));
  test('compiles with compat', () => assert.equal(typeErrors('written-for-wrapper.tsx', paths), ''));
  test('finds every prop and method', () => assert.equal(typeErrors('compat-as-wrapper.tsx'), ''));
});

test('compat imports in Node', async () => {
  assert.equal(typeof (await import('force-graph-element/compat')).default, 'function');
});

describe('the classic script of compat', () => {
  const [MAIN, COMPAT] = ['/dist/force-graph.min.js', SCRIPTS.compat];
  let site, browser;
  before(async () => ([site, browser] = await Promise.all([serveExamples(), launchChromium()])));
  after(async () => (await browser?.close(), site?.close()));

  async function open(scripts, headers = {}) {
    const problems = [];
    const page = await site.newPage(browser, { width: 800, height: 600 }, problems);
    const body = `<!doctype html><body>${scripts.map((src) => `<script src="${src}"></script>`).join('')}`;
    await page.route(`${site.origin}/`, (route) => route.fulfill({ body, contentType: 'text/html', headers }));
    await page.goto(site.origin);
    return { page, problems };
  }

  /** Returns the page's point at which the first node lies. */
  async function addCompatGraph() {
    const nodes = [{ id: 1, name: '<b>one</b><script>alert(1)</script>' }, { id: 2 }];
    const container = document.createElement('div');
    document.body.prepend(container);
    const graph = new ForceGraph(container).width(300).height(200).dagMode('lr').dagLevelDistance(50).cooldownTicks(2);
    await new Promise((resolve) => graph.graphData({ nodes, links: [{ source: 1, target: 2 }] }).onEngineStop(resolve));
    const { x, y } = graph.graph2ScreenCoords(nodes[0].x, nodes[0].y);
    return { level: nodes[1].x - nodes[0].x, x: x + container.offsetLeft, y: y + container.offsetTop };
  }

  async function addElement() {
    const element = document.body.appendChild(document.createElement('force-graph'));
    const nodes = [{ id: 1 }];
    element.data = { nodes, links: [] };
    await element.whenSettled();
    return { live: element.nodes.length, given: nodes };
  }

  for (const [first, second] of [
    [MAIN, COMPAT],
    [COMPAT, MAIN],
    [COMPAT, COMPAT],
  ]) {
    test(`works with ${second} loaded after ${first}`, async () => {
      const { page, problems } = await open([first]);
      if (first === COMPAT) assert.equal((await page.evaluate(addCompatGraph)).level, 50);
      await page.addScriptTag({ url: second });
      assert.equal((await page.evaluate(addCompatGraph)).level, 50);
      if (first !== second) assert.deepEqual(await page.evaluate(addElement), { live: 1, given: [{ id: 1 }] });
      assert.deepEqual(problems, []);
      await page.close();
    });
  }

  test('shows HTML labels under a strict CSP with Trusted Types', async () => {
    const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'";
    const headers = { 'content-security-policy': `${policy}; trusted-types lit-html dompurify` };
    const { page, problems } = await open([COMPAT], headers);
    const { x, y } = await page.evaluate(addCompatGraph);
    await page.mouse.move(x, y);
    await page.locator('.float-tooltip-kap b').waitFor();
    assert.equal(await page.locator('.float-tooltip-kap').innerHTML(), '<b>one</b>');
    assert.deepEqual(problems, []);
    await page.close();
  });
});
