// In a small graph every label matters, so each gets more positions to choose from, and others move aside for it.

import type { Box } from '../../plugin.js';
import { apart, reachOf } from './collision-grid.js';
import type { Label, LabelSet } from './label-set.js';

/** How many labels in a row may move aside for one. */
const MAX_DEPTH = 2;
/** Bounds the search in a graph that is zoomed out too far for its labels. */
const MAX_MOVES = 400;

export interface SmallGraphRules {
  zoom: number;
  gap: number;
  view: Box;
  /** Whether a label is clear of nodes, arrows and obstacles, and may be shown. */
  isFree(label: Label): boolean;
}

/**
 * Adds to `placed` those of `ids` that find a free position, and moves the labels that cover a node to one. Labels in
 * `fixed` stay where they are.
 */
export function placeRemaining(
  labels: LabelSet,
  ids: Iterable<number>,
  placed: Map<number, Label>,
  fixed: ReadonlySet<number>,
  { zoom, gap, view, isFree }: SmallGraphRules,
): void {
  const isCut = (label: Label): boolean =>
    [view.x0, view.x1].some((edge) => Math.abs(edge - label.x) < reachOf(label, 1, 0)) ||
    [view.y0, view.y1].some((edge) => Math.abs(edge - label.y) < reachOf(label, 0, 1));
  const known = new Map<number, Label[]>();
  const choicesOf = (id: number): Label[] => {
    if (!known.has(id)) {
      const all = labels.allSides(id).flatMap((side) => labels.label(id, zoom, side) ?? []);
      known.set(
        id,
        all.filter((label) => isFree(label) && !isCut(label)),
      );
    }
    return known.get(id)!;
  };

  let moves = 0;
  /** A depth-first search for an augmenting path, as in bipartite matching. It changes nothing when it fails. */
  const place = (id: number, locked: readonly number[]): boolean => {
    const choices = choicesOf(id).map((label) => ({
      label,
      blockers: [...placed.values()].filter((other) => other.id !== id && !apart(label, other, gap)),
    }));
    const open = choices.find(({ blockers }) => !blockers.length);
    if (open) return !!placed.set(id, open.label);
    if (locked.length >= MAX_DEPTH) return false;
    const before = placed.get(id);
    for (const { label, blockers } of choices) {
      const [blocker] = blockers;
      if (blockers.length > 1 || fixed.has(blocker.id) || locked.includes(blocker.id) || moves++ > MAX_MOVES) continue;
      placed.set(id, label);
      if (place(blocker.id, [...locked, id])) return true;
    }
    if (before) placed.set(id, before);
    else placed.delete(id);
    return false;
  };

  for (const id of ids) {
    const label = placed.get(id);
    if (!fixed.has(id) && !(label && isFree(label))) place(id, []);
  }
}
