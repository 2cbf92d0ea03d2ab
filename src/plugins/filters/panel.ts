import {
  buttonStyles,
  countText,
  createButton,
  createPart,
  css,
  rangeStyles,
  sameItems,
  Watch,
  type FilterValue,
  type PluginHost,
  type Remove,
} from '../../plugin.js';
import type { Facet } from './facets.js';
import type { Options } from './index.js';
import { ListSection, RangeSection, setText, type Section } from './sections.js';

const styles = css`
  .filters {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 10px;
    width: 250px;
    min-height: 0;
    padding: 0 11px 11px;
    overflow-y: auto;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    scrollbar-width: thin;
  }
  .filters-head,
  .filter-head,
  .filter-item {
    display: flex;
    gap: 7px;
    align-items: center;
  }
  .filters-head {
    position: sticky;
    top: 0;
    z-index: 1;
    margin: 0 -11px -4px;
    padding: 6px 11px;
    border-bottom: 1px solid color-mix(in srgb, var(--_text) 14%, transparent);
    background: var(--force-graph-panel-background, var(--_background));
  }
  .filters-count {
    flex: auto;
    white-space: pre-line;
  }
  .filter-head {
    height: 24px;
  }
  .filters-reset,
  .filter-all {
    margin-inline-end: -6px;
  }
  .filter-name,
  .filter-item > span {
    flex: auto;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .filter-name {
    font-weight: 600;
  }
  .filter-text,
  .filter-item > small {
    color: color-mix(in srgb, var(--_text) 74%, var(--_background));
    font-size: 11px;
    white-space: nowrap;
  }
  .filter .range {
    height: 32px;
  }
  .filter-item {
    height: 24px;
    cursor: pointer;
  }
  .filter-item > input {
    margin: 0;
    accent-color: var(--_accent);
  }
  .filter-item:has(:not(:checked) + span) > :not(input) {
    opacity: 0.75;
    text-decoration: line-through;
  }
  .filter-more {
    margin-inline-start: 14px;
  }
  @media (pointer: coarse) {
    .filter-item {
      height: 32px;
    }
  }
`;

/** A histogram or a checklist for each field, under a line that says how much is left. */
export class FilterPanel {
  readonly #panel = createPart('div', 'filters panel');
  readonly #head = createPart('div', 'filters-head', this.#panel);
  readonly #count = createPart('span', 'filters-count', this.#head);
  readonly #reset: HTMLElement;
  readonly #sources = new Watch();
  readonly #inputs = new Watch();
  #sections = new Map<string, Section>();
  #removePanel?: Remove;

  constructor(
    private readonly host: PluginHost<Options>,
    private readonly facets: () => Facet[],
    private readonly choose: (values: Options['filterValues']) => void,
  ) {
    this.#reset = createButton(host, 'filters-reset', this.#head, () => this.choose(undefined));
    this.#panel.role = 'group';
    this.#count.role = 'status';
    this.#panel.dataset.layout = 'list';
    this.#panel.dataset.icon = 'M2 3h12L9.5 8.5V13l-3-1.5v-3z';
    host.addStyles(buttonStyles + rangeStyles + styles);
    host.on('frame', () => this.#show());
  }

  #show(): void {
    const { host } = this;
    const { options } = host;
    const facets = this.facets();
    if (!facets.length) return void (this.#removePanel = void this.#removePanel?.());
    this.#removePanel ??= host.addPanel(this.#panel, 'top-right');
    const isOther = this.#sources.changed(facets, options.messages);
    if (isOther) this.#build(facets);
    const sieve = host.use('mask')?.sieve;
    if (!this.#inputs.changed(sieve, options.filterValues) && !isOther) return;
    for (const { key, kind } of facets)
      this.#sections.get(key)!.show(options.filterValues?.[key] ?? undefined, sieve?.[kind]);
    this.#reset.ariaDisabled = String(!host.use('passesFilters')?.());
    setText(this.#count, `${countText(host, 'nodes')}\n${countText(host, 'links')}`);
  }

  #build(facets: Facet[]): void {
    const { host } = this;
    const before = this.#sections;
    this.#panel.ariaLabel = host.translate('filters', 'Filters');
    this.#reset.textContent = host.translate('filtersReset', 'Reset');
    this.#sections = new Map();
    for (const facet of facets) {
      const Kind = 'axis' in facet ? RangeSection : ListSection;
      const kept = before.get(facet.key);
      const section: Section = kept instanceof Kind ? kept : new Kind(host, (value) => this.#set(facet.key, value));
      section.setFacet(facet);
      this.#sections.set(facet.key, section);
    }
    const elements = [this.#head, ...[...this.#sections.values()].map(({ element }) => element)];
    if (!sameItems(elements, [...this.#panel.children])) this.#panel.replaceChildren(...elements);
  }

  #set(key: string, value: FilterValue | undefined): void {
    const entries = Object.entries({ ...this.host.options.filterValues, [key]: value }).filter(([, value]) => value);
    this.choose(entries.length ? (Object.fromEntries(entries) as Options['filterValues']) : undefined);
  }
}
