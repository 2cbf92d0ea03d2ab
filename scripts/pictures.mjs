// node scripts/pictures.mjs [name…]      makes the thumbnails of the examples, which the manual also shows
// node scripts/pictures.mjs --hero=FILE   makes the README's two pictures from a graph file

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { EXAMPLES } from '../demo/example-list.js';
import { launchChromium } from '../test/support/browser.mjs';
import { serveFolder } from '../test/support/static-server.mjs';
import { buildSite } from './site.mjs';

const words = process.argv.slice(2);
const hero = words.find((word) => word.startsWith('--hero='))?.slice('--hero='.length);
buildSite('site');
const [browser, server] = await Promise.all([launchChromium(), serveFolder('site')]);

/** Runs in the page. A layout that never ends, and `compat`, which has no `whenSettled`, are pictured after a while. */
async function settle() {
  const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  await after(document.querySelector('force-graph') ? 300 : 5000);
  const graphs = [...document.querySelectorAll('force-graph')];
  await Promise.race([Promise.all(graphs.map((graph) => graph.whenSettled?.())), after(15_000)]);
}

/** Runs in the page. */
async function toWebp([png, width]) {
  const blob = await (await fetch(`data:image/png;base64,${png}`)).blob();
  const bitmap = await createImageBitmap(blob, { resizeWidth: width, resizeQuality: 'high' });
  const canvas = Object.assign(document.createElement('canvas'), { width, height: bitmap.height });
  canvas.getContext('2d').drawImage(bitmap, 0, 0);
  return canvas.toDataURL('image/webp', 0.8).split(',')[1];
}

async function picture(example, file, width, options, prepare) {
  const page = await browser.newPage({ reducedMotion: 'reduce', ...options });
  await page.goto(`${server.url}/examples/${example}.html`);
  await page.addStyleTag({ content: 'header { display: none }' });
  await prepare?.(page);
  await page.evaluate(settle);
  const webp = await page.evaluate(toWebp, [(await page.screenshot()).toString('base64'), width]);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, webp, 'base64');
  await page.close();
}

const load = (page) =>
  page.evaluate(
    ([name, text]) => {
      document.body.innerHTML = '<force-graph auto></force-graph>';
      return document.querySelector('force-graph').load(new File([text], name));
    },
    [path.basename(hero), readFileSync(hero, 'utf8')],
  );

try {
  if (hero) {
    for (const colorScheme of ['light', 'dark']) {
      const options = { colorScheme, deviceScaleFactor: 2, viewport: { width: 1200, height: 740 } };
      await picture('auto', `docs/images/${colorScheme}.webp`, 1640, options, load);
    }
  } else {
    for (const name of words.length ? words : Object.values(EXAMPLES).flatMap(Object.keys)) {
      const options = { viewport: { width: 800, height: 500 } };
      await picture(name, `demo/thumbnails/${name}.webp`, 640, options);
    }
  }
} finally {
  await Promise.all([browser.close(), server.close()]);
}
