// Which row of the legend an item belongs to. That goes by its category, whatever colour it has.

import {
  memberFinder,
  neutralColor,
  NO_CATEGORY,
  type Fields,
  type LinkStyle,
  type NodeStyle,
  type Scene,
} from '../../plugin.js';

export type Kind = 'node' | 'link';

/** The row of the categories that share a palette's grey. */
export const OTHERS = null;
const NO_SWATCH = 'transparent';

export interface Row {
  color: string;
  count: number;
}

/** `index` is that of the shown item. Where that is a collapsed group's node or a merged link, each member has a call. */
export type RowVisitor = (row: unknown, index: number, member?: Fields) => void;

export function forEachRow(
  kind: Kind,
  { color, categories, categoryOf, others }: NodeStyle | LinkStyle,
  scene: Pick<Scene, 'graph' | 'groupTree'>,
  visit: RowVisitor,
): void {
  const { categoryAt } = color;
  if (!categoryAt || !(categories.size || others)) return;
  const grey = new Set([...categoryAt.values()].filter((category) => !categories.has(category)));
  const visitCategory: RowVisitor = (category, index, member) => {
    if (category !== undefined) visit(grey.has(category) ? OTHERS : category, index, member);
  };
  const membersOf = memberFinder(scene);
  scene.graph[`${kind}s`].forEach((item, i) => {
    const shown = categoryAt.get(color.index[i]);
    const members = membersOf(item);
    if (members) for (const member of members) visitCategory(categoryOf?.(member) ?? shown, i, member);
    else visitCategory(shown ?? categoryOf?.(item), i);
  });
}

/** The rows that have any of the `counted` items. */
export function tallyRows(scene: Scene, kind: Kind, counted: Uint8Array): Map<unknown, Row> {
  const style = scene[`${kind}s`];
  const { color, categories, others } = style;
  const rows = new Map<unknown, Row>();
  forEachRow(kind, style, scene, (category, i, member) => {
    if (!counted[i]) return;
    const shared = category === OTHERS ? others!.color : categories.get(category);
    // Where all of a category have colours of their own, it has a swatch only if they agree.
    const ofMember = category === NO_CATEGORY ? neutralColor(scene.theme) : NO_SWATCH;
    const css = shared ?? (member ? ofMember : color.css[color.index[i]]);
    const row = rows.get(category);
    if (!row) return void rows.set(category, { color: css, count: 1 });
    if (row.color !== css) row.color = NO_SWATCH;
    row.count++;
  });
  return rows;
}
