import type { Reporter } from '../errors.js';
import { toReader } from '../graph/accessor.js';
import type { Fields } from '../graph/types.js';
import type { Settings } from './settings.js';

/** ColorBrewer's "Paired" scheme, by Cynthia Brewer. */
// prettier-ignore
const PALETTE = [
  '#a6cee3', '#1f78b4', '#b2df8a', '#33a02c', '#fb9a99', '#e31a1c',
  '#fdbf6f', '#ff7f00', '#cab2d6', '#6a3d9a', '#ffff99', '#b15928',
];

/** Shared by nodes, links and all graphs, so that a category has one colour on the whole page. */
const colors = new Map<unknown, string>();

/** Writes a colour to each item that has none, in the field that the colour accessor names. */
export function writeAutoColors(items: Fields[], kind: 'node' | 'link', settings: Settings, reporter: Reporter): void {
  const [field, colorBy] = [settings[`${kind}Color`], settings[`${kind}AutoColorBy`]];
  if (!colorBy || typeof field !== 'string') return;
  const categoryOf = toReader(colorBy, `${kind}AutoColorBy`, reporter);
  for (const item of items) {
    if (item[field]) continue;
    const category = categoryOf(item)?.valueOf();
    if (!colors.has(category)) colors.set(category, PALETTE[colors.size % PALETTE.length]);
    item[field] = colors.get(category);
  }
}
