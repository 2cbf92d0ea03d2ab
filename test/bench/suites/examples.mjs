// The two largest example pages of `force-graph`, as they are, with that library and with compat in its place.

/* global captured */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { serveExamples } from '../../pages/peer-examples/site.mjs';
import { launchChromium } from '../../support/browser.mjs';
import { within } from '../deadline.mjs';

const LIMIT_S = Number(process.env.EXAMPLE_LIMIT_S ?? 120);
const TICKS = 30;

/** Seconds from the start of the page until it has painted its graph after `ticks` ticks. */
async function paintedAfter(ticks) {
  while (!window.captured) await new Promise((resolve) => setTimeout(resolve));
  captured.onEngineTick(() => ticks--);
  const hasInk = (ctx) => ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height).data.some(Boolean);
  await new Promise((resolve) => captured.onRenderFramePost((ctx) => ticks <= 0 && hasInk(ctx) && resolve()));
  return performance.now() / 1000;
}

/** Infinity for a page that is not done within the limit. */
async function secondsFor(example, library, ticks) {
  const [site, browser] = await Promise.all([serveExamples(), launchChromium()]);
  const problems = [];
  try {
    const page = await site.newPage(browser, { width: 1280, height: 800 }, problems);
    await page.addInitScript(`window.painted = (${paintedAfter})(${ticks})`);
    await page.goto(site.urlOf(example, library), { waitUntil: 'commit' });
    const seconds = await within(
      1000 * LIMIT_S,
      page.evaluate(() => window.painted),
      Infinity,
    );
    if (problems.length) throw new Error(`${example} with ${library}: ${problems.join('; ')}`);
    return seconds;
  } finally {
    await browser.close();
    site.close();
  }
}

async function compare(report, example, ticks, what) {
  execFileSync(process.execPath, [fileURLToPath(new URL('../../../esbuild.mjs', import.meta.url)), '--no-types']);
  const ours = await secondsFor(example, 'compat', ticks);
  const peer = await secondsFor(example, 'peer', ticks);
  const show = (seconds) => (seconds < Infinity ? `${seconds.toFixed(1)} s` : `over ${LIMIT_S} s`);
  const ratio = `${peer < Infinity ? '' : 'over '}${(Math.min(peer, LIMIT_S) / ours).toFixed(1)}× as fast`;
  report({
    what: `The peer's page ${example} through compat: ${what}`,
    ours: show(ours),
    peer: show(peer),
    result: ours < Infinity ? ratio : '',
    goal: 'runs without an error',
    met: ours < Infinity,
  });
}

export const large = ({ report }) => compare(report, 'large-graph', TICKS, `${TICKS} ticks, painted`);

export const huge = ({ report }) => compare(report, 'huge-1M', 0, 'the first picture, after 20 warm-up ticks');
