// All code that loads on demand comes through here: plug-ins, readers, the worker, and the rarer parts of the view.

import { GraphError, messageOf } from './errors.js';

/** A download that has not ended after this long counts as failed. If it arrives later, it is still used. */
const TIMEOUT_SECONDS = 15;
/** The pause before the first retry. It doubles with each failure. */
const FIRST_PAUSE_MS = 1000;
const MAX_RETRIES = 8;

const failedAddresses = new Set<string>();
const recovered = new Map<string, unknown>();
let attempts = 0;

/**
 * Some browsers remember a failed import for the life of the page, so when a module fails for the second time, it is
 * requested under another URL. The browser's error is the only source of that URL.
 */
async function importAgain(error: unknown): Promise<unknown> {
  const address = /dynamically imported module: (https?:\S+)$/.exec(messageOf(error))?.[1];
  if (!address) throw error;
  if (!failedAddresses.has(address)) {
    failedAddresses.add(address);
    throw error;
  }
  if (!recovered.has(address)) {
    const url = new URL(address);
    url.searchParams.set('attempt', String(++attempts));
    recovered.set(address, await import(/* webpackIgnore: true */ /* @vite-ignore */ url.href));
  }
  return recovered.get(address);
}

/** A module that loads when it is first needed. */
export class OnDemand<Module> {
  /** Undefined until it has arrived. */
  module?: Module;
  #download?: Promise<Module>;

  /** `name` completes "The code for …" in messages. `start` runs the `import()`. */
  constructor(
    readonly name: string,
    private readonly start: () => Promise<Module>,
  ) {}

  /** Rejects with the code `feature-failed`. The next call then tries again. */
  async load(): Promise<Module> {
    if (this.module) return this.module;
    this.#download ??= this.#import().finally(() => (this.#download = undefined));
    return this.#download;
  }

  async #import(): Promise<Module> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const timeout = new Promise<never>((_, reject) => {
      const error = new Error(`there was no answer within ${TIMEOUT_SECONDS} seconds.`);
      timer = setTimeout(reject, 1000 * TIMEOUT_SECONDS, error);
    });
    try {
      const arrival = this.start()
        .catch(importAgain)
        .then((module) => (this.module = module as Module));
      return await Promise.race([arrival, timeout]);
    } catch (cause) {
      const message = `The code for ${this.name} could not be loaded: ${messageOf(cause)}`;
      throw new GraphError('feature-failed', message, { cause });
    } finally {
      clearTimeout(timer);
    }
  }
}

interface Request {
  /** Set while the graph waits for the code. */
  waiting?: Promise<void>;
  /** Stays set until the code arrives. */
  failure?: GraphError;
  retries: number;
  timer?: ReturnType<typeof setTimeout>;
  report(failure: GraphError): void;
}

export interface DownloadListener {
  /** The usual report of a failure. */
  failed(failure: GraphError): void;
  /** Some code has arrived, or has failed to. */
  ended(): void;
}

/** The code that one graph has asked for. A failure is reported once, and the download is tried again. */
export class Downloads {
  readonly #requests = new Map<OnDemand<unknown>, Request>();
  #retriesByItself = false;

  constructor(private readonly listener: DownloadListener) {}

  /** Whether the graph waits for any code. It does not wait for a retry that comes by the clock. */
  get pending(): boolean {
    return [...this.#requests.values()].some(({ waiting }) => waiting);
  }

  /** The module, if it is there. The first call starts the download. */
  need<Module>(code: OnDemand<Module>, report = this.listener.failed): Module | undefined {
    if (!code.module && !this.#requests.has(code)) {
      const request: Request = { retries: 0, report };
      this.#requests.set(code, request);
      request.waiting = this.#download(code, request);
    }
    return code.module;
  }

  /** As `need`, as a promise. After a failure it tries again at once. */
  async load<Module>(code: OnDemand<Module>, report?: Request['report']): Promise<Module> {
    if (this.hasFailed(code)) this.forget(code);
    this.need(code, report);
    const request = this.#requests.get(code);
    await request?.waiting;
    if (!code.module) throw request!.failure;
    return code.module;
  }

  isPending(code: OnDemand<unknown>): boolean {
    return !!this.#requests.get(code)?.waiting;
  }

  hasFailed(code: OnDemand<unknown>): boolean {
    return !code.module && !!this.#requests.get(code)?.failure;
  }

  /** Gives up on code that has failed. The next `need` starts afresh. */
  forget(code: OnDemand<unknown>): void {
    if (this.isPending(code)) return;
    clearTimeout(this.#requests.get(code)?.timer);
    this.#requests.delete(code);
  }

  /** Tries again now all that has failed. */
  retry(): void {
    for (const [code, request] of this.#requests) {
      if (request.failure) request.waiting ??= this.#download(code, request);
    }
  }

  /** Until `signal` aborts, a failure is followed by retries. Their timers would keep a process or an element alive. */
  keepRetrying(signal: AbortSignal): void {
    this.#retriesByItself = true;
    signal.addEventListener('abort', () => {
      this.#retriesByItself = false;
      for (const { timer } of this.#requests.values()) clearTimeout(timer);
    });
    this.retry();
  }

  async #download(code: OnDemand<unknown>, request: Request): Promise<void> {
    clearTimeout(request.timer);
    try {
      await code.load();
      this.#requests.delete(code);
    } catch (error) {
      if (!request.failure) request.report(error as GraphError);
      request.failure = error as GraphError;
      if (this.#retriesByItself && request.retries < MAX_RETRIES) {
        const retry = (): unknown => this.#requests.get(code) === request && this.#download(code, request);
        request.timer = setTimeout(retry, FIRST_PAUSE_MS * 2 ** request.retries++);
      }
    }
    request.waiting = undefined;
    this.listener.ended();
  }
}
