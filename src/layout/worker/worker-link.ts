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
  #worker?: Worker;
  /** Commands that wait for the worker's code. Undefined once it has started, or has been terminated. */
  #queue?: [Command, Transferable[]][] = [];
  #reply?: Reply;
  #polledAt = performance.now();
  #silence = 0;

  /**
   * `prelude` is code that runs before `source`. `onFailure` runs when the worker is blocked or throws, or is silent for
   * `timeoutMs`, because a worker that the browser kills sends no event.
   */
  constructor(
    readonly prelude: string,
    source: string | Promise<string | void>,
    private readonly timeoutMs: number,
    private readonly onFailure: () => void,
  ) {
    if (typeof source === 'string') this.#start(source);
    else void source.then((text) => text && this.#start(text));
  }

  get hasReply(): boolean {
    return !!this.#reply;
  }

  /** `transferred` are all the command's buffers, where the sender can do without them. */
  send(command: Command, transferred?: Transferable[]): void {
    const buffers = transferred ?? [];
    const message = transferred ? command : (copyForTransfer(command, buffers) as Command);
    if (this.#queue) this.#queue.push([message, buffers]);
    else this.#worker?.postMessage(message, buffers);
  }

  take(): Reply | undefined {
    const [reply, now] = [this.#reply, performance.now()];
    this.#reply = undefined;
    // The wait for its code has a limit of its own.
    this.#silence = reply || this.#queue ? 0 : this.#silence + Math.min(now - this.#polledAt, MAX_POLL_GAP_MS);
    this.#polledAt = now;
    if (this.#silence > this.timeoutMs) this.onFailure();
    return reply;
  }

  terminate(): void {
    this.#queue = undefined;
    this.#worker?.terminate();
  }

  #start(source: string): void {
    const queue = this.#queue;
    this.#queue = undefined;
    this.#worker = queue && createWorker(this.prelude + source, this.onFailure);
    if (!this.#worker) return;
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => (this.#reply = data);
    for (const [command, buffers] of queue!) this.#worker.postMessage(command, buffers);
  }
}
