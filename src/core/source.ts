import type { Watcher } from '../steps.js';
import type { ParseOptions } from '../formats/types.js';
import type { Fields, KeyFields } from '../graph/types.js';
import type { Context } from './context.js';
import type { DataController } from './data.js';
import { withoutQuery } from './download.js';
import type { ProblemDetail } from './events.js';
import type { Changes } from './options/store.js';

/** The options that a file is read by. */
const READ_BY = ['nodesSrc', 'format', 'encoding', 'nodeId', 'linkSource', 'linkTarget'] as const;

/** The share of the phase `parse` that reading takes. The rest is joining the records to the graph. */
const READING_SHARE = 0.7;

/** A URL, a Blob, or the text of the inline script. */
export type Origin = ({ file: string | Blob; text?: undefined } | { file?: undefined; text: string }) & {
  nodeTable?: string | Blob;
};

export interface ReadOptions extends KeyFields, Pick<ParseOptions, 'format' | 'encoding' | 'onWarning'> {
  nodesSrc?: string;
  download: Watcher;
  parse: Watcher;
}

/** Fetches and parses a file. */
export type ReadFile = (origin: Origin, options: ReadOptions) => Promise<Fields>;

/** A page that polls for a file changes only the query of its URL. */
function identityOf({ file }: Origin): unknown {
  if (typeof file === 'string') return withoutQuery(file);
  return file ? (file as File).name || file : null;
}

/** Gets data from `src`, from `load()`, or from a `<script type="application/json">` child. */
export class SourceController {
  /** Where the latest data comes from. Undefined when that is a property. */
  #origin?: Origin;
  #load?: AbortController;
  #inlineText?: string;
  #interrupted = false;
  /** Tells the file that was last shown from others. */
  #shownFile?: unknown;
  /** The phase whose progress has been reported, but not its end. */
  #openPhase?: string;

  constructor(
    private readonly context: Context,
    private readonly data: DataController,
    private readonly readFile: ReadFile,
  ) {}

  update(changes: Changes): void {
    const { data } = this;
    const { options } = this.context;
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
    return !!(this.#origin || (changes.has('src') && this.context.options.values.src));
  }

  /** Whether JSON that the page holds inline is new, and no other data has been given. */
  takesInline(text: string): boolean {
    return text !== this.#inlineText && !this.context.options.values.data && !this.#origin?.file;
  }

  showInline(text: string): void {
    this.#inlineText = text;
    void this.#start({ text });
  }

  /** Closes a download in flight, until `resume`. */
  interrupt(): void {
    if (!this.#load || typeof this.#origin?.file !== 'string') return;
    this.#end();
    this.#interrupted = true;
  }

  resume(): void {
    if (this.#interrupted) void this.#start(this.#origin!);
  }

  async load(file: string | Blob, nodeTable?: string | Blob): Promise<void> {
    const failure = await this.#start({ file, nodeTable });
    if (failure) throw failure;
  }

  /** Drops the load in flight, and forgets the file. */
  cancel(): void {
    this.#origin = undefined;
    this.#shownFile = null;
    this.#end();
  }

  #end(): void {
    this.#interrupted = false;
    if (!this.#load) return;
    this.#load.abort();
    this.#load = undefined;
    // A load may end at any point of its progress.
    if (this.#openPhase) this.context.progress(this.#openPhase, 1);
    this.#openPhase = undefined;
    this.data.setLoading(false);
    this.context.frames.request();
  }

  #report(phase: string, fraction: number): void {
    this.#openPhase = fraction < 1 ? phase : undefined;
    this.context.progress(phase, fraction);
  }

  /** Resolves to the error, when the load fails. */
  async #start(origin: Origin): Promise<Error | null> {
    const { data } = this;
    const { problems } = this.context;
    this.#end();
    this.#origin = origin;
    this.#load = new AbortController();
    const { signal } = this.#load;
    data.setLoading(true);
    const warnings: ProblemDetail[] = [];
    const [result] = await Promise.allSettled([this.#read(origin, signal, (warning) => warnings.push(warning))]);
    // An option that was set meanwhile may bring newer data.
    this.context.flush();
    if (signal.aborted) return null;
    this.#end();
    if (result.status === 'rejected') data.fail(result.reason);
    else {
      const last = this.#shownFile;
      this.#shownFile = identityOf(origin);
      result.value(last !== undefined && last !== this.#shownFile);
    }
    // After a failure, the picture is still that of other data.
    if (!data.failure) problems.dismissed.clear();
    for (const { code, message } of warnings) problems[data.failure ? 'warn' : 'warnOfData'](code, message);
    return data.failure;
  }

  /** Resolves to a function that shows the file. */
  async #read(
    origin: Origin,
    signal: AbortSignal,
    onWarning: (warning: ProblemDetail) => void,
  ): Promise<(isOtherFile: boolean) => void> {
    const { data } = this;
    const { options } = this.context;
    const { nodeId, linkSource, linkTarget, nodesSrc, format, encoding } = options.values;
    const watcher = (phase: string, start = 0, end = 1): Watcher => ({
      signal,
      onProgress: (share) => this.#report(phase, start + share * (end - start)),
    });
    const parsed = await this.readFile(origin, {
      ...(typeof origin.file === 'string' && { nodesSrc, format }),
      encoding,
      nodeId,
      linkSource,
      linkTarget,
      onWarning,
      download: watcher('download'),
      parse: watcher('parse', 0, READING_SHARE),
    });
    // A file may hold the value of a plug-in's option in place of a graph, as one of traces does.
    const option = Object.keys(parsed).find(
      (name) => options.declarationOf(name)?.suppliesGraph && !/^(data|src)$/.test(name) && parsed[name],
    );
    if (!option) return data.prepare(parsed, watcher('parse', READING_SHARE));
    return () => {
      options.set(option, parsed[option]);
      this.context.flush();
      // Setting the option has cleared the origin.
      this.#origin = origin;
    };
  }
}
