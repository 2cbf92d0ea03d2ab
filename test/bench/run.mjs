// npm run bench                  runs every case
// npm run bench -- layout pick   runs the cases whose "suite/case" name holds one of these words
// npm run bench -- --networks=DIR   also measures the real networks in a folder: NAME.csv, and NAME-nodes.csv if any
// npm run bench -- --nested=DIR     also measures the diagrams in a folder: JSON files with `groupParents`
// npm run bench -- --against=REV    also runs each case on that commit's source, in turns with today's
// npm run bench -- --rounds=N       runs each case N times, and shows each row's median round
//
// A suite is a file in suites/ that exports its cases by name. Each case gets `{ inPage, report, once, networks, nested }`.
// `report` takes a row: `{ what, ours, peer, result, goal, met }` as text and a verdict, and `value`, our figure as a
// number of which less is better. `once(key, measure)` measures a peer once for both builds in a round.

import { readdirSync } from 'node:fs';
import os from 'node:os';
import { serve } from '../../esbuild.mjs';
import { launchChromium } from '../support/browser.mjs';
import { buildAt, currentBuild } from './builds.mjs';
import { within } from './deadline.mjs';
import { headOf, linesOf } from './table.mjs';

/** A page that hangs fails its case. Peers that may run for longer than usual need more. */
const PAGE_LIMIT_MS = 1000 * (300 + 5 * Number(process.env.PEER_SECONDS ?? 0));
const TOO_LATE = Symbol();

const words = process.argv.slice(2).filter((word) => !word.startsWith('--'));
const [networks, nested, against, rounds = 1] = ['--networks=', '--nested=', '--against=', '--rounds='].map((flag) =>
  process.argv.find((word) => word.startsWith(flag))?.slice(flag.length),
);
const builds = against ? [currentBuild, await buildAt(against)] : [currentBuild];
const server = await serve(0);
const lines = [];
let browserVersion = 'as installed';

/**
 * Opens a 1280×800 page in a browser of its own, so that no measurement inherits another's heap or compiled code.
 * `module` is a file in pages/. `use` gets `call(exportName, ...values)`, Playwright's page and its browser.
 * `call.busyMs()` tells how long the page's main thread has worked so far.
 */
async function inPage(build, module, use, { pixelRatio = 1, args = [] } = {}) {
  const content = await build.bundle(module);
  const browser = await launchChromium(['--js-flags=--expose-gc', ...args]);
  browserVersion = browser.version();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: pixelRatio });
    page.on('pageerror', (error) => console.error(error));
    await page.goto(`${server.url}/test/bench/blank.html`);
    await page.addScriptTag({ content });
    const call = (name, ...values) => page.evaluate(([name, values]) => window.bench[name](...values), [name, values]);
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable');
    call.busyMs = async () =>
      1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
    const result = await within(PAGE_LIMIT_MS, use(call, page, browser), TOO_LATE);
    if (result === TOO_LATE) throw new Error(`${module} was not done after ${PAGE_LIMIT_MS / 1000} s.`);
    return result;
  } finally {
    await browser.close();
  }
}

/** A case that fails is reported, and the others still run. The other build may lack what a case needs. */
async function rowsOf(title, run, build, once) {
  const rows = [];
  const report = (row) => rows.push(row);
  try {
    await run({ inPage: (...values) => inPage(build, ...values), report, once, networks, nested });
  } catch (error) {
    const failure = `failed: ${error.message.split('\n')[0]}`;
    console.error(build === currentBuild ? error : `${title} on ${build.name} ${failure}`);
    report({ what: title, ours: failure, met: false });
    if (build === currentBuild) process.exitCode = 1;
  }
  return rows;
}

async function runCase(title, run) {
  const start = performance.now();
  const results = builds.map(() => []);
  for (let round = 0; round < rounds; round++) {
    const measured = {};
    const once = (key, measure) => (measured[key] ??= measure());
    for (const [i, build] of builds.entries()) results[i].push(await rowsOf(title, run, build, once));
  }
  const added = linesOf(...results);
  lines.push(...added);
  console.error([...added, `${title} took ${Math.round((performance.now() - start) / 1000)} s`].join('\n'));
}

try {
  for (const file of readdirSync(new URL('suites', import.meta.url)).sort()) {
    for (const [name, run] of Object.entries(await import(`./suites/${file}`))) {
      const title = `${file.replace('.mjs', '')}/${name}`;
      if (!words.length || words.some((word) => title.includes(word))) await runCase(title, run);
    }
  }
} finally {
  await server.close();
}

console.log(
  `\n${os.cpus().length} × ${os.cpus()[0].model}, Node ${process.versions.node}, Chromium ${browserVersion}\n`,
);
console.log([...headOf(against), ...lines].join('\n'));
