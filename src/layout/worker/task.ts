import { run } from '../../steps.js';
import type { LayoutControl } from '../contract.js';
import { createWorker } from './create-worker.js';

/** A long computation that can run on either thread. Its input and output must be cloneable. */
export interface Task<Input, Output> {
  /** Yields the share of the work that is done, every few milliseconds. */
  run(input: Input): Generator<number, Output, void>;
  /** A JavaScript expression whose value is `run`. With it, the task runs in a worker where the page allows one. */
  source?: string;
}

/** The worker's script. It posts a number for progress, at most every 50 ms, and an array that holds the result. */
const scriptOf = (source: string): string => `onmessage = ({ data }) => {
  const steps = (${source})(data);
  let step, due = 0;
  while (!(step = steps.next()).done) {
    if (performance.now() > due) postMessage(step.value), (due = performance.now() + 50);
  }
  postMessage([step.value]);
}`;

/** Resolves to nothing when the worker is blocked or throws. */
export function runInWorker<Output>(source: string, input: unknown, control: LayoutControl): Promise<[Output] | void> {
  const { signal, onProgress } = control;
  let worker: Worker | undefined;
  let abort: () => void;
  return new Promise<[Output] | void>((resolve, reject) => {
    signal.addEventListener('abort', (abort = () => reject(signal.reason)));
    worker = createWorker(scriptOf(source), resolve);
    if (!worker) return;
    worker.onmessage = ({ data }) => (Array.isArray(data) ? resolve(data as [Output]) : onProgress(data));
    worker.postMessage(input);
  }).finally(() => {
    signal.removeEventListener('abort', abort);
    worker?.terminate();
  });
}

/** Runs a task in a worker, or else in slices on this thread. Rejects with the signal's reason when that aborts. */
export async function runTask<Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  control: LayoutControl,
): Promise<Output> {
  control.signal.throwIfAborted();
  const result = task.source && (await runInWorker<Output>(task.source, input, control));
  return result ? result[0] : run(task.run(input), control);
}
