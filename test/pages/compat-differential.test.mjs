// Runs each program on the peer and on compat, and compares all that it can observe. Time moves only when a program says
// so, which makes every run the same. SEEDS=200 tries more random sequences, and PICTURES=folder saves the pictures.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { common } from '../../esbuild.mjs';
import apps from '../compat/differential/apps.js';
import calls from '../compat/differential/calls.js';
import { findDifference } from '../compat/differential/compare.mjs';
import gestures from '../compat/differential/gestures.js';
import react from '../compat/differential/react.js';
import { launchChromium } from '../support/browser.mjs';

const SEEDS = Number(process.env.SEEDS ?? 8);
const COMPAT = { 'force-graph': './src/compat/index.ts', 'react-force-graph-2d': './src/compat/react.ts' };

let browser, pages;

async function openPage(settings) {
  const entryPoints = ['test/compat/differential/page.js'];
  const { outputFiles } = await esbuild.build({ ...common, ...settings, entryPoints, write: false });
  const page = await browser.newPage({ viewport: { width: 800, height: 600 }, hasTouch: true });
  const { mouse, keyboard, touchscreen } = page;
  const actions = {
    move: (x, y) => mouse.move(x, y),
    down: (options) => mouse.down(options),
    up: (options) => mouse.up(options),
    wheel: (x, y) => mouse.wheel(x, y).then(() => page.evaluate('wheeled')),
    tap: (x, y) => touchscreen.tap(x, y),
    keyDown: (key) => keyboard.down(key),
    keyUp: (key) => keyboard.up(key),
  };
  await page.exposeFunction('input', async (action, values) => {
    // Playwright does not wait for a turn of the wheel to arrive.
    const expectWheel =
      "void (wheeled = new Promise((r) => addEventListener('wheel', r, { once: true, capture: true })))";
    if (action === 'wheel') await page.evaluate(expectWheel);
    await actions[action](...values);
  });
  await page.setContent('<!doctype html><body style="margin: 0; overflow: hidden">');
  await page.addScriptTag({ path: fileURLToPath(new URL('peer-examples/clock.js', import.meta.url)) });
  await page.addScriptTag({ content: outputFiles[0].text });
  return page;
}

before(async () => {
  browser = await launchChromium();
  pages = await Promise.all([{ plugins: [] }, { alias: COMPAT }].map(openPage));
});
after(() => browser?.close());

function savePictures(logs, name) {
  for (const [side, log] of logs.entries()) {
    for (const [i, [label, , url]] of log.entries()) {
      const file = `${process.env.PICTURES}/${name.replace(/\W+/g, '-')}-${i}-${side ? 'compat' : 'peer'}.png`;
      if (label === 'picture') writeFileSync(file, url.split(',')[1], 'base64');
    }
  }
}

async function assertAgree(...program) {
  const logs = await Promise.all(pages.map((page) => page.evaluate((all) => globalThis.runProgram(...all), program)));
  assert.deepEqual(
    logs.flat().filter(([label]) => label === 'threw' || label === 'uncaught'),
    [],
  );
  assert.ok(logs[0].length);
  if (process.env.PICTURES) savePictures(logs, program.slice(1).join(' '));
  assert.ifError(findDifference(...logs));
}

for (const [group, programs] of Object.entries({ calls, gestures, apps, react })) {
  describe(`compat agrees with the peer in ${group}`, () => {
    for (const name of Object.keys(programs)) test(name, { timeout: 30_000 }, () => assertAgree(group, name));
  });
}

describe('compat agrees with the peer in random sequences', () => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    for (const name of ['calls', 'props'])
      test(`of ${name}, seed ${seed}`, () => assertAgree('random', name, seed * 104_729));
  }
});
