// Neighbours and shortest paths, over the links that are visible.

import type { Scene } from '../style/scene.js';

/** A node, and the link by which it is reached. The first node of a path has none. */
export interface Step {
  node: number;
  link?: number;
}

export type Direction = 'out' | 'in' | 'both' | 'loop';

const hasArrow = ({ links }: Scene, link: number): boolean => !!links.arrows?.length[link];

/** Every link of a node. Those to one neighbour follow each other, and the neighbours with the most links come first. */
export function linksOf(scene: Scene, node: number): Record<Direction, Step[]> {
  const { graph, links } = scene;
  const { start, link, neighbor } = graph.adjacency;
  const found: Record<Direction, Step[]> = { out: [], in: [], both: [], loop: [] };
  const loops = new Set<number>();
  for (let at = start[node]; at < start[node + 1]; at++) {
    // A loop has both of its ends here.
    if (!links.visible[link[at]] || loops.has(link[at])) continue;
    const isLoop = neighbor[at] === node;
    if (isLoop) loops.add(link[at]);
    const direction = !hasArrow(scene, link[at]) ? 'both' : graph.source[link[at]] === node ? 'out' : 'in';
    found[isLoop ? 'loop' : direction].push({ node: neighbor[at], link: link[at] });
  }
  for (const steps of Object.values(found)) {
    steps.sort((a, b) => graph.degree(b.node) - graph.degree(a.node) || a.node - b.node || a.link! - b.link!);
  }
  return found;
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
  /** It leads as asked; or from the end to the start; or no path follows the arrows either way, and it ignores them. */
  kind: 'asked' | 'reverse' | 'undirected';
}

/** A path with the fewest links: along the arrows from `a` to `b`, or else from `b` to `a`, or else ignoring them. */
export function shortestPath(scene: Scene, a: number, b: number): Path | null {
  const attempt = (kind: Path['kind'], from: number, to: number): Path | null => {
    const steps = search(scene, from, to, kind !== 'undirected');
    return steps && { steps, kind };
  };
  const asked = attempt('asked', a, b);
  return asked || !scene.links.arrows ? asked : (attempt('reverse', b, a) ?? attempt('undirected', a, b));
}

/** The links that could each take a path from one node to the next. */
export function linksBetween(scene: Scene, from: number, to: number, { kind }: Path): Step[] {
  const { out, both, in: against } = linksOf(scene, from);
  const usable = [...out, ...both, ...(kind === 'undirected' ? against : [])];
  return usable.filter(({ node }) => node === to);
}
