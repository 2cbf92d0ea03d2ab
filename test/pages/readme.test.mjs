import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { after, it } from 'node:test';
import { launchChromium } from '../support/browser.mjs';
import { clickNode, onGraph, paintedPixels, visit } from '../support/page.mjs';
import { serveFolder } from '../support/static-server.mjs';

const [tag, script, compat, ...untested] = [
  ...readFileSync('README.md', 'utf8').matchAll(/```(?:html|js)\n([^]*?)```/g),
].map(([, code]) => code);
const imports = {
  'force-graph-element': '/dist/browser/index.js',
  'force-graph-element/compat': '/dist/browser/compat.js',
};
const asModule = (body, code) =>
  `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>${body}<script type="module">${code}</script>`;

const browser = await launchChromium();
const site = await serveFolder('.', {
  pages: {
    '/links.csv': 'source,target\nAda,Bo\nBo,Cy\n',
    '/people.csv': 'id,team\nAda,red\nBo,red\nCy,blue\n',
    '/tag.html': `<!doctype html>${tag.replace('node_modules/force-graph-element/', '')}`,
    '/script.html': asModule('<force-graph></force-graph>', script),
    '/compat.html': asModule('<div id="graph"></div>', compat),
  },
});
after(() => Promise.all([browser.close(), site.close()]));

it('has no example that is not run here', () => assert.deepEqual(untested, []));

it('draws the README’s tag', () =>
  visit(browser, `${site.url}/tag.html`, async (page) => {
    assert.ok((await paintedPixels(page)) > 1000);
    assert.match(await page.locator('.legend').innerText(), /red/);
  }));

it('runs the README’s script', () =>
  visit(browser, `${site.url}/script.html`, async (page) => {
    await clickNode(page, 'Cy');
    const [center, { x, y }] = await onGraph(page, (graph) => [graph.centerAt(), graph.getNode('Cy')]);
    assert.deepEqual(center, { x, y });
  }));

it('runs the README’s program for force-graph', () =>
  visit(browser, `${site.url}/compat.html`, (page) =>
    page.waitForFunction(() => {
      const canvas = document.querySelector('#graph canvas');
      return (
        canvas?.width && canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)
      );
    }),
  ));

it('has no link in the manual that leads nowhere', () => {
  const pages = [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const anchorsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, target, anchor]) => {
        const file = target ? path.join(path.dirname(page), target) : page;
        return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  assert.deepEqual(broken, []);
});
