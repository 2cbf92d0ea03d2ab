import { checkLimit, MAX_BYTES } from './limits.js';

/** Long work that yields now and then, with the share that is done where it knows it. */
export type Steps<Result = void> = Generator<number | undefined, Result, void>;

export interface Watcher {
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

const SLICE_MS = 16;
/** How many bytes or characters make a step. */
export const STEP_SIZE = 1 << 16;
const RECORDS_PER_STEP = 1024;

/** Unlike a timer, a message is not slowed down in a background tab. jsdom has only timers. */
export function nextTask(): Promise<void> {
  if (!globalThis.MessageChannel) return new Promise((resolve) => setTimeout(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** Runs `steps` in slices, between which the page paints and takes input. */
export async function run<Result>(steps: Steps<Result>, { signal, onProgress }: Watcher): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const end = performance.now() + SLICE_MS;
    let step;
    do {
      step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < end);
    if (step.value) onProgress?.(step.value);
    await nextTask();
  }
}

/** Runs `steps` with no pause. */
export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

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

/** Whether a loop over records should yield after this one. */
export function isPause(index: number): boolean {
  return index % RECORDS_PER_STEP === RECORDS_PER_STEP - 1;
}

/** Visits each index below `count`, while the share that is done rises from `start` to `end`. */
export function* inSteps(count: number, visit: (index: number) => unknown, start = 0, end = 0): Steps {
  for (let from = 0; from < count; from += RECORDS_PER_STEP) {
    yield start + ((end - start) * from) / count;
    for (let i = from; i < from + RECORDS_PER_STEP && i < count; i++) visit(i);
  }
}
