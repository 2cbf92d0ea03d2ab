// Colours by category. Each category has a place of its own in the colour column, even where two share a colour.

import type { Reader } from '../graph/accessor.js';
import { linksIn, membersOf, type GroupNode } from '../graph/group-node.js';
import type { Fields, LiveLink, LiveNode } from '../graph/types.js';
import { parseCssColor } from './css-color.js';
import type { CategoryStyle, Scene } from './scene.js';
import type { Theme } from './theme.js';

/** The category of the items that have no value. */
export const NO_CATEGORY = '';

export const neutralColor = ({ dark }: Theme): string => (dark ? '#737a85' : '#b6bbc3');

export function toCategory(value: unknown): unknown {
  // Equal lists and dates are other objects in each record.
  if (Array.isArray(value) || value instanceof Date) return String(value);
  return value == null || Number.isNaN(value) ? NO_CATEGORY : value;
}

/**
 * Returns a function that gives the members of a collapsed group's node or of a merged link, and an empty list for an
 * anchor, which counts for nothing. For other items it gives undefined.
 */
export function memberFinder({
  graph,
  groupTree,
}: Pick<Scene, 'graph' | 'groupTree'>): (item: Fields) => GroupNode['members'] | undefined {
  return (item) => {
    if (graph.nodes[item.index] !== item) return linksIn(item as LiveLink) as LiveNode[] | undefined;
    return groupTree.isAnchor[item.index] ? [] : membersOf(item as LiveNode);
  };
}

function addPlace({ color, categories }: CategoryStyle, category: unknown, css: string): number {
  categories.set(category, css);
  color.rgba.push(parseCssColor(css)!);
  const place = color.css.push(css) - 1;
  (color.categoryAt ??= new Map()).set(place, category);
  return place;
}

/** Gives each item that has no colour that of its category. The members of a collapsed group keep theirs reserved. */
export function colorByCategory(
  style: Required<CategoryStyle>,
  items: readonly Fields[],
  uncoloredMembersOf: Reader<Fields[] | undefined>,
  colorOf: (category: unknown) => string,
): void {
  const { color, categoryOf } = style;
  const places = new Map<unknown, number>([[NO_CATEGORY, 0]]);
  const placeOf = (item: Fields): number => {
    const category = categoryOf(item);
    if (!places.has(category)) places.set(category, addPlace(style, category, colorOf(category)));
    return places.get(category)!;
  };
  items.forEach((item, i) => {
    const ofMembers = uncoloredMembersOf(item)?.map(placeOf);
    color.index[i] ||= placeOf(item);
    // A computed field is one that the members have, and their group lacks.
    if (ofMembers?.length && new Set(ofMembers).size === 1) color.index[i] ||= ofMembers[0];
  });
}

/** Runs once categories have colours, also those of a styler. What is left without one would pass for a category. */
export function completeCategories(style: CategoryStyle, theme: Theme): void {
  const { color, categories } = style;
  if (!categories.size || categories.has(NO_CATEGORY)) return;
  // A styler may name its categories by their colours alone.
  color.categoryAt ??= new Map([...categories].map(([category, css]) => [color.css.lastIndexOf(css), category]));
  if (!color.index.includes(0)) return;
  const place = addPlace(style, NO_CATEGORY, neutralColor(theme));
  color.index = color.index.map((index) => index || place);
}
