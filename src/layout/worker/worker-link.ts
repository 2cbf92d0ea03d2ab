import { createWorker } from './create-worker.js';
import type { Command } from './protocol.js';

/** A longer wait between two polls is the page's doing, as when it was busy or asleep. */
const MAX_POLL_GAP_MS = 100;

/** Copying the typed arrays and transferring the copies takes a fraction of the time that cloning them does. */
function copyForTransfer(value: unknown, buffers: Transferable[]): unknown {
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map((item) => copyForTransfer(item, buffers));
  if (!ArrayBuffer.isView(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyForTransfer(item, buffers)]));
  }
  const copy = (value as Float64Array).slice();
  buffers.push(copy.buffer);
  return copy;
}

/** A worker that is polled for its latest reply. */
export class WorkerLink<Reply> {
  readonly #worker?: Worker;
  #reply?: Reply;
  #polledAt = performance.now();
  #silence = 0;

  /**
   * `prelude` is code that runs before `source`. `onFailure` runs when the worker is blocked or throws, or is silent for
   * `timeoutMs`, because a worker that the browser kills sends no event.
   */
  constructor(
    readonly prelude: string,
    source: string,
    private readonly timeoutMs: number,
    private readonly onFailure: () => void,
  ) {
    this.#worker = createWorker(prelude + source, onFailure);
    if (this.#worker) this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => (this.#reply = data);
  }

  get hasReply(): boolean {
    return !!this.#reply;
  }

  /** `transferred` are all the command's buffers, where the sender can do without them. */
  send(command: Command, transferred?: Transferable[]): void {
    const buffers = transferred ?? [];
    const message = transferred ? command : (copyForTransfer(command, buffers) as Command);
    this.#worker?.postMessage(message, buffers);
  }

  take(): Reply | undefined {
    const [reply, now] = [this.#reply, performance.now()];
    this.#reply = undefined;
    this.#silence = reply ? 0 : this.#silence + Math.min(now - this.#polledAt, MAX_POLL_GAP_MS);
    this.#polledAt = now;
    if (this.#silence > this.timeoutMs) this.onFailure();
    return reply;
  }

  terminate(): void {
    this.#worker?.terminate();
  }
}
