import type { ReactiveController } from 'lit';
import { GraphError, messageOf } from '../../errors.js';
import type { Context } from '../context.js';

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new GraphError('parse-error', `${name} is not valid JSON: ${messageOf(error)}`);
  }
}

/** Gets data from `src`, or from a `<script type="application/json">` child. */
export class SourceController implements ReactiveController {
  #load?: AbortController;
  #inlineText?: string;
  readonly #children = new MutationObserver(() => this.#readInline());

  constructor(private readonly context: Context) {
    context.host.addController(this);
    context.settling.waitWhile(() => !!this.#load);
    context.signals.on('options', (changes) => {
      if (!changes.has('src')) return;
      const { src, data } = context.options;
      const order = [...changes];
      if (src && !(data && order.indexOf('data') > order.indexOf('src'))) void this.#fetch(src);
      else this.cancel();
    });
  }

  hostConnected(): void {
    this.#children.observe(this.context.host, { childList: true, characterData: true, subtree: true });
  }

  hostUpdated(): void {
    this.#readInline();
  }

  hostDisconnected(): void {
    this.#children.disconnect();
  }

  async load(file: Blob): Promise<void> {
    await this.#fetch(URL.createObjectURL(file));
  }

  /** Drops the load in flight. */
  cancel(): void {
    this.#load?.abort();
    this.#load = undefined;
  }

  async #fetch(url: string): Promise<void> {
    const { data, settling, frames } = this.context;
    this.cancel();
    const { signal } = (this.#load = new AbortController());
    settling.failure = null;
    try {
      const response = await fetch(url, { signal });
      if (!response.ok) throw new GraphError('load-failed', `${url} could not be loaded: HTTP ${response.status}.`);
      const parsed = parseJson(await response.text(), url);
      if (!signal.aborted) data.show(parsed);
    } catch (error) {
      if (!signal.aborted) data.fail(error);
    }
    if (!signal.aborted) this.#load = undefined;
    frames.request();
  }

  #readInline(): void {
    const { host, options, data } = this.context.flush();
    const text = host.querySelector(':scope > script[type="application/json"]')?.textContent;
    if (!text?.trim() || text === this.#inlineText || options.data || options.src) return;
    this.#inlineText = text;
    try {
      data.show(parseJson(text, 'The inline script'));
    } catch (error) {
      data.fail(error);
    }
  }
}
