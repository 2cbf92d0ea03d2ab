// The example pages of `force-graph`, each run with that library and with compat in its place.
//
// A force layout magnifies the smallest rounding, so layouts are compared by their measures. Then the peer's positions
// are written to compat's nodes, and the two screenshots are compared. PICTURES=folder saves them side by side.

import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { launchChromium } from '../support/browser.mjs';
import { ExamplePage } from './peer-examples/example-page.mjs';
import { INTERACTIONS } from './peer-examples/interactions.mjs';
import { pictureDifference } from './peer-examples/pictures.mjs';
import { EXAMPLES, serveExamples } from './peer-examples/site.mjs';

const IN_BENCHMARK = ['large-graph', 'huge-1M'];
const FRAMES = 40;
/** These have more to show after a while. Text is slow to draw. */
const OWN_FRAMES = { 'fit-to-canvas': 130, dynamic: 200, 'text-links': 15, 'medium-graph': 15 };
const LAYOUT_TOLERANCE = 0.1;
const PICTURE_TOLERANCE = 0.07;
/** The peer's arrows miss the node on loops, and ours do not. */
const OWN_PICTURE_TOLERANCE = { 'curved-links-computed-curvature': 0.12 };

let site, browser, peer, compat;

before(async () => {
  [site, browser] = await Promise.all([serveExamples(), launchChromium()]);
  [peer, compat] = await Promise.all(['peer', 'compat'].map((name) => ExamplePage.create(site, browser, name)));
});

after(async () => {
  await browser?.close();
  site?.close();
});

/** Runs on both pages, and lets both finish before it fails. */
async function onBoth(act) {
  const results = await Promise.allSettled([peer, compat].map(act));
  return results.map(({ value, reason }, i) => {
    if (reason) throw new Error(`With ${['the peer', 'compat'][i]}: ${reason.message}`, { cause: reason });
    return value;
  });
}

function measures({ nodes, links, view }) {
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
  const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const center = { x: mean(nodes.map(({ x }) => x)), y: mean(nodes.map(({ y }) => y)) };
  return {
    zoom: view.k,
    spread: mean(nodes.map((node) => distance(node, center))),
    'link length': mean(links.map(({ source, target }) => distance(nodes[source], nodes[target]))),
  };
}

async function assertAlike(t, name) {
  const [theirs, ours] = await onBoth((example) => example.freeze());
  const colors = ({ nodes }) => nodes.map(({ color }) => color);
  assert.deepEqual(colors(ours), colors(theirs));
  assert.deepEqual(ours.links, theirs.links);
  const gaps = Object.entries(measures(theirs)).map(([measure, expected]) => {
    return [measure, Math.abs(measures(ours)[measure] - expected) / (expected || 1)];
  });

  if (process.env.PICTURES) await pictureDifference([peer.page, compat.page], `${name}-own-layout`);
  await onBoth((example) => example.impose(theirs));
  const difference = theirs.nodes.length ? await pictureDifference([peer.page, compat.page], name) : 0;
  const report = [...gaps, ['picture', difference]].map(([what, gap]) => `${what} ${(100 * gap).toFixed(1)}%`);
  const message = `${name} differs in ${report.join(', ')}`;
  t.diagnostic(message);
  assert.ok(difference <= (OWN_PICTURE_TOLERANCE[name] ?? PICTURE_TOLERANCE), message);
  assert.ok(
    gaps.every(([, gap]) => gap <= LAYOUT_TOLERANCE),
    message,
  );
}

test('the peer has 32 examples', () => assert.equal(EXAMPLES.length, 32));

for (const name of EXAMPLES.filter((name) => !IN_BENCHMARK.includes(name))) {
  test(name, { timeout: 90_000 }, async (t) => {
    await onBoth((example) => example.open(name));
    await onBoth((example) => example.run(OWN_FRAMES[name] ?? FRAMES));
    await assertAlike(t, name);
    if (INTERACTIONS[name]) {
      await onBoth(INTERACTIONS[name]);
      await assertAlike(t, `${name}-used`);
    }
    assert.deepEqual({ peer: peer.problems, compat: compat.problems }, { peer: [], compat: [] });
  });
}
