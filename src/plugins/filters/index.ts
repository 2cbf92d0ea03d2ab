import { flagAccessor, json, type FilterValue, type Option, type PluginEntry, type ValuesOf } from '../../plugin.js';

export class FilterPanelOptions {
  /** The fields that get a histogram or a checklist, such as `age team @degree link:amount`. With `true`, or bare, all that suit. */
  filters = flagAccessor(false, 'paint') as Option<boolean | string | readonly string[]>;
  /** What is chosen in the filters: `{ 'node:age': { min, max }, 'link:kind': { without: [values] } }`. The user changes it too. */
  filterValues = json<Readonly<Record<string, FilterValue>>>('paint');
}

export type Options = ValuesOf<FilterPanelOptions>;

/**
 * @csspart filters - The panel of filters.
 * @csspart filters-count - How many nodes and links are left.
 * @csspart filters-reset - The button that resets them all.
 * @csspart filter - One field's filter.
 * @csspart filter-name - The name of its field.
 * @csspart filter-text - Its range in words.
 * @csspart filter-item - A row of a checklist.
 * @csspart filter-all - The button that checks or unchecks a whole list.
 * @csspart filter-more - The button that lengthens a list.
 */
export const entry: PluginEntry<Options> = {
  name: 'filters',
  options: new FilterPanelOptions(),
  isWanted: (o) => o.filters,
  uses: ['mask'],
  affectsLayout: true,
};
