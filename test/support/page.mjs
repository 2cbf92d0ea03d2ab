import assert from 'node:assert/strict';

/** What is logged of the tests' own pixel reads, of a development build, and of the demo's mplate.mtx. */
const NOTICES = /willReadFrequently|Lit is in dev mode|Entries on the diagonal/;

/** Opens `url` for `use`, and fails on anything that the page throws or logs as an error or a warning. */
export async function visit(browser, url, use, options = {}) {
  const page = await browser.newPage(options);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.stack));
  page.on('console', (message) => {
    if (/error|warning/.test(message.type()) && !NOTICES.test(message.text())) problems.push(message.text());
  });
  try {
    await page.goto(url);
    await use(page);
  } finally {
    await page.close();
    assert.deepEqual(problems, []);
  }
}

/** Runs `script(element, value)` in the page, once its graph has settled. */
export async function onGraph(page, script, value) {
  const graph = page.locator('force-graph:defined').first();
  await graph.evaluate((element) => element.whenSettled());
  return graph.evaluate(script, value);
}

/** How many pixels of the graph's canvas are painted. */
export function paintedPixels(page) {
  return onGraph(page, (graph) => {
    const canvas = graph.shadowRoot.querySelector('canvas');
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.reduce((count, value, i) => count + (i % 4 === 3 && value > 0), 0);
  });
}

export async function clickNode(page, id, options) {
  const position = await onGraph(
    page,
    (graph, id) => graph.graph2ScreenCoords(graph.getNode(id).x, graph.getNode(id).y),
    id,
  );
  await page
    .locator('force-graph')
    .first()
    .click({ position, ...options });
}
