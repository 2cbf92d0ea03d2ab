// The finished pictures of earlier graphs, such as those of other filters or collapsed groups.

import { cachedFor } from '../cache.js';
import type { Graph } from '../graph/graph.js';
import { membersOf } from '../graph/group-node.js';
import type { LiveNode, Point } from '../graph/types.js';
import type { Positions } from './bodies.js';

const MAX_PICTURES = 100;
/** The positions of all pictures together, or four times those of the largest if that is more. */
const MAX_POSITIONS = 250_000;
/** In graph units. A node that was carried further no longer fits its surroundings exactly. */
const SMALL_SHIFT = 10;

export interface Picture extends Positions {
  keys: readonly unknown[];
  linkCount: number;
  checksum: number;
  /** Pictures of one data set share this number. */
  family: number;
  grouping: string;
  /** The keys of the nodes that were carried along since, by a drag or by other forces. */
  carried: Set<unknown>;
}

const tokens = new WeakMap<LiveNode, symbol>();
let tokenCount = 0;

/** Keys are primitives, so that no memory keeps a record alive. */
export function keyOf(node: LiveNode, { idField }: Graph): unknown {
  const id = node[idField];
  if (id != null && typeof id !== 'object') return id;
  if (!tokens.has(node)) tokens.set(node, Symbol(tokenCount++));
  return tokens.get(node);
}

export const keysOf: (graph: Graph) => unknown[] = cachedFor((graph: Graph) =>
  graph.nodes.map((node) => keyOf(node, graph)),
);

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** A sum of hashes, which is the same for any order of the nodes and links. */
const checksumOf = cachedFor((graph: Graph): number => {
  const { source, target } = graph;
  let sum = 0;
  const hashes = Int32Array.from(keysOf(graph), (key, node) => {
    const text = String(key);
    // A collapsed group with other members has another size.
    let hash = 1 + (membersOf(graph.nodes[node])?.length ?? 0);
    for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
    sum += hash;
    return hash;
  });
  for (let i = 0; i < source.length; i++) sum += mix(mix(1, hashes[source[i]]), hashes[target[i]]);
  return sum;
});

const sizeOf = ({ keys, linkCount }: Picture): number => keys.length + linkCount;

export class Pictures {
  /** That of the present data. */
  family = 0;
  /** The present values of the options that make groups, as text. */
  grouping = '';
  /** The oldest first. */
  #all: Picture[] = [];

  clear(): void {
    this.#all = [];
  }

  add(graph: Graph): void {
    const same = this.find(graph);
    const all = this.#all.filter((picture) => picture !== same);
    all.push({
      keys: keysOf(graph),
      x: graph.x.slice(),
      y: graph.y.slice(),
      linkCount: graph.links.length,
      checksum: checksumOf(graph),
      family: this.family,
      grouping: this.grouping,
      carried: new Set(),
    });
    // The largest is the one with no filter, to which people return however long they have been away.
    const size = (picture: Picture): number => (picture.family === this.family ? sizeOf(picture) : 0);
    const largest = all.reduce((a, b) => (size(b) >= size(a) ? b : a));
    const limit = Math.max(MAX_POSITIONS, 4 * largest.keys.length);
    while (all.length > MAX_PICTURES || all.reduce((total, { keys }) => total + keys.length, 0) > limit) {
      all.splice(all[0] === largest ? 1 : 0, 1);
    }
    this.#all = all;
  }

  /** The picture of exactly these nodes and links. */
  find(graph: Graph): Picture | undefined {
    return this.#all.find(
      ({ keys, linkCount, checksum, grouping }) =>
        grouping === this.grouping &&
        keys.length === graph.nodeCount &&
        linkCount === graph.links.length &&
        checksum === checksumOf(graph),
    );
  }

  /**
   * The picture that has the most of a graph's `keys` and room for the most of its links, if that is more than `least` in
   * all. Of equals, it is the smallest, and the latest.
   */
  nearest(keys: ReadonlySet<unknown>, linkCount: number, least: number): Picture | undefined {
    let best: Picture | undefined;
    for (const picture of this.#all) {
      if (picture.family !== this.family || picture.grouping !== this.grouping) continue;
      const count = picture.keys.reduce<number>(
        (total, key) => total + +keys.has(key),
        Math.min(linkCount, picture.linkCount),
      );
      if (count < least || (count === least && !(best && sizeOf(picture) <= sizeOf(best)))) continue;
      best = picture;
      least = count;
    }
    return best;
  }

  /** Moves nodes in all pictures of the present data, by their keys. */
  shift(shifts: ReadonlyMap<unknown, Point>): void {
    for (const { keys, x, y, family, carried } of this.#all) {
      if (family !== this.family) continue;
      keys.forEach((key, i) => {
        const shift = shifts.get(key);
        if (!shift) return;
        x[i] += shift.x;
        y[i] += shift.y;
        if (Math.abs(shift.x) + Math.abs(shift.y) > SMALL_SHIFT) carried.add(key);
      });
    }
  }
}
