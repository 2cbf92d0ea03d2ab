import type { ReactiveController } from 'lit';
import type { Watcher } from '../../formats/steps.js';
import type { Context } from '../context.js';
import type { ProblemDetail } from '../events.js';
import { latestSource } from '../latest-source.js';
import { download, nameOf } from '../loading/download.js';
import { readContent } from '../loading/read-content.js';
import type { Changes } from '../option-store.js';

/** The options that a file is read by. */
const READ_BY = ['nodesSrc', 'format', 'nodeId', 'linkSource', 'linkTarget'] as const;

/** The share of the phase `parse` that reading takes. The rest is joining the records to the graph. */
const READING_SHARE = 0.7;

/** A URL, a Blob, or the text of the inline script. */
type Origin = { file: string | Blob; text?: undefined } | { file?: undefined; text: string };

/** Gets data from `src`, from `load()`, or from a `<script type="application/json">` child. */
export class SourceController implements ReactiveController {
  /** Where the latest data comes from. Undefined when that is a property. */
  #origin?: Origin;
  #load?: AbortController;
  #inlineText?: string;
  #interrupted = false;
  readonly #children = new MutationObserver(() => this.#readInline());

  constructor(private readonly context: Context) {
    const { host, settling, signals, options, data } = context;
    host.addController(this);
    settling.waitWhile(() => this.loading);
    signals.on('options', (changes) => {
      const latest = latestSource(changes, options);
      const dataGivesWay = changes.has('data') && options.src && !(latest ?? this.#origin ?? options.traces);
      if (latest === 'src' || dataGivesWay) void this.#start({ file: options.src! });
      else if (latest) this.cancel();
      else if (changes.has('src') && typeof this.#origin?.file === 'string') {
        this.cancel();
        this.#inlineText = undefined;
        data.show(options.data ?? { nodes: [] });
      } else if (this.#origin && READ_BY.some((name) => changes.has(name))) void this.#start(this.#origin);
    });
  }

  /** Whether a file is on its way. */
  get loading(): boolean {
    return !!this.#load;
  }

  /** Whether the data comes from a file, and so is read again for other key fields. */
  rereads(changes: Changes): boolean {
    return !!(this.#origin || (changes.has('src') && this.context.options.src));
  }

  hostConnected(): void {
    this.#children.observe(this.context.host, { childList: true, characterData: true, subtree: true });
    if (this.#interrupted) void this.#start(this.#origin!);
  }

  hostUpdated(): void {
    this.#readInline();
  }

  hostDisconnected(): void {
    this.#children.disconnect();
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.context.host.isConnected || !this.#load || typeof this.#origin?.file !== 'string') return;
      this.#end();
      this.#interrupted = true;
    });
  }

  async load(file: Blob): Promise<void> {
    const failure = await this.#start({ file });
    if (failure) throw failure;
  }

  /** Drops the load in flight, and forgets the file. */
  cancel(): void {
    this.#origin = undefined;
    this.#end();
  }

  #end(): void {
    const { status, frames, settling } = this.context;
    this.#interrupted = false;
    if (!this.#load) return;
    this.#load.abort();
    this.#load = undefined;
    status.loadEnded();
    frames.request();
    queueMicrotask(() => settling.check());
  }

  /** Resolves to the error, when the load fails. */
  async #start(origin: Origin): Promise<Error | null> {
    const { data, settling, host, problems } = this.context;
    this.#end();
    this.#origin = origin;
    const { signal } = (this.#load = new AbortController());
    settling.failure = null;
    host.requestUpdate();
    const warnings: ProblemDetail[] = [];
    const [result] = await Promise.allSettled([this.#read(origin, signal, (warning) => warnings.push(warning))]);
    // An option that was set meanwhile may bring newer data.
    this.context.flush();
    if (signal.aborted) return null;
    this.#end();
    if (result.status === 'rejected') data.fail(result.reason);
    else result.value();
    for (const { code, message } of warnings) problems.warn(code, message);
    return settling.failure;
  }

  /** Resolves to a function that shows the file. */
  async #read(origin: Origin, signal: AbortSignal, onWarning: (warning: ProblemDetail) => void): Promise<() => void> {
    const { options, optionStore, status, data } = this.context;
    const { file, text } = origin;
    const { nodeId, linkSource, linkTarget } = options;
    const { nodesSrc, format } = typeof file === 'string' ? options : ({} as Partial<typeof options>);
    const watcher = (phase: string, start = 0, end = 1): Watcher => ({
      signal,
      onProgress: (share) => status.progress(phase, start + share * (end - start)),
    });
    const [content, nodes] = await Promise.all([
      text === undefined ? download(file, watcher('download')) : undefined,
      nodesSrc ? download(nodesSrc, { signal }) : undefined,
    ]);
    const parsed = await readContent(content?.bytes ?? text!, {
      ...watcher('parse', 0, READING_SHARE),
      name: file ? nameOf(file) : 'The inline script',
      encoding: content?.encoding,
      nodeTable: nodes?.bytes,
      format,
      nodeId,
      linkSource,
      linkTarget,
      onWarning,
    });
    if (!parsed.traces) return data.prepare(parsed, watcher('parse', READING_SHARE));
    return () => {
      optionStore.set('traces', parsed.traces);
      this.context.flush();
      // Setting the option has made the file forgotten.
      this.#origin = origin;
    };
  }

  #readInline(): void {
    const { host, options } = this.context.flush();
    const script = host.querySelector(':scope > script[type="application/json"]');
    const text = script?.textContent;
    if (!text?.trim() || text === this.#inlineText || options.data || this.#origin?.file) return;
    // While the page is being parsed, the last of its elements may not have all its text yet.
    if (document.readyState === 'loading' && !script!.nextSibling && !host.nextSibling) {
      return document.addEventListener('readystatechange', () => this.#readInline(), { once: true });
    }
    this.#inlineText = text;
    void this.#start({ text });
  }
}
