// Long work is a generator that yields every few milliseconds. These functions run it: at once, for a while, or in slices.

/** Yields the share of the work that is done, where it knows it. */
export type Steps<Result = void> = Generator<number | undefined, Result, void>;

/** Steps that always know the share that is done. */
export type Progress<Result = void> = Generator<number, Result, void>;

export interface Watcher {
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

const SLICE_MS = 16;
const RECORDS_PER_STEP = 1024;

/** Takes steps until the work is done or `ms` have passed, and at least one. Returns the last. */
export function runFor<Value, Result>(steps: Iterator<Value, Result>, ms: number): IteratorResult<Value, Result> {
  const deadline = performance.now() + ms;
  for (;;) {
    const step = steps.next();
    if (step.done || performance.now() >= deadline) return step;
  }
}

export function runAtOnce<Result>(steps: Iterator<unknown, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs `steps` in slices, between which the page paints and takes input. */
export async function run<Result>(steps: Steps<Result>, { signal, onProgress }: Watcher): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const step = runFor(steps, SLICE_MS);
    if (step.done) return step.value;
    if (step.value) onProgress?.(step.value);
    await nextTask();
  }
}

/** Unlike a timer, a message is not slowed down in a background tab. jsdom has only timers. */
export function nextTask(): Promise<void> {
  if (!globalThis.MessageChannel) return new Promise((resolve) => setTimeout(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** Runs `steps` as the part of a larger job that lies between the shares `from` and `to`. */
export function* within<Result>(steps: Iterator<number | void, Result>, from: number, to: number): Progress<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield from + (to - from) * (step.value ?? 0);
  }
}

/** Visits the indices below `count` in ranges of `size`, while the share that is done rises from `start` to `end`. */
export function* inRanges(
  count: number,
  size: number,
  visit: (from: number, to: number) => unknown,
  start = 0,
  end = 1,
): Progress {
  for (let from = 0; from < count; from += size) {
    const to = Math.min(count, from + size);
    visit(from, to);
    yield start + ((end - start) * to) / count;
  }
}

/** As `inRanges`, one index at a time. */
export function inSteps(count: number, visit: (index: number) => unknown, start = 0, end = 0): Progress {
  const visitRange = (from: number, to: number): void => {
    for (let i = from; i < to; i++) visit(i);
  };
  return inRanges(count, RECORDS_PER_STEP, visitRange, start, end);
}

/** Whether a loop over records, which does not know their number, should yield after this one. */
export function isPause(index: number): boolean {
  return index % RECORDS_PER_STEP === RECORDS_PER_STEP - 1;
}
