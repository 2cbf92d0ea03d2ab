// Step 2: ranks the units of each sheet, and gives its layers a first order.

import { sortInPlaces } from '../steps/initial-order.js';
import { networkSimplex, type Constraint } from '../steps/network-simplex.js';
import type { Progress } from '../../../steps.js';
import { laneConstraints, rankTips } from './lanes/ranks.js';
import type { Plan } from './plan.js';
import { BORDER, type Leg, type Sheet } from './types.js';

/** Up to this many members that are linked only to their own group stand on one rank. */
const MAX_UNWRAPPED = 4;

/** By leg, its least length. Members that are linked only to their own group are spread over a block of ranks. */
function leastLengths(plan: Plan, { units }: Sheet): Map<Leg, number> {
  const loose = units.filter((unit) => plan.isLoose(unit));
  const columns = loose.length > MAX_UNWRAPPED ? Math.ceil(Math.sqrt(loose.length)) : Infinity;
  const rows = Math.max(1, Math.ceil(loose.length / columns));
  const lengths = new Map<Leg, number>();
  loose.forEach((unit, i) => {
    const row = i % rows;
    for (const leg of plan.legsAt[unit]) lengths.set(leg, leg.from === BORDER ? row + 1 : rows - row);
  });
  return lengths;
}

/** Sets the ranks, and gives the sheet as many empty layers. */
export function* rankSheet(plan: Plan, sheet: Sheet): Progress {
  const { units, legs, lanes } = sheet;
  let last = 0;
  if (units.length === 1) last = plan.rank[units[0]] = 1;
  else if (sheet.flat) {
    // The plan has these ranks already.
    const first = units.reduce((least, unit) => Math.min(least, plan.rank[unit]), Infinity);
    for (const unit of units) last = Math.max(last, (plan.rank[unit] += 1 - first));
  } else if (units.length) {
    const local = new Map(units.map((unit, i) => [unit, i]));
    const [top, bottom] = [units.length, units.length + 1];
    const lengths = leastLengths(plan, sheet);
    const constraints = new Map<number, Constraint>();
    for (const leg of legs) {
      const [tail, head] = [local.get(leg.from) ?? top, local.get(leg.to) ?? bottom];
      const key = tail * (bottom + 1) + head;
      // A collapse merges the links of a box, which must not change the ranks.
      const isOfBox = plan.isBox(leg.from) || plan.isBox(leg.to);
      const weight = isOfBox ? 1 : (constraints.get(key)?.weight ?? 0) + plan.wires[leg.wire].links.length;
      constraints.set(key, { tail, head, length: lengths.get(leg) ?? 1, weight });
    }
    const inside = units.flatMap((_, i) => [
      { tail: top, head: i, length: 1, weight: 0 },
      { tail: i, head: bottom, length: 1, weight: 0 },
    ]);
    const all = [...constraints.values(), ...inside, ...laneConstraints(plan, sheet, bottom + 1)];
    const values = yield* networkSimplex(bottom + 1 + 2 * lanes.length, all);
    const first = values.subarray(0, top).reduce((a, b) => Math.min(a, b));
    units.forEach((unit, i) => (last = Math.max(last, (plan.rank[unit] = values[i] - first + 1))));
  }
  if (lanes.length) last = rankTips(plan, sheet, last);
  sheet.layers = Array.from({ length: last + 2 }, () => []);
}

/** Applies the shifts of the previous picture, as far as the links and the sheet's length still allow them. */
export function shiftRanks({ diagram, rank }: Plan, { units, legs, lanes, layers, flat }: Sheet): void {
  // A shift could take a unit out of its lane, or break a rule.
  if (lanes.length || flat) return;
  const inner = legs.filter(({ from, to }) => from !== BORDER && to !== BORDER);
  // The present ranks are a topological order.
  inner.sort((a, b) => rank[a.from] - rank[b.from]);
  for (const unit of units) rank[unit] = Math.max(1, rank[unit] + (diagram.previous[unit]?.shift ?? 0));
  for (const { from, to } of inner) rank[to] = Math.max(rank[to], rank[from] + 1);
  for (const unit of units) rank[unit] = Math.min(rank[unit], layers.length - 2);
  for (const { from, to } of inner.reverse()) rank[from] = Math.min(rank[from], rank[to] - 1);
}

/** How many vertices a sheet takes, where each link has its own on every rank that it passes. */
export function countVertices(plan: Plan, { units, legs }: Sheet): number {
  return legs.reduce((sum, leg) => {
    const [from, to] = plan.span(leg);
    const ports = +(leg.from === BORDER) + +(leg.to === BORDER);
    return sum + (to - from - 1 + ports) * plan.wires[leg.wire].links.length;
  }, units.length);
}

export interface Search {
  downward: boolean;
  /** May change the order in which a list is visited. */
  reorder<Item>(list: Item[]): Item[];
  /** By item, its place in an order to keep, or NaN. */
  keptAt?(item: number): number;
}

/** Layers in the order of a depth-first search, which draws a tree without crossings. */
export function searchLayers(plan: Plan, sheet: Sheet, { downward, reorder, keptAt }: Search): number[][] {
  const { unitCount, rank, legsAt, wires } = plan;
  const [near, far] = downward ? (['from', 'to'] as const) : (['to', 'from'] as const);
  const layers = sheet.layers.map((): number[] => []);
  const seen = new Set([BORDER]);
  const inOrder = <Item>(list: Item[], unitOf: (item: Item) => number): Item[] => {
    const ordered = reorder(list);
    if (keptAt) sortInPlaces(ordered, (item) => keptAt(unitOf(item)));
    return ordered;
  };
  const entering = sheet.legs.filter((leg) => leg[near] === BORDER);
  const sources = sheet.units.filter((unit) => legsAt[unit].every((leg) => leg[near] === unit));
  const stack = inOrder<Leg | number>([...entering, ...sources], (at) => (typeof at === 'number' ? at : at[far]));
  for (stack.reverse(); stack.length;) {
    const next = stack.pop()!;
    if (typeof next !== 'number') {
      const [from, to] = plan.span(next);
      const [first, last] = [from + +(next.from !== BORDER), to - +(next.to !== BORDER)];
      for (let at = first; at <= last; at++) layers[at].push(unitCount + next.wire);
      stack.push(next[far]);
    } else if (!seen.has(next)) {
      seen.add(next);
      layers[rank[next]].push(next);
      const ahead = legsAt[next].filter((leg) => leg[near] === next);
      for (const leg of inOrder(ahead, (leg) => leg[far]).reverse()) stack.push(leg);
    }
  }
  // A wire that ends on the outline from outside has a port, but no leg in the box.
  const box = plan.diagram.nodeCount + sheet.level.group;
  if (sheet.level.group >= 0 && sheet === sheet.level.ported) {
    for (const { wire } of legsAt[box]) {
      if (wires[wire].head === box) layers[0].push(unitCount + wire);
      if (wires[wire].tail === box) layers.at(-1)!.push(unitCount + wire);
    }
  }
  if (keptAt) for (const layer of layers) sortInPlaces(layer, keptAt);
  return layers;
}
