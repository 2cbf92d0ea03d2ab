// Chooses the links that run against a level's flow. A box counts as one node, so two groups that link to each other
// are a cycle, and many links may join one pair.

import { findReversed, strongComponents, withAdjacency } from '../steps/acyclic.js';
import { greedyOrder, searchOrder, type Digraph } from '../../node-order.js';
import type { NestedDiagram } from './types.js';

const SIFTING_ROUNDS = 4;
/** A search's order reads best, so another must turn this many times fewer links. */
const SEARCH_BONUS = 1.3;
/** Links that return to the start are no reason to start elsewhere, least of all in a state diagram, whose links have labels. */
const [SEARCH_MARGIN, LABELLED_MARGIN] = [1, 8];

export interface Hints {
  hasBoxes: boolean;
  hasLabels: boolean;
  /** Whether `ordinal` is the order in which an author means the units to be read. */
  isAuthored?: boolean;
  /** A unit's place along the flow in the previous picture, or NaN. */
  previous(unit: number): number;
  /** Units that the author mentions first have lower numbers. */
  ordinal(unit: number): number;
}

/** By unit, the first end of a link that lies in it, or `byNodes` its first node. */
export function firstMentions(
  { nodeCount, nodes, groups, source, target }: NestedDiagram,
  byNodes = false,
): Float64Array {
  const first = new Float64Array(nodeCount + groups.length).fill(2 * source.length + nodeCount);
  const lower = (unit: number, to: number): number => (first[unit] = Math.min(first[unit], to));
  if (byNodes) nodes.forEach(({ isAnchor }, node) => isAnchor || lower(node, node));
  else source.forEach((node, link) => [node, target[link]].forEach((end, i) => lower(end, 2 * link + i)));
  nodes.forEach(({ group }, node) => group >= 0 && lower(nodeCount + group, first[node]));
  for (let i = groups.length - 1; i >= 0; i--)
    if (groups[i].parent >= 0) lower(nodeCount + groups[i].parent, first[nodeCount + i]);
  return first;
}

function placesIn(order: Uint32Array): Float64Array {
  const place = new Float64Array(order.length);
  order.forEach((node, i) => (place[node] = i));
  return place;
}

const countBackward = ({ source, target }: Digraph, place: Float64Array): number =>
  source.reduce((sum, node, link) => sum + +(place[node] > place[target[link]]), 0);

/** Moves each node to the place among its neighbours at which the fewest of its links point back. */
function sift({ nodeCount, source, adjacency }: Digraph, first: Float64Array): Float64Array {
  const { start, link, neighbor } = adjacency;
  let place = first;
  for (let round = 0, hasMoved = true; round < SIFTING_ROUNDS && hasMoved; round++) {
    hasMoved = false;
    const compare = (a: number, b: number): number => place[a] - place[b] || a - b;
    for (let node = 0; node < nodeCount; node++) {
      const ends = Array.from({ length: start[node + 1] - start[node] }, (_, i) => start[node] + i);
      ends.sort((a, b) => compare(neighbor[a], neighbor[b]));
      // The costs are relative to the place before all neighbours.
      let [cost, present, least, best] = [0, 0, 0, 0];
      ends.forEach((at, i) => {
        cost += source[link[at]] === node ? 1 : -1;
        if (compare(neighbor[at], node) < 0) present = cost;
        if (cost < least && neighbor[at] !== neighbor[ends[i + 1]]) [least, best] = [cost, i + 1];
      });
      if (least >= present) continue;
      const [before, after] = [place[neighbor[ends[best - 1]]], place[neighbor[ends[best]]]];
      place[node] = ((before ?? after - 1) + (after ?? before + 1)) / 2;
      hasMoved = true;
    }
    place = placesIn(Uint32Array.from(place.keys()).sort(compare));
  }
  return place;
}

/** By link, whether it is reversed. The flow comes in at the units `entries`. */
export function findBackward(
  unordered: number[],
  links: { from: number; to: number }[],
  entries: number[],
  { hasBoxes, hasLabels, isAuthored, previous, ordinal }: Hints,
): boolean[] {
  if (links.length < 2) return [];
  const units = hasBoxes ? [...unordered].sort((a, b) => ordinal(a) - ordinal(b)) : unordered;
  // Node 0 leads to the entries, so that the search starts there.
  const local = new Map(units.map((unit, i) => [unit, i + 1]));
  const nodeCount = units.length + 1;
  const source = Uint32Array.from([...links.map(({ from }) => local.get(from)!), ...entries.map(() => 0)]);
  const target = Uint32Array.from([...links.map(({ to }) => to), ...entries], (unit) => local.get(unit)!);
  const graph = withAdjacency({ nodeCount, source, target });
  const { order } = searchOrder(graph);
  const component = strongComponents(graph, order);
  const inCycle = (_: unknown, link: number): boolean => component[source[link]] === component[target[link]];
  const cyclic = withAdjacency({ nodeCount, source: source.filter(inCycle), target: target.filter(inCycle) });
  if (!cyclic.source.length) return [];

  let place: Float64Array = Float64Array.from([0, ...units.map(previous)]);
  const isKept = cyclic.source.every((node, link) => Math.abs(place[node] - place[cyclic.target[link]]) > 0);
  if (!isKept && !hasBoxes) return Array.from(links.keys(), findReversed(graph));
  if (!isKept) {
    place = placesIn(order);
    const written = place.map((_, node) => node);
    // The search tells where the flow enters each cycle. From there on, the author's order holds unless it is worse.
    const startsAlike = isAuthored && component.every((entrance, node) => entrance <= node);
    if (startsAlike && countBackward(cyclic, written) <= countBackward(cyclic, place)) place = written;
    const [searched, greedy] = [order, greedyOrder(cyclic)].map((start) => sift(cyclic, placesIn(start)));
    const [own, sifted, least] = [place, searched, greedy].map((one) => countBackward(cyclic, one));
    if (
      own >
      SEARCH_BONUS * Math.min(sifted, least) + (hasLabels || isAuthored ? LABELLED_MARGIN + least : SEARCH_MARGIN)
    )
      place = sifted > SEARCH_BONUS * least ? greedy : searched;
  }
  return links.map((_, link) => inCycle(0, link) && place[source[link]] > place[target[link]]);
}
