// Neighbours and shortest paths, over the links that are visible.

import type { Scene } from '../../plugin.js';

/** A node, and the link by which it is reached. The first node of a path has none. */
export interface Step {
  node: number;
  link?: number;
}

export type Direction = 'out' | 'in' | 'both';

const hasArrow = ({ links }: Scene, link: number): boolean => !!links.arrows?.length[link];

/** Each neighbour once for each direction, those with the most links first. */
export function neighborsOf(scene: Scene, node: number): Record<Direction, Step[]> {
  const { graph, links } = scene;
  const { start, link, neighbor } = graph.adjacency;
  const found = { out: new Map<number, Step>(), in: new Map<number, Step>(), both: new Map<number, Step>() };
  for (let at = start[node]; at < start[node + 1]; at++) {
    if (!links.visible[link[at]] || neighbor[at] === node) continue;
    const steps = found[!hasArrow(scene, link[at]) ? 'both' : graph.source[link[at]] === node ? 'out' : 'in'];
    if (!steps.has(neighbor[at])) steps.set(neighbor[at], { node: neighbor[at], link: link[at] });
  }
  const ranked = (direction: Direction): Step[] =>
    [...found[direction].values()].sort((a, b) => graph.degree(b.node) - graph.degree(a.node));
  return { out: ranked('out'), in: ranked('in'), both: ranked('both') };
}

/** Breadth-first search. Null when there is no path. */
function search(scene: Scene, from: number, to: number, followsArrows: boolean): Step[] | null {
  const { graph, links } = scene;
  const { start, link, neighbor } = graph.adjacency;
  const via = new Int32Array(graph.nodeCount).fill(-1);
  const queue = [from];
  for (let head = 0; head < queue.length && via[to] < 0; head++) {
    const node = queue[head];
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = neighbor[at];
      if (via[other] >= 0 || other === from || !links.visible[link[at]]) continue;
      if (followsArrows && hasArrow(scene, link[at]) && graph.source[link[at]] !== node) continue;
      via[other] = link[at];
      queue.push(other);
    }
  }
  if (via[to] < 0) return null;
  const steps: Step[] = [];
  for (let node = to; node !== from; node = graph.source[via[node]] + graph.target[via[node]] - node) {
    steps.push({ node, link: via[node] });
  }
  return [{ node: from }, ...steps.reverse()];
}

export interface Path {
  steps: Step[];
  againstArrows: boolean;
}

/** A path with the fewest links: along the arrows from `a` to `b`, or else from `b` to `a`, or else ignoring them. */
export function shortestPath(scene: Scene, a: number, b: number): Path | null {
  const along = scene.links.arrows && (search(scene, a, b, true) ?? search(scene, b, a, true));
  const steps = along ?? search(scene, a, b, false);
  return steps && { steps, againstArrows: !!scene.links.arrows && !along };
}
