// The built `headless` in a process of its own, in a worker, and beside the element.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { after, describe, it } from 'node:test';
import { promisify } from 'node:util';
import { createGraph } from 'force-graph-element/headless';
import { grid, planted, randomTree } from '../../demo/generators.js';
import { launchChromium } from '../support/browser.mjs';
import { serveFolder } from '../support/static-server.mjs';

const pages = { '/page.html': '<!doctype html><script src="dist/force-graph.min.js"></script>' };
const [browser, site] = await Promise.all([launchChromium(), serveFolder('.', { pages })]);
after(() => Promise.all([browser.close(), site.close()]));
const page = await browser.newPage();
await page.goto(`${site.url}/page.html`);

describe('a program', () => {
  for (const [way, load] of Object.entries({
    imports: "await import('force-graph-element/headless')",
    requires: "createRequire(process.cwd() + '/')('force-graph-element/headless')",
  })) {
    it(`that ${way} it gets an SVG, finds no new global, and exits by itself`, async () => {
      const program = `
        import { createRequire } from 'node:module';
        const before = Reflect.ownKeys(globalThis);
        const { createGraph } = ${load};
        const graph = createGraph({ auto: true, annotations: [{ type: 'circle', r: 9 }], linkDirectionalParticles: 1 });
        await graph.load('demo/data/pairings.csv');
        const svg = await graph.toSVG();
        // One that nobody waits for must not keep the process alive either.
        createGraph({ data: graph.getData(), layout: 'layered' });
        createGraph({ data: graph.getData(), d3AlphaMin: 0 });
        console.log(JSON.stringify([svg.includes('>tomato<'), Reflect.ownKeys(globalThis).filter((name) => !before.includes(name)).map(String)]));`;
      // Jest and older versions of Node cannot require an ES module.
      const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
      const command = [...flags, '--input-type=module', '-e', program];
      const { stdout, stderr } = await promisify(execFile)(process.execPath, command, { timeout: 60_000 });
      assert.deepEqual([JSON.parse(stdout), stderr], [[true, []], '']);
    });
  }
});

it('gives the same SVG in a Web Worker as in Node', async () => {
  const [text, options] = ['graph TD\n a[Start] --> b{Sure?} -- yes --> c\n style a fill:tomato', { auto: true }];
  pages['/worker.js'] = `
    import { createGraph } from './dist/browser/headless.js';
    onmessage = async ({ data: [text, options] }) => {
      const graph = createGraph(options);
      postMessage(await graph.load(new Blob([text])).then(() => graph.toSVG()).catch(String));
    };`;
  const inWorker = await page.evaluate(
    (message) =>
      new Promise((resolve, reject) => {
        const worker = new Worker('worker.js', { type: 'module' });
        Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject }).postMessage(message);
      }),
    [text, options],
  );
  const graph = createGraph(options);
  await graph.load(new Blob([text]));
  assert.equal(inWorker, await graph.toSVG());
});

describe('has the positions of the element', () => {
  for (const [name, options] of Object.entries({
    'with the default forces': { data: randomTree(80), seed: 5, nodeText: 'id' },
    'where the element uses a worker': { data: grid(36) },
    'with auto': { data: planted(400, 6), auto: true },
    'with groups, collisions and bounds': {
      data: planted(90, 3),
      nodeGroup: '@community',
      collide: true,
      bounds: [
        [-200, -150],
        [200, 150],
      ],
    },
    'on rings': { data: randomTree(60), dagMode: 'radialout' },
    'in layers': { data: randomTree(60), layout: 'layered', nodeShape: 'square' },
  })) {
    it(name, async () => {
      const inPage = page.evaluate(async (options) => {
        const graph = document.body.appendChild(document.createElement('force-graph'));
        await Object.assign(graph, options, { width: 1200, height: 800 }).whenSettled();
        graph.remove();
        return graph.nodes.map(({ x, y }) => [x, y]);
      }, options);
      const graph = createGraph(options);
      await graph.whenSettled();
      assert.deepEqual(
        graph.nodes.map(({ x, y }) => [x, y]),
        await inPage,
      );
    });
  }
});

it('makes boxes that hold their text in a browser, in any script', async () => {
  const texts = [
    'WWWW MMMM',
    'illicit',
    'Zoë’s café — № 7',
    'Привет, мир',
    '用户登录系统',
    'ダッシュボード',
    '계정 잠금',
    '🔒👨‍👩‍👧🇯🇵 ok',
    'مرحبا بالعالم',
    'नमस्ते',
    'a long line of words that has to be wrapped twice over',
  ];
  const graph = createGraph({ data: { nodes: texts.map((id, i) => ({ id, fx: 0, fy: 40 * i })) }, nodeShape: 'text' });
  const overflowing = await page.evaluate(
    (svg) => {
      const holder = document.body.appendChild(Object.assign(document.createElement('div'), { innerHTML: svg }));
      const boxes = [...holder.querySelectorAll('path')].map((path) => path.getBoundingClientRect());
      const lines = [...holder.querySelectorAll('text')];
      const fits = ({ left, right, top, bottom }) =>
        boxes.some(
          (box) =>
            box.left <= left && right <= box.right && box.top < (top + bottom) / 2 && (top + bottom) / 2 < box.bottom,
        );
      return [
        lines.length,
        ...lines.filter((line) => !fits(line.getBoundingClientRect())).map((line) => line.textContent),
      ];
    },
    await graph.toSVG(),
  );
  assert.deepEqual(overflowing, [texts.length + 1]);
});
