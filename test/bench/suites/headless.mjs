// From a file to SVG, start-up included: a new Node process against a new page in a browser that is running already.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { planted } from '../../../demo/generators.js';
import { launchChromium } from '../../support/browser.mjs';
import { serveFolder } from '../../support/static-server.mjs';
import { median, ms, times } from '../statistics.js';

const RUNS = 11;
const PROGRAM = `
  import { createGraph } from 'force-graph-element/headless';
  const graph = createGraph({ auto: true });
  await graph.load(process.argv[1]);
  process.stdout.write(await graph.toSVG());`;
const PAGE = `<!doctype html><script src="dist/force-graph.min.js"></script>
  <force-graph src="links.csv" auto width="1200" height="800"></force-graph>`;

async function timeOf(run) {
  const start = performance.now();
  if (!String(await run()).startsWith('<svg')) throw new Error('It gave no SVG.');
  return performance.now() - start;
}

/** Opening the page counts, as the start of Node does. With reduced motion, no time goes into showing the layout unfold. */
async function inFreshPage(browser, url, reducedMotion) {
  let page;
  const time = await timeOf(async () => {
    page = await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion });
    await page.goto(url);
    return page.evaluate(() => document.querySelector('force-graph').toSVG());
  });
  await page.close();
  return time;
}

export async function svg({ report, networks }) {
  execFileSync(process.execPath, ['esbuild.mjs']);
  const folder = mkdtempSync(path.join(tmpdir(), 'force-graph-'));
  const small = path.join(folder, '100 nodes.csv');
  writeFileSync(
    small,
    ['source,target', ...planted(100, 4).links.map(({ source, target }) => `${source},${target}`)].join('\n'),
  );
  const files = [small, networks && path.join(networks, 'lastfm.csv')].filter((file) => file && existsSync(file));
  const [browser, site] = await Promise.all([launchChromium(), serveFolder('.', { pages: { '/page.html': PAGE } })]);
  try {
    for (const file of files) {
      site.pages['/links.csv'] = readFileSync(file);
      const inNode = () =>
        execFileSync(process.execPath, ['--input-type=module', '-e', PROGRAM, file], { maxBuffer: 1e8 });
      const inPage = (reducedMotion) => inFreshPage(browser, `${site.url}/page.html`, reducedMotion);
      const runs = [];
      while (runs.length < RUNS)
        runs.push([await timeOf(inNode), await inPage('no-preference'), await inPage('reduce')]);
      const [ours, ...pages] = [0, 1, 2].map((column) => median(runs.map((run) => run[column])));
      ['a fresh page', 'one that asks for reduced motion'].forEach((peer, i) => {
        report({
          what: `${path.basename(file, '.csv')}: from a file to SVG in headless, against ${peer}`,
          ours: ms(ours),
          peer: ms(pages[i]),
          result: `${times(pages[i] / ours)} as fast`,
          goal: 'at least 1×',
          met: ours <= pages[i],
        });
      });
    }
  } finally {
    await Promise.all([browser.close(), site.close()]);
    rmSync(folder, { recursive: true });
  }
}
