type Options = boolean | AddEventListenerOptions | undefined;

interface Entry {
  type: string;
  listener: unknown;
  capture: boolean;
}

const capturesBy = (options: Options): boolean => !!(typeof options === 'object' ? options?.capture : options);

/** Keeps `heard` equal to the event types that have listeners, by the rules of `addEventListener`. */
export class ListenerTracker {
  readonly #entries = new Set<Entry>();

  constructor(private readonly heard: Set<string>) {}

  /** `listen` adds a listener that is not tracked. */
  add(type: string, listener: unknown, options: Options, listen: EventTarget['addEventListener']): void {
    const { once, signal } = (typeof options === 'object' && options) || {};
    if (!listener || signal?.aborted || this.#find(type, listener, options)) return;
    const entry = { type, listener, capture: capturesBy(options) };
    this.#entries.add(entry);
    this.heard.add(type);
    const remove = (): void => void (this.#entries.has(entry) && this.remove(type, listener, options));
    signal?.addEventListener('abort', remove, { once: true });
    if (once) listen(type, remove, { once, capture: capturesBy(options) });
  }

  remove(type: string, listener: unknown, options: Options): void {
    const entry = this.#find(type, listener, options);
    if (!entry) return;
    this.#entries.delete(entry);
    if (![...this.#entries].some((other) => other.type === type)) this.heard.delete(type);
  }

  #find(type: string, listener: unknown, options: Options): Entry | undefined {
    const capture = capturesBy(options);
    return [...this.#entries].find(
      (entry) => entry.type === type && entry.listener === listener && entry.capture === capture,
    );
  }
}
