// What the legend says, apart from how it is shown.

import type { ScaleKey, Scene, StyleOptions } from '../../render/scene.js';

/** More would not be told apart by their colours anyway. */
const MAX_CATEGORIES = 12;

export interface Entry {
  name: string;
  color: string;
  count: number;
}

export interface Section {
  kind: 'node' | 'link';
  title: string;
  scale?: ScaleKey;
  entries: Entry[];
  /** How many rarer categories are left out. */
  more: number;
}

export function sectionsOf(scene: Scene, options: StyleOptions): Section[] {
  return (['node', 'link'] as const).flatMap((kind): Section | [] => {
    const { categories, color, visible, scale } = scene[`${kind}s`];
    const field = options[`${kind}AutoColorBy`];
    const title = (scale ? scale.title : typeof field === 'string' && field) || (kind === 'node' ? 'Nodes' : 'Links');
    if (scale) return scale.ticks.length ? { kind, title, scale, entries: [], more: 0 } : [];
    if (!categories.size) return [];

    const counts = new Uint32Array(color.css.length);
    for (let i = 0; i < visible.length; i++) counts[color.index[i]] += visible[i];
    const countOf = new Map(color.css.map((css, place) => [css, counts[place]]));
    const all = [...categories]
      .map(([category, css]) => ({ name: String(category), color: css, count: countOf.get(css) ?? 0 }))
      .filter(({ count }) => count);
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const entries = all
      .toSorted((a, b) => b.count - a.count)
      .slice(0, MAX_CATEGORIES)
      .sort((a, b) => compare(a.name, b.name));
    return entries.length ? { kind, title, entries, more: all.length - entries.length } : [];
  });
}

/** Short, with the digits that it takes to tell the ticks apart. Years and other small whole numbers stay as they are. */
export function formatTicks(ticks: readonly number[], locale?: string): string[] {
  const distinct = [...new Set(ticks)];
  for (let digits = 3; ; digits++) {
    const texts = distinct.map((tick) => {
      const size = Math.abs(tick);
      const notation = size >= 1e15 || (size && size < 1e-4) ? 'scientific' : size >= 1e4 ? 'compact' : 'standard';
      const maximumSignificantDigits = Math.max(digits, size >= 1e3 && size < 1e4 ? 4 : 0);
      return (tick + 0).toLocaleString(locale, { notation, maximumSignificantDigits, useGrouping: false });
    });
    if (new Set(texts).size === distinct.length || digits >= 17) return texts;
  }
}
