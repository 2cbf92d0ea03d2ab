import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

async function processOf(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  return processInfo.filter(({ type }) => type === 'renderer').sort((a, b) => b.cpuTime - a.cpuTime)[0].id;
}

const bytesOf = async (id) => 1024 * Number((await promisify(execFile)('ps', ['-o', 'rss=', '-p', id])).stdout);

/** The resident memory of the page's process after a garbage collection: heaps, workers, WebAssembly and canvases. */
export async function residentBytes(page, browser) {
  // A worker that has just ended may still be listed.
  await Promise.allSettled(page.workers().map((worker) => worker.evaluate('gc()')));
  await (await page.context().newCDPSession(page)).send('HeapProfiler.collectGarbage');
  return bytesOf(await processOf(browser));
}

/** The most that it has while `work` runs, garbage included. */
export async function peakBytes(browser, work) {
  const id = await processOf(browser);
  let [peak, isDone] = [0, false];
  const done = work().finally(() => (isDone = true));
  while (!isDone) peak = Math.max(peak, await bytesOf(id));
  await done;
  return peak;
}
