import {
  downloadsFor,
  OnDemand,
  type Changes,
  type Downloads,
  type Plugin,
  type PluginHost,
  type PluginInstance,
} from '../../plugin.js';
import { Combobox } from './combobox.js';
import type { Finder } from './finder.js';
import type { Options } from './index.js';
import { searchStyles } from './search-styles.js';

const FINDER = new OnDemand('searching', () => import('./finder.js'));
/** From this many nodes on, the index is worth building before anyone reaches for the box. */
const MANY_NODES = 2000;

/** Shows the search box. Most visitors of a page with `auto` never use it, so there the rest comes with their first move. */
class Search implements PluginInstance {
  readonly #box = new Combobox({
    search: () => this.#need()?.search(),
    choose: (place) => this.#finder?.choose(place),
  });
  readonly #downloads: Downloads;
  #finder?: Finder;
  /** What the user has pressed in the list before there was one. */
  #earlyKeys: string[] = [];

  constructor(private readonly host: PluginHost<Options>) {
    const { input } = this.#box;
    this.#downloads = downloadsFor(host, () => this.#catchUp(), 'motion');
    input.addEventListener('input', () => (this.#earlyKeys = []));
    input.addEventListener('keydown', ({ key, defaultPrevented }) => {
      if (!this.#finder && defaultPrevented) this.#earlyKeys.push(key);
    });
    host.addStyles(searchStyles);
    host.addPanel(this.#box.panel, 'top-left');
    host.on('stop', () => host.graph.nodeCount >= MANY_NODES && this.#need());
    for (const type of ['pointerover', 'focusin']) {
      host.stage.root.addEventListener(type, () => this.#need(), { signal: host.signal, once: true });
    }
  }

  update(changes: Changes): void {
    this.#box.label = this.host.translate('search', 'Search');
    if (FINDER.module || this.host.isGiven('search')) this.#need()?.update(changes);
  }

  #catchUp(): void {
    const finder = this.#need();
    if (!finder || !this.#box.input.matches(':focus')) return;
    finder.search();
    for (const key of this.#earlyKeys.splice(0)) this.#box.press(key);
  }

  #need(): Finder | undefined {
    const code = this.#downloads.need(FINDER);
    return (this.#finder ??= code && new code.Finder(this.host, this.#box));
  }
}

export default { name: 'search', setup: (host) => new Search(host) } satisfies Plugin<Options>;
