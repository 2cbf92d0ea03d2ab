// npm run bench                  runs every case
// npm run bench -- layout pick   runs the cases whose "suite/case" name holds one of these words
// npm run bench -- --networks=DIR   also measures the real networks in a folder: NAME.csv, and NAME-nodes.csv if any
// npm run bench -- --nested=DIR     also measures the diagrams in a folder: JSON files with `groupParents`
//
// A suite is a file in suites/ that exports its cases by name. Each case gets `{ inPage, report, networks, nested }`.

import { readdirSync } from 'node:fs';
import os from 'node:os';
import * as esbuild from 'esbuild';
import { common, serve } from '../../esbuild.mjs';
import { launchChromium } from '../support/browser.mjs';
import { within } from './deadline.mjs';

/** A page that hangs fails its case. Peers that may run for longer than usual need more. */
const PAGE_LIMIT_MS = 1000 * (300 + 5 * Number(process.env.PEER_SECONDS ?? 0));
const TOO_LATE = Symbol();

const words = process.argv.slice(2).filter((word) => !word.startsWith('--'));
/** The folders of real networks and of real diagrams. Undefined when none is given. */
const [networks, nested] = ['--networks=', '--nested='].map((flag) =>
  process.argv.find((word) => word.startsWith(flag))?.slice(flag.length),
);
const server = await serve(0);
const rows = [];
let browserVersion = 'as installed';

/**
 * Opens a 1280×800 page in a browser of its own, so that no measurement inherits another's heap or compiled code.
 * `module` is a file in pages/. `use` gets `call(exportName, ...values)`, Playwright's page and its browser.
 * `call.busyMs()` tells how long the page's main thread has worked so far.
 */
async function inPage(module, use, { pixelRatio = 1, args = [] } = {}) {
  const { outputFiles } = await esbuild.build({
    ...common,
    entryPoints: [`test/bench/pages/${module}`],
    globalName: 'bench',
    minify: true,
    write: false,
  });
  const browser = await launchChromium(['--js-flags=--expose-gc', ...args]);
  browserVersion = browser.version();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: pixelRatio });
    page.on('pageerror', (error) => console.error(error));
    await page.goto(`${server.url}/test/bench/blank.html`);
    await page.addScriptTag({ content: outputFiles[0].text });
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

/** One row of the result, as text. `met` says whether `result` reaches `goal`; leave both out where there is none. */
function report({ what, ours, peer = '', result = '', goal = '', met }) {
  const row = `| ${[what, ours, peer, result, goal, met === undefined ? '' : met ? 'yes' : 'NO'].join(' | ')} |`;
  rows.push(row);
  console.error(row);
}

/** A case that fails is reported, and the others still run: the whole takes too long to start again. */
async function runCase(title, run) {
  const start = performance.now();
  try {
    await run({ inPage, report, networks, nested });
  } catch (error) {
    console.error(error);
    report({ what: title, ours: `failed: ${error.message.split('\n')[0]}`, met: false });
    process.exitCode = 1;
  }
  console.error(`${title} took ${Math.round((performance.now() - start) / 1000)} s`);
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
console.log(['| what | this element | peer | result | goal | met |', `|${' --- |'.repeat(6)}`, ...rows].join('\n'));
