import { describe, GraphError, messageOf, toGraphError } from '../errors.js';
import { type Watcher } from '../steps.js';
import { collect } from '../formats/bytes.js';

export interface Content {
  bytes: Uint8Array;
  /** From the response's `Content-Type`. */
  charset?: string;
}

/** The query may hold a token, which does not belong on the screen. A fragment such as `#2` names a diagram in the file. */
export function withoutQuery(url: string): string {
  return url.replace(/\?[^#]*|#(?!\d+$).*/gs, '');
}

export function nameOf(file: string | Blob): string | undefined {
  if (typeof file !== 'string') return (file as File | undefined)?.name;
  return withoutQuery(file).replace(/^(data|blob):[^#]*/, '') || undefined;
}

/** Gets the bytes at a URL, or those of a Blob. */
export type Download = (file: string | Blob, watcher: Watcher) => Promise<Content>;

/** `request` stands for `fetch`, and may give a local file's bytes instead. It rejects with an error that says why there was no answer. */
export async function download(
  file: string | Blob,
  watcher: Watcher,
  request: (url: string, signal?: AbortSignal) => Promise<Response | Uint8Array>,
): Promise<Content> {
  let response;
  try {
    if (typeof file !== 'string') {
      if (!file?.stream) throw new Error(`${describe(file)} is no File or Blob.`);
      return { bytes: await collect(file.stream(), file.size, watcher) };
    }
    const answer = await request(file, watcher.signal);
    if (ArrayBuffer.isView(answer)) return { bytes: answer };
    response = answer;
    const { ok, status, statusText, headers, body } = response;
    if (!ok) throw new Error(`HTTP ${status} ${statusText}`.trim() + '.');
    const size = headers.has('content-encoding') ? 0 : Number(headers.get('content-length'));
    return {
      bytes: await collect(body ?? new Blob().stream(), size, watcher),
      charset: /charset="?([\w-]+)/i.exec(headers.get('content-type') ?? '')?.[1],
    };
  } catch (cause) {
    // An error of another window is no instance of this one's classes.
    const why = response && (cause as Error)?.name === 'TypeError' ? 'the download was cut off.' : messageOf(cause);
    const { code } = toGraphError(cause, 'load-failed');
    throw new GraphError(code, `${nameOf(file) ?? 'The file'} could not be loaded: ${why}`, { cause });
  }
}
