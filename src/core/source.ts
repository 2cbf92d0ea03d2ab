import type { Watcher } from '../formats/steps.js';
import type { ParseOptions } from '../formats/types.js';
import type { Fields, KeyFields } from '../graph/types.js';
import type { DataController } from './data.js';
import type { ProblemDetail } from './events.js';
import type { FrameLoop } from './frame-loop.js';
import type { Changes, OptionStore } from './options/store.js';
import type { Problems } from './problems.js';
import type { Status } from './status.js';

/** The options that a file is read by. */
const READ_BY = ['nodesSrc', 'format', 'encoding', 'nodeId', 'linkSource', 'linkTarget'] as const;

/** The share of the phase `parse` that reading takes. The rest is joining the records to the graph. */
const READING_SHARE = 0.7;

/** A URL, a Blob, or the text of the inline script. */
export type Origin = ({ file: string | Blob; text?: undefined } | { file?: undefined; text: string }) & {
  nodeTable?: Blob;
};

export interface ReadOptions extends KeyFields, Pick<ParseOptions, 'format' | 'encoding' | 'onWarning'> {
  nodesSrc?: string;
  /** The element's window, whose document resolves relative URLs. */
  view?: Window;
  download: Watcher;
  parse: Watcher;
}

/** Fetches and parses a file. */
export type ReadFile = (origin: Origin, options: ReadOptions) => Promise<Fields>;

export interface SourceParts {
  element: HTMLElement;
  options: OptionStore;
  data: DataController;
  status: Status;
  frames: FrameLoop;
  problems: Problems;
  /** Applies the options that are pending. */
  flush(): void;
}

/** Gets data from `src`, from `load()`, or from a `<script type="application/json">` child. */
export class SourceController {
  /** Where the latest data comes from. Undefined when that is a property. */
  #origin?: Origin;
  #load?: AbortController;
  #inlineText?: string;
  #interrupted = false;

  constructor(
    private readonly parts: SourceParts,
    private readonly readFile: ReadFile,
  ) {}

  update(changes: Changes): void {
    const { options, data } = this.parts;
    const { src } = options.values;
    const latest = options.latestSource(changes);
    const hasOtherSource = options.latestSource([...options.allSet].filter((name) => name !== 'src'));
    const dataGivesWay = changes.has('data') && src && !(latest ?? this.#origin ?? hasOtherSource);
    if (latest === 'src' || dataGivesWay) void this.#start({ file: src! });
    else if (latest) this.cancel();
    else if (changes.has('src') && typeof this.#origin?.file === 'string') {
      this.cancel();
      this.#inlineText = undefined;
      data.show(options.values.data ?? { nodes: [] });
    } else if (this.#origin && READ_BY.some((name) => changes.has(name))) void this.#start(this.#origin);
  }

  /** Whether the data comes from a file, and so is read again for other key fields. */
  rereads(changes: Changes): boolean {
    return !!(this.#origin || (changes.has('src') && this.parts.options.values.src));
  }

  connect(signal: AbortSignal): void {
    const { element } = this.parts;
    const children = new (element.ownerDocument.defaultView ?? window).MutationObserver(() => this.readInline());
    children.observe(element, { childList: true, characterData: true, subtree: true });
    signal.addEventListener('abort', () => children.disconnect());
    if (this.#interrupted) void this.#start(this.#origin!);
  }

  disconnect(): void {
    // An element that is only being moved is connected again by then.
    queueMicrotask(() => {
      if (this.parts.element.isConnected || !this.#load || typeof this.#origin?.file !== 'string') return;
      this.#end();
      this.#interrupted = true;
    });
  }

  async load(file: Blob, nodeTable?: Blob): Promise<void> {
    const failure = await this.#start({ file, nodeTable });
    if (failure) throw failure;
  }

  /** Drops the load in flight, and forgets the file. */
  cancel(): void {
    this.#origin = undefined;
    this.#end();
  }

  #end(): void {
    const { status, data } = this.parts;
    this.#interrupted = false;
    if (!this.#load) return;
    this.#load.abort();
    this.#load = undefined;
    status.loadEnded();
    data.setLoading(false);
    this.parts.frames.request();
  }

  /** Resolves to the error, when the load fails. */
  async #start(origin: Origin): Promise<Error | null> {
    const { data, problems } = this.parts;
    this.#end();
    this.#origin = origin;
    const { signal } = (this.#load = new AbortController());
    data.setLoading(true);
    const warnings: ProblemDetail[] = [];
    const [result] = await Promise.allSettled([this.#read(origin, signal, (warning) => warnings.push(warning))]);
    // An option that was set meanwhile may bring newer data.
    this.parts.flush();
    if (signal.aborted) return null;
    this.#end();
    if (result.status === 'rejected') data.fail(result.reason);
    else result.value();
    for (const { code, message } of warnings) problems.warn(code, message);
    return data.failure;
  }

  /** Resolves to a function that shows the file. */
  async #read(origin: Origin, signal: AbortSignal, onWarning: (warning: ProblemDetail) => void): Promise<() => void> {
    const { options, status, data } = this.parts;
    const { nodeId, linkSource, linkTarget, nodesSrc, format, encoding } = options.values;
    const watcher = (phase: string, start = 0, end = 1): Watcher => ({
      signal,
      onProgress: (share) => status.progress(phase, start + share * (end - start)),
    });
    const parsed = await this.readFile(origin, {
      ...(typeof origin.file === 'string' && { nodesSrc, format }),
      ...{ encoding, nodeId, linkSource, linkTarget, onWarning },
      view: this.parts.element.ownerDocument.defaultView ?? undefined,
      download: watcher('download'),
      parse: watcher('parse', 0, READING_SHARE),
    });
    // A file may hold the value of a plug-in's option in place of a graph, as one of traces does.
    const option = Object.keys(parsed).find(
      (name) => options.suppliesGraph(name) && !/^(data|src)$/.test(name) && parsed[name],
    );
    if (!option) return data.prepare(parsed, watcher('parse', READING_SHARE));
    return () => {
      options.set(option, parsed[option]);
      this.parts.flush();
      // Setting the option has cleared the origin.
      this.#origin = origin;
    };
  }

  /** Reads a `<script type="application/json">` child, if there is a new one. */
  readInline(): void {
    const { element, options, flush } = this.parts;
    flush();
    const script = [...element.children].find((child) => child.matches('script[type="application/json"]'));
    const text = script?.textContent;
    if (!text?.trim() || text === this.#inlineText || options.values.data || this.#origin?.file) return;
    // While the page is being parsed, the last of its elements may not have all its text yet.
    if (element.ownerDocument.readyState === 'loading' && !script!.nextSibling && !element.nextSibling) {
      return element.ownerDocument.addEventListener('readystatechange', () => this.readInline(), { once: true });
    }
    this.#inlineText = text;
    void this.#start({ text });
  }
}
