// What the legend says, apart from how it is shown.

import {
  fieldTitle,
  NO_CATEGORY,
  nodeNamer,
  type Fields,
  type LiveNode,
  type PluginHost,
  type RangeKey,
  type ScaleKey,
  type Scene,
} from '../../plugin.js';
import { forEachRow, OTHERS, tallyRows, type Kind } from './rows.js';

export type { Kind };

/** More would not be told apart by their colours anyway. */
const MAX_CATEGORIES = 12;
const NAMED_MEMBERS = 2;

export interface Entry {
  /** Null for those that share a palette's grey, and `''` for those without a value. */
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
  /** The line about what the section leaves out, such as rarer categories. */
  more?: string;
}

function titleOf(host: PluginHost, kind: Kind, field: unknown): string {
  const isField = typeof field === 'string' && field;
  return isField ? fieldTitle(host, field) : host.translate(`${kind}s`, kind === 'node' ? 'Nodes' : 'Links');
}

/** A detected set of nodes has only a number, so it is named after its members with the most links. */
function nameAfterMembers(host: PluginHost, scene: Scene, entries: Entry[]): void {
  const { graph } = scene;
  const leaders = new Map(entries.map(({ category }): [unknown, [node: LiveNode, degree: number][]] => [category, []]));
  forEachRow('node', scene.nodes, scene, (row, i, member) => {
    const top = leaders.get(row);
    // The links inside a collapsed group are not in the graph.
    const degree = member ? 0 : graph.degree(i);
    if (!top || (top.length === NAMED_MEMBERS && degree <= top.at(-1)![1])) return;
    top.push([(member as LiveNode) ?? graph.nodes[i], degree]);
    top.sort((a, b) => b[1] - a[1]).splice(NAMED_MEMBERS);
  });
  const nameOf = nodeNamer(host);
  for (const entry of entries) {
    const names = leaders.get(entry.category)!.map(([node]) => nameOf(node));
    entry.name = names.join(', ');
  }
}

function sortByName(entries: { name: string }[]): void {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  entries.sort((a, b) => compare(a.name, b.name));
}

function noValueName({ translate }: PluginHost): string {
  // A page that has a word for an empty text, and none for a missing value, gets that for both.
  return translate('legendNoValue', translate('legendEmpty', 'No value'));
}

function categorySection(host: PluginHost, scene: Scene, kind: Kind, counted: Uint8Array): Section | undefined {
  const { translate, data } = host;
  const field = (host.options as Fields)[`${kind}AutoColorBy`];
  const labels: Fields = (field === 'group' && data.info.groupLabels) || {};
  const { names } = scene[`${kind}s`];
  const nameOf = (category: string): string =>
    String(Object.hasOwn(labels, category) ? labels[category] : category).trim() || translate('legendEmpty', '(empty)');
  const rows = tallyRows(scene, kind, counted);
  const all = [...rows]
    .filter(([category]) => category !== OTHERS && category !== NO_CATEGORY)
    .map(([category, row]) => ({ category, name: names?.of(category) ?? nameOf(String(category)), ...row }));
  const entries = all.toSorted((a, b) => b.count - a.count).slice(0, MAX_CATEGORIES);
  const left = all.length - entries.length;

  const isDetected = /^@com(munity|ponent)$/.test(field) && !Object.keys(scene.graph.nodes[0] ?? {}).includes(field);
  if (!names && kind === 'node' && isDetected) nameAfterMembers(host, scene, entries);
  else if (!names) sortByName(entries);
  const [others, lacking] = [rows.get(OTHERS), rows.get(NO_CATEGORY)];
  if (others) entries.push({ category: OTHERS, name: translate('legendOther', 'Other'), ...others });
  if (lacking) entries.push({ category: NO_CATEGORY, name: noValueName(host), ...lacking });
  const more = left ? translate('legendMore', 'and {count} more', { count: left.toLocaleString() }) : undefined;
  return entries.length ? { kind, title: names?.title ?? titleOf(host, kind, field), entries, more } : undefined;
}

/** The least size may stand for more than its sample says. */
function rangeSection(host: PluginHost, kind: Kind, { field, samples, absolute, unmapped }: RangeKey): Section {
  const { translate } = host;
  const name = titleOf(host, kind, field);
  const title = absolute ? translate('legendAbsolute', '{name} (absolute)', { name }) : name;
  const also = [
    unmapped?.negative && translate('legendNegative', 'Below 0'),
    unmapped?.missing && noValueName(host),
  ].filter(Boolean);
  const values = { what: also.join(' / '), low: formatTicks(samples.map(([value]) => value))[0] };
  const more = also.length ? translate('legendUnmapped', '{what}: drawn as {low}', values) : undefined;
  return { kind, title, entries: [], samples, more };
}

/** `counted` tells which items are visible, or would be if the legend did not hide them. */
export function sectionsOf(host: PluginHost, scene: Scene, counted: Partial<Record<Kind, Uint8Array>>): Section[] {
  return (['node', 'link'] as const).flatMap((kind) => {
    const { scale, range, visible } = scene[`${kind}s`];
    const sections = [scale ? undefined : categorySection(host, scene, kind, counted[kind] ?? visible)];
    if (scale?.ticks.length) {
      const missing = scale.missing && noValueName(host);
      sections.push({ kind, title: titleOf(host, kind, scale.title), entries: [], scale, missing });
    }
    if (range) sections.push(rangeSection(host, kind, range));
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
