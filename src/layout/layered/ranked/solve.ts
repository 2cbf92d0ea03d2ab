// Ranks under rules: nodes that share a rank, the first and the last rank, least lengths, and links that have no say.
// Where the rules contradict a link, that link turns or lies within a rank, so there is always a solution.

import type { Topology } from '../../../graph/graph.js';
import { clamp } from '../../../graph/math.js';
import type { Progress } from '../../../steps.js';
import type { LayoutInput, LayoutRoom } from '../../contract.js';
import { searchOrder } from '../../node-order.js';
import { findReversed, withAdjacency } from '../steps/acyclic.js';
import { networkSimplex, type Constraint } from '../steps/network-simplex.js';
import type { LinkRule } from '../steps/types.js';

const MAX_LENGTH = 1000;

export interface RuledLink {
  from: number;
  to: number;
  minLength: LinkRule['minLength'];
  /** It cannot be drawn within a rank. */
  mustSpan?: boolean;
}

export function rulesOf({ links, settings = {} }: LayoutInput, { zoom }: LayoutRoom): LinkRule[] {
  const { minLengths, ports } = settings;
  return links.map((_, i) => ({
    minLength: minLengths ? minLengths[i] && clamp(Math.round(minLengths[i]), -MAX_LENGTH, MAX_LENGTH) : 1,
    ports: ports && [ports[0][i] * zoom, ports[1][i] * zoom],
  }));
}

/** By node, the first node that has its rank. */
function leadersOf(ranks: (string | undefined)[]): number[] {
  const first = new Map<string, number>();
  return ranks.map((rank, node) => (rank ? (first.get(rank) ?? first.set(rank, node).get(rank)!) : node));
}

/** The pairs of nodes whose ranks depend on each other without a link. All depend on the first and the last rank. */
export function tiesOf(ranks: (string | undefined)[], hasLinks: (node: number) => boolean): number[][] {
  const ties = leadersOf(ranks).map((leader, node) => [leader, node]);
  const end = ranks.findIndex((rank) => rank === 'min' || rank === 'max');
  if (end >= 0) ranks.forEach((rank, node) => (rank || hasLinks(node)) && ties.push([end, node]));
  return ties.filter(([a, b]) => a !== b);
}

function topologyOf(nodeCount: number, edges: { tail: number; head: number }[]): Topology {
  const [source, target] = (['tail', 'head'] as const).map((end) => Uint32Array.from(edges, (edge) => edge[end]));
  return { nodeCount, source, target };
}

/** By node, its rank from 0. `breakCycles` chooses the links to turn. */
export function* solveRanks(
  ranks: (string | undefined)[],
  links: RuledLink[],
  breakCycles: (graph: Topology, leaders: number[]) => (link: number) => boolean = findReversed,
): Progress<number[]> {
  const count = ranks.length;
  const leader = leadersOf(ranks);
  const [first, last] = [ranks.indexOf('min'), ranks.indexOf('max')];
  const turn = (edge: Constraint): Constraint => ({ ...edge, tail: edge.head, head: edge.tail });
  const stated = links
    .filter(({ from, to, minLength }) => minLength !== null && leader[from] !== leader[to])
    .map(({ from, to, minLength }) => ({ tail: leader[from], head: leader[to], length: minLength!, weight: 1 }))
    .map((edge) => (edge.length < 0 ? turn({ ...edge, length: -edge.length }) : edge))
    .map((edge) => (edge.head === first || edge.tail === last ? turn(edge) : edge));
  const isReversed = breakCycles(topologyOf(count, stated), leader);
  const constraints = stated.map((edge, i) => (isReversed(i) ? turn(edge) : edge));
  for (const node of new Set(leader)) {
    if (first >= 0 && node !== first) constraints.push({ tail: first, head: node, length: 0, weight: 0 });
    if (last >= 0 && node !== last) constraints.push({ tail: node, head: last, length: 0, weight: 0 });
  }
  let values = yield* networkSimplex(count, constraints);

  const spanning = links.filter(({ mustSpan }) => mustSpan).map(({ from, to }) => [leader[from], leader[to]]);
  if (spanning.some(([a, b]) => values[a] === values[b])) {
    // Ties follow a topological order, so that these close no cycle.
    const place: number[] = [];
    searchOrder(withAdjacency(topologyOf(count, constraints))).order.forEach((node, i) => (place[node] = i));
    for (const ends of spanning) {
      const [tail, head] = ends.sort((a, b) => values[a] - values[b] || place[a] - place[b]);
      constraints.push({ tail, head, length: 1, weight: 0 });
    }
    values = yield* networkSimplex(count, constraints);
  }
  const lowest = leader.reduce((least, node) => Math.min(least, values[node]), Infinity);
  return leader.map((node) => values[node] - lowest);
}
