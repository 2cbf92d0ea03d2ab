import { describe, GraphError, messageOf, toGraphError } from '../errors.js';
import { collect, type Watcher } from '../formats/steps.js';

export interface Content {
  bytes: Uint8Array;
  /** From the response's `Content-Type`. */
  charset?: string;
}

export function nameOf(file: string | Blob): string | undefined {
  if (typeof file !== 'string') return (file as File | undefined)?.name;
  // The query may hold a token, which does not belong on the screen.
  return /^(data|blob):/.test(file) ? undefined : file.split(/[?#]/)[0];
}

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

/** The bytes at a URL, or those of a Blob. A relative URL is resolved in the document of `view`. */
export async function download(file: string | Blob, watcher: Watcher, view: Window = window): Promise<Content> {
  let response;
  let leaving = '';
  const leave = ({ type }: Event): string => (leaving = type);
  for (const type of LEAVE_EVENTS) view.addEventListener(type, leave);
  try {
    if (typeof file !== 'string') {
      if (!file?.stream) throw new Error(`${describe(file)} is no File or Blob.`);
      return { bytes: await collect(file.stream(), file.size, watcher) };
    }
    response = await view.fetch(file, { signal: watcher.signal }).catch(() => {
      throw new Error(whyNoAnswer(file, view));
    });
    const { ok, status, statusText, headers, body } = response;
    if (!ok) throw new Error(`HTTP ${status} ${statusText}`.trim() + '.');
    const size = headers.has('content-encoding') ? 0 : Number(headers.get('content-length'));
    return {
      bytes: await collect(body ?? new Blob().stream(), size, watcher),
      charset: /charset="?([\w-]+)/i.exec(headers.get('content-type') ?? '')?.[1],
    };
  } catch (cause) {
    if (leaving === 'beforeunload') await new Promise((resolve) => view.setTimeout(resolve, LEAVE_WAIT_MS));
    if (leaving === 'pagehide') {
      // The page may come back from the back-forward cache.
      await new Promise((resolve) => view.addEventListener('pageshow', resolve, { once: true }));
      return download(file, watcher, view);
    }
    // An error of another window is no instance of this one's classes.
    const why = response && (cause as Error)?.name === 'TypeError' ? 'the download was cut off.' : messageOf(cause);
    const { code } = toGraphError(cause, 'load-failed');
    throw new GraphError(code, `${nameOf(file) ?? 'The file'} could not be loaded: ${why}`, { cause });
  } finally {
    for (const type of LEAVE_EVENTS) view.removeEventListener(type, leave);
  }
}
