import { flag, type PluginEntry, type ValuesOf } from '../../plugin.js';

export class SearchOptions {
  /** Shows a box that finds nodes by their names and fields. Enter selects a match and glides to it. */
  search = flag(false, 'paint');
}

export type Options = ValuesOf<SearchOptions>;

/**
 * @csspart search-box - The panel around the search field and its results.
 * @csspart search - The search field.
 * @csspart search-results - The list of the best matches.
 * @csspart search-result - One match.
 * @csspart search-status - The line that counts the matches.
 */
export const entry: PluginEntry<Options> = {
  name: 'search',
  options: new SearchOptions(),
  isWanted: (o) => o.search,
  uses: ['highlight', 'panel-layout'],
  needsScreen: true,
};
