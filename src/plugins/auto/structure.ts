// Measures of a graph's shape, each in linear time.

import { buildAdjacency, findComponents } from '../../algorithms.js';
import type { Adjacency, Topology } from '../../plugin.js';

/** No larger graph is drawn in levels, so their measures are left out. */
const MAX_LEVELLED_SIZE = 10_000;

/** What the graph would look like in levels along its links. */
export interface Levels {
  /** The share of the links that close a cycle. */
  backShare: number;
  depth: number;
  /** The most nodes that stand side by side. */
  breadth: number;
  /** Of each node. */
  levelOf: Uint32Array;
}

export interface Structure {
  /** Whether there is no cycle, whichever way the links point. */
  isForest: boolean;
  /** In a forest, whether all links point away from the roots, or all towards them. */
  flow: 'from-root' | 'to-root' | undefined;
  maxDegree: number;
  /** The standard deviation of the degrees, over their mean. */
  degreeVariation: number;
  /** A lower bound for that of the largest component, by two breadth-first searches. */
  diameter: number;
  levels: Levels | undefined;
}

function farthestFrom({ start, neighbor }: Adjacency, origin: number): [node: number, distance: number] {
  const distance = new Int32Array(start.length).fill(-1);
  const queue = [origin];
  distance[origin] = 0;
  for (const node of queue) {
    for (let at = start[node]; at < start[node + 1]; at++) {
      if (distance[neighbor[at]] >= 0) continue;
      distance[neighbor[at]] = distance[node] + 1;
      queue.push(neighbor[at]);
    }
  }
  return [queue.at(-1)!, distance[queue.at(-1)!]];
}

/** Orders the nodes by depth-first search, and puts each one level above the highest that it leads to. */
export function measureLevels({ nodeCount, source, target }: Topology, isReversed: boolean): Levels {
  const [from, to] = isReversed ? [target, source] : [source, target];
  const successors = Array.from({ length: nodeCount }, (): number[] => []);
  from.forEach((node, i) => node !== to[i] && successors[node].push(to[i]));
  const [visited, next] = [new Uint8Array(nodeCount), new Uint32Array(nodeCount)];
  const height = new Int32Array(nodeCount).fill(-1);
  const finished: number[] = [];
  let backLinks = 0;
  for (let root = 0; root < nodeCount; root++) {
    for (const stack = visited[root] ? [] : [root]; stack.length;) {
      const node = stack.at(-1)!;
      visited[node] = 1;
      const other = successors[node][next[node]++];
      if (other === undefined) {
        height[node] = 1 + successors[node].reduce((most, below) => Math.max(most, height[below]), -1);
        finished.push(stack.pop()!);
      } else if (!visited[other]) stack.push(other);
      else if (height[other] < 0) backLinks++;
    }
  }
  const level = new Uint32Array(nodeCount);
  const sizes: number[] = [];
  for (const node of finished.reverse()) {
    sizes[level[node]] = (sizes[level[node]] ?? 0) + 1;
    for (const other of successors[node]) {
      if (height[other] < height[node]) level[other] = Math.max(level[other], level[node] + 1);
    }
  }
  const leaves = successors.filter((others) => !others.length).length;
  return {
    backShare: backLinks / source.length || 0,
    depth: sizes.length,
    breadth: Math.max(0.8 * leaves, ...sizes),
    levelOf: level,
  };
}

const hasNoRepeats = (ends: Uint32Array): boolean => ends.toSorted().every((node, i, all) => node !== all[i - 1]);

export function measureStructure(topology: Topology, adjacency: Adjacency = buildAdjacency(topology)): Structure {
  const { nodeCount, source, target } = topology;
  const { order, start } = findComponents(topology);
  let largest = 0;
  for (let i = 1; i < start.length - 1; i++)
    if (start[i + 1] - start[i] > start[largest + 1] - start[largest]) largest = i;

  let [maxDegree, squares] = [0, 0];
  for (let node = 0; node < nodeCount; node++) {
    const degree = adjacency.start[node + 1] - adjacency.start[node];
    maxDegree = Math.max(maxDegree, degree);
    squares += degree * degree;
  }
  const meanDegree = (2 * source.length) / nodeCount;
  const isForest = source.length === nodeCount - (start.length - 1);
  const flow = !isForest
    ? undefined
    : hasNoRepeats(target)
      ? 'from-root'
      : hasNoRepeats(source)
        ? 'to-root'
        : undefined;
  return {
    isForest,
    flow,
    maxDegree,
    degreeVariation: Math.sqrt(Math.max(0, squares / nodeCount - meanDegree ** 2)) / meanDegree || 0,
    diameter: farthestFrom(adjacency, farthestFrom(adjacency, order[start[largest]])[0])[1],
    levels: nodeCount + source.length <= MAX_LEVELLED_SIZE ? measureLevels(topology, flow === 'to-root') : undefined,
  };
}
