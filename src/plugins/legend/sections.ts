// What the legend says, apart from how it is shown.

import { nodeNamer, type Fields, type PluginHost, type RangeKey, type ScaleKey, type Scene } from '../../plugin.js';

/** More would not be told apart by their colours anyway. */
const MAX_CATEGORIES = 12;
const NAMED_MEMBERS = 2;
const COMPUTED_TITLES: Record<string, string> = {
  degree: 'Connections',
  indegree: 'Incoming links',
  outdegree: 'Outgoing links',
  pagerank: 'PageRank',
  betweenness: 'Betweenness',
  community: 'Communities',
  component: 'Components',
};

export type Kind = 'node' | 'link';

export interface Entry {
  /** Null for those that share a palette's grey. */
  category: unknown;
  name: string;
  color: string;
  count: number;
}

export interface Section {
  kind: Kind;
  title: string;
  entries: Entry[];
  scale?: ScaleKey;
  /** The name of the items to which the scale gives no colour. */
  missing?: string;
  samples?: RangeKey['samples'];
  /** The line about rarer categories that are left out. */
  more?: string;
}

/** The colour of each category, and under `null` the one that the others share. */
export function categoryColors({ categories, others }: Scene[`${Kind}s`]): Map<unknown, string> {
  return others ? new Map([...categories, [null, others.color]]) : categories;
}

function titleOf({ translate }: PluginHost, kind: Kind, field: unknown): string {
  if (typeof field !== 'string' || !field) return translate(`${kind}s`, kind === 'node' ? 'Nodes' : 'Links');
  const name = field.slice(1);
  return field[0] === '@' && Object.hasOwn(COMPUTED_TITLES, name) ? translate(name, COMPUTED_TITLES[name]) : field;
}

/** A detected set of nodes has only a number, so it is named after its members with the most links. */
function nameAfterMembers(host: PluginHost, { graph, nodes: { color } }: Scene, entries: Entry[]): void {
  const leaders = new Map(entries.map((entry): [string, number[]] => [entry.color, []]));
  const byIndex = color.css.map((css) => leaders.get(css));
  for (let i = 0; i < graph.nodeCount; i++) {
    const top = byIndex[color.index[i]];
    if (!top || (top.length === NAMED_MEMBERS && graph.degree(i) <= graph.degree(top.at(-1)!))) continue;
    top.push(i);
    top.sort((a, b) => graph.degree(b) - graph.degree(a)).splice(NAMED_MEMBERS);
  }
  const nameOf = nodeNamer(host);
  for (const entry of entries) {
    const names = leaders.get(entry.color)!.map((i) => nameOf(graph.nodes[i]));
    entry.name = names.join(', ') + (entry.count > names.length ? ', …' : '');
  }
}

function sortByName(entries: { name: string }[]): void {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  entries.sort((a, b) => compare(a.name, b.name));
}

function categorySection(host: PluginHost, scene: Scene, kind: Kind, counted: Uint8Array): Section | undefined {
  const { translate, data } = host;
  const style = scene[`${kind}s`];
  const { color } = style;
  const field = (host.options as Fields)[`${kind}AutoColorBy`];
  if (!style.categories.size) return undefined;

  const counts = new Uint32Array(color.css.length);
  for (let i = 0; i < counted.length; i++) counts[color.index[i]] += counted[i];
  const countOf = new Map<string, number>();
  color.css.forEach((css, index) => countOf.set(css, (countOf.get(css) ?? 0) + counts[index]));
  const labels: Fields = (field === 'group' && data.info.groupLabels) || {};
  const nameOf = (category: string): string =>
    String(Object.hasOwn(labels, category) ? labels[category] : category) || translate('legendEmpty', '(empty)');
  const all = [...style.categories]
    .map(([category, css]) => ({ category, name: nameOf(String(category)), color: css, count: countOf.get(css) ?? 0 }))
    .filter(({ count }) => count);
  const entries = all.toSorted((a, b) => b.count - a.count).slice(0, MAX_CATEGORIES);
  const left = all.length - entries.length;

  const isDetected = /^@com(munity|ponent)$/.test(field) && !Object.keys(scene.graph.nodes[0]).includes(field);
  if (kind === 'node' && isDetected) nameAfterMembers(host, scene, entries);
  else sortByName(entries);
  const count = style.others && countOf.get(style.others.color);
  if (count)
    entries.push({ category: null, name: translate('legendOther', 'Other'), color: style.others!.color, count });
  const more = left ? translate('legendMore', 'and {count} more', { count: left.toLocaleString() }) : undefined;
  return entries.length ? { kind, title: titleOf(host, kind, field), entries, more } : undefined;
}

/** `counted` tells which items are visible, or would be if the legend did not hide them. */
export function sectionsOf(host: PluginHost, scene: Scene, counted: Partial<Record<Kind, Uint8Array>>): Section[] {
  return (['node', 'link'] as const).flatMap((kind) => {
    const { scale, range, visible } = scene[`${kind}s`];
    const sections = [scale ? undefined : categorySection(host, scene, kind, counted[kind] ?? visible)];
    if (scale?.ticks.length) {
      const missing = scale.missing && host.translate('legendNoValue', 'No value');
      sections.push({ kind, title: titleOf(host, kind, scale.title), entries: [], scale, missing });
    }
    if (range) sections.push({ kind, title: titleOf(host, kind, range.field), entries: [], samples: range.samples });
    return sections.filter((section) => !!section);
  });
}

/** The largest sample's radius in CSS pixels. Beyond it, the samples keep their proportions and stop growing. */
const MAX_SAMPLE_RADIUS = 13;

/** CSS pixels for each graph unit, at which node samples are drawn. */
export function sampleZoom(sections: readonly Section[], zoom: number): number {
  const samples = sections.find(({ kind, samples }) => kind === 'node' && samples)?.samples ?? [];
  return Math.min(zoom, ...samples.map(([, radius]) => MAX_SAMPLE_RADIUS / radius));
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
