import { run, type Steps, type Watcher } from '../steps.js';
import { checkLimit, MAX_BYTES } from './limits.js';

/** How many bytes or characters make a step. */
export const STEP_SIZE = 1 << 16;

/** All of a stream's bytes. `size` is their expected number, or 0. */
export async function collect(
  stream: ReadableStream<Uint8Array>,
  size: number,
  { signal, onProgress }: Watcher,
): Promise<Uint8Array<ArrayBuffer>> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for (;;) {
      checkLimit(Math.max(size, length), MAX_BYTES, 'bytes');
      const { value } = await reader.read();
      signal?.throwIfAborted();
      if (!value) break;
      chunks.push(value);
      length += value.length;
      // A server may give no size, or that of the compressed bytes; then the share only creeps towards 1.
      onProgress?.(length <= size ? length / size : length / (length + 4e6));
    }
  } finally {
    reader.cancel().catch(() => {});
  }
  const bytes = new Uint8Array(length);
  await run(copyInto(bytes, chunks), { signal });
  return bytes;
}

function* copyInto(bytes: Uint8Array, chunks: Uint8Array[]): Steps {
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
    yield;
  }
}

/** Null when the bytes are not in this encoding, or when there is no such encoding. */
export function* decodeAs(bytes: Uint8Array, encoding: string, fatal = true): Steps<string | null> {
  let text = '';
  try {
    const decoder = new TextDecoder(encoding, { fatal });
    // Streaming also avoids a fault of Node 20, which otherwise reads Windows-1252 as Latin-1.
    for (let at = 0; at < bytes.length; at += STEP_SIZE) {
      text += decoder.decode(bytes.subarray(at, at + STEP_SIZE), { stream: true });
      yield;
    }
    return text + decoder.decode();
  } catch {
    return null;
  }
}
