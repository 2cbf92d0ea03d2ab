import workerSource from 'inline-worker:./entry.ts';
import type { Command } from './protocol.js';

interface Policy {
  createScriptURL(url: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy };

/** A longer wait between two polls is the page's doing, as when it was busy or asleep. */
const MAX_POLL_GAP_MS = 100;

let policy: Policy | undefined;

/** The policy never leaves this module, so it vouches for nothing but the worker. */
function trust(url: string): string {
  const rules: Policy = { createScriptURL: (text) => text };
  try {
    policy ??= trustedTypes.createPolicy('force-graph', rules);
  } catch {
    // Trusted Types are missing, or the page does not allow this policy. Plain text may still do.
    policy = rules;
  }
  return policy.createScriptURL(url);
}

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
  #reply?: Reply;
  #polledAt = performance.now();
  #silence = 0;

  /** `onFailure` runs when the worker is blocked or throws, or stays silent for `patienceMs`: a killed one says nothing. */
  constructor(
    private readonly patienceMs: number,
    private readonly onFailure: () => void,
  ) {
    const url = URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
    try {
      this.#worker = new Worker(trust(url));
      this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => (this.#reply = data);
      this.#worker.onerror = this.#worker.onmessageerror = (event: Event) => {
        event.preventDefault();
        onFailure();
      };
    } catch {
      onFailure();
    }
    URL.revokeObjectURL(url);
  }

  get hasReply(): boolean {
    return !!this.#reply;
  }

  /** `lent` are all the command's buffers, where the sender can do without them. */
  send(command: Command, lent?: Transferable[]): void {
    const buffers = lent ?? [];
    this.#worker?.postMessage(lent ? command : copyForTransfer(command, buffers), buffers);
  }

  take(): Reply | undefined {
    const [reply, now] = [this.#reply, performance.now()];
    this.#reply = undefined;
    this.#silence = reply ? 0 : this.#silence + Math.min(now - this.#polledAt, MAX_POLL_GAP_MS);
    this.#polledAt = now;
    if (this.#silence > this.patienceMs) this.onFailure();
    return reply;
  }

  terminate(): void {
    this.#worker?.terminate();
  }
}
