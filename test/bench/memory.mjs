import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** The page's process is the one that is busy when the page is. The browser has other renderers too. */
async function processOf(page, browser) {
  const session = await browser.newBrowserCDPSession();
  const read = async () =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo.filter(({ type }) => type === 'renderer');
  const before = new Map((await read()).map(({ id, cpuTime }) => [id, cpuTime]));
  await page.evaluate(() => {
    for (const end = performance.now() + 100; performance.now() < end;);
  });
  const workOf = ({ id, cpuTime }) => cpuTime - (before.get(id) ?? 0);
  return (await read()).sort((a, b) => workOf(b) - workOf(a))[0].id;
}

const bytesOf = async (id) => 1024 * Number((await promisify(execFile)('ps', ['-o', 'rss=', '-p', id])).stdout);

/** The resident memory of the page's process after a garbage collection: heaps, workers, WebAssembly and canvases. */
export async function residentBytes(page, browser) {
  // A worker that has just ended may still be listed.
  await Promise.allSettled(page.workers().map((worker) => worker.evaluate('gc()')));
  await (await page.context().newCDPSession(page)).send('HeapProfiler.collectGarbage');
  return bytesOf(await processOf(page, browser));
}

/** The most that it has while `work` runs, garbage included. */
export async function peakBytes(page, browser, work) {
  const id = await processOf(page, browser);
  let [peak, isDone] = [0, false];
  const done = work().finally(() => (isDone = true));
  while (!isDone) peak = Math.max(peak, await bytesOf(id));
  await done;
  return peak;
}
