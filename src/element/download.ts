import { describe, GraphError, messageOf, toGraphError } from '../errors.js';
import { collect, type Watcher } from '../formats/steps.js';

export interface Content {
  bytes: Uint8Array;
  /** What the server says. */
  encoding?: string;
}

export function nameOf(file: string | Blob): string | undefined {
  if (typeof file !== 'string') return (file as File | undefined)?.name;
  // The query may hold a token, which does not belong on the screen.
  return /^(data|blob):/.test(file) ? undefined : file.split(/[?#]/)[0];
}

/** Browsers tell a script nothing of why a request failed, so the message names what it can be. */
function whyNoAnswer(url: string): string {
  const { origin, protocol } = new URL(url, document.baseURI);
  if (protocol === 'file:') return 'a page cannot fetch local files. Serve the folder over HTTP.';
  if (origin === location.origin) return 'the server did not answer.';
  return `${origin} did not answer, or does not allow this page (CORS: Access-Control-Allow-Origin).`;
}

/** The bytes at a URL, or those of a Blob. */
export async function download(file: string | Blob, watcher: Watcher): Promise<Content> {
  let response;
  try {
    if (typeof file !== 'string') {
      if (!file?.stream) throw new Error(`${describe(file)} is no File or Blob.`);
      return { bytes: await collect(file.stream(), file.size, watcher) };
    }
    response = await fetch(file, { signal: watcher.signal }).catch(() => Promise.reject(new Error(whyNoAnswer(file))));
    const { ok, status, statusText, headers, body } = response;
    if (!ok) throw new Error(`HTTP ${status} ${statusText}`.trim() + '.');
    const size = headers.has('content-encoding') ? 0 : Number(headers.get('content-length'));
    return {
      bytes: await collect(body ?? new Blob().stream(), size, watcher),
      encoding: /charset="?([\w-]+)/i.exec(headers.get('content-type') ?? '')?.[1],
    };
  } catch (cause) {
    const why = response && cause instanceof TypeError ? 'the download was cut off.' : messageOf(cause);
    const { code } = toGraphError(cause, 'load-failed');
    throw new GraphError(code, `${nameOf(file) ?? 'The file'} could not be loaded: ${why}`, { cause });
  }
}
