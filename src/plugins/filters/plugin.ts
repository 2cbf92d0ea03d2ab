import {
  isRecord,
  userChoice,
  Watch,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Sieve,
} from '../../plugin.js';
import { computedIn, readFacets, sift, type Facet } from './facets.js';
import type { Options } from './index.js';
import { FilterPanel } from './panel.js';

/** Tells the mask what passes `filterValues`, and shows the panel in which the user sets those. */
class Filters implements PluginInstance {
  #facets: Facet[] = [];
  #sieve?: Sieve;
  readonly #sources = new Watch();
  readonly #inputs = new Watch();
  readonly #computed = new Watch();
  #asked: readonly string[] = [];

  constructor(private readonly host: PluginHost<Options>) {
    host.provide('passesFilters', () => this.#sift());
    const choose = userChoice<NonNullable<Options['filterValues']>>(host, 'filterValues');
    if (host.hasScreen) new FilterPanel(host, () => this.#read(), choose);
  }

  update(): void {
    const fields = computedIn(this.host.options.filters);
    if (this.#computed.changed(String(fields))) this.#ask(fields);
  }

  destroy(): void {
    this.#ask([]);
  }

  /** A computed field is worked out when any option has its name as its value. */
  #ask(fields: readonly string[]): void {
    for (const field of this.#asked) this.host.setOption(`filtered${field}`, undefined);
    for (const field of (this.#asked = fields)) this.host.setOption(`filtered${field}`, field);
  }

  #read(): Facet[] {
    const { host } = this;
    const { filters } = host.options;
    // A framework may pass an equal list on each render.
    if (this.#sources.changed(host.use('mask')?.edition, JSON.stringify(filters)))
      this.#facets = filters ? readFacets(host) : [];
    return this.#facets;
  }

  #sift(): Sieve | undefined {
    const { options, data } = this.host;
    const values = options.filterValues;
    if (!isRecord(values)) return undefined;
    const facets = this.#read();
    if (!this.#inputs.changed(facets, values)) return this.#sieve;
    const chosen = facets.filter(({ key }) => isRecord(values[key]));
    const sieve: Sieve = {};
    for (const facet of chosen) {
      sift(facet, values[facet.key], (sieve[facet.kind] ??= new Uint8Array(data.store[facet.kind].length).fill(1)));
    }
    // The end of a link on a group has no fields, and goes with that group.
    if (sieve.nodes && data.nodes !== data.store.nodes) {
      data.store.nodes.forEach((node, i) => (sieve.nodes![i] |= +(node.wholeGroup != null)));
    }
    return (this.#sieve = chosen.length ? sieve : undefined);
  }
}

export default { name: 'filters', setup: (host) => new Filters(host) } satisfies Plugin<Options>;
