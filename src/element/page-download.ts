import { download, type Content } from '../core/download.js';
import type { Watcher } from '../steps.js';

/** Browsers tell a script nothing of why a request failed, so the message names what it can be. */
function whyNoAnswer(url: string, view: Window): string {
  const { origin, protocol } = new URL(url, view.document.baseURI);
  if (protocol === 'file:') return 'a page cannot fetch local files. Serve the folder over HTTP.';
  if (origin === view.origin) return 'the server did not answer.';
  return `${origin} did not answer, or does not allow this page (CORS: Access-Control-Allow-Origin).`;
}

/** Some browsers cancel a page's requests as soon as a navigation starts, which may be long before `pagehide`. */
const LEAVE_WAIT_MS = 3000;
const LEAVE_EVENTS = ['beforeunload', 'pagehide'];

/** Downloads as the page in `view` would, whose document resolves relative URLs. Leaving the page is no failure. */
export async function downloadInPage(file: string | Blob, watcher: Watcher, view: Window): Promise<Content> {
  const request = (url: string, signal?: AbortSignal): Promise<Response> =>
    view.fetch(url, { signal }).catch(() => {
      throw new Error(whyNoAnswer(url, view));
    });
  let leaving = '';
  const leave = ({ type }: Event): string => (leaving = type);
  for (const type of LEAVE_EVENTS) view.addEventListener(type, leave);
  try {
    return await download(file, watcher, request);
  } catch (error) {
    if (leaving === 'beforeunload') await new Promise((resolve) => view.setTimeout(resolve, LEAVE_WAIT_MS));
    if (leaving !== 'pagehide') throw error;
    // The page may come back from the back-forward cache.
    await new Promise((resolve) => view.addEventListener('pageshow', resolve, { once: true }));
    return downloadInPage(file, watcher, view);
  } finally {
    for (const type of LEAVE_EVENTS) view.removeEventListener(type, leave);
  }
}
