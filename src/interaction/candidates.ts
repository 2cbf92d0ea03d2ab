// Narrows a pick to the nodes and links that could lie under a point.

import { quadtree, type Quadtree, type QuadtreeLeaf } from 'd3-quadtree';
import type { Point } from '../graph/types.js';
import { LinkPath } from '../render/link-path.js';
import type { Scene } from '../render/scene.js';

/** A user's painter may draw anywhere, so this many of the nearest items are asked. */
const MAX_PAINTED_CANDIDATES = 500;
/** A scan costs a small part of building a tree, so the tree waits until the nodes have kept still for some picks. */
const PICKS_BEFORE_TREE = 8;

function nearest(visible: Uint8Array, distanceOf: (index: number) => number): number[] {
  const distances = new Float64Array(visible.length).map((_, i) => (visible[i] ? distanceOf(i) : Infinity));
  const limit = distances.toSorted()[MAX_PAINTED_CANDIDATES] ?? Infinity;
  const found: number[] = [];
  distances.forEach((distance, i) => visible[i] && distance <= limit && found.push(i));
  return found;
}

/** Each list is in drawing order. */
export class Candidates {
  readonly #largestRadius: number;
  #tree?: Quadtree<number>;
  #moves = -1;
  #picks = 0;

  constructor(readonly scene: Scene) {
    this.#largestRadius = scene.nodes.radius.reduce((largest, radius) => Math.max(largest, radius), 0);
  }

  nodes(point: Point, slack: number): number[] {
    const { x, y, nodeCount } = this.scene.graph;
    const { radius, visible, custom, paintArea } = this.scene.nodes;
    const distance2 = (i: number): number => (x[i] - point.x) ** 2 + (y[i] - point.y) ** 2;
    if (custom || paintArea) return nearest(visible, (i) => Math.max(0, Math.sqrt(distance2(i)) - radius[i]));

    const found: number[] = [];
    const consider = (i: number): void => {
      if (distance2(i) <= (radius[i] + slack) ** 2 && visible[i]) found.push(i);
    };
    const tree = this.#treeWhenStill();
    if (!tree) for (let i = 0; i < nodeCount; i++) consider(i);
    const reach = this.#largestRadius + slack;
    tree?.visit((quad, x0, y0, x1, y1) => {
      for (let leaf = quad.length ? undefined : (quad as QuadtreeLeaf<number>); leaf; leaf = leaf.next)
        consider(leaf.data);
      return x0 > point.x + reach || x1 < point.x - reach || y0 > point.y + reach || y1 < point.y - reach;
    });
    return found.sort((a, b) => a - b);
  }

  /** `reachOf` gives the distance within which a link is hit. */
  links({ x, y }: Point, reachOf: (link: number) => number): number[] {
    const { visible, custom, paintArea } = this.scene.links;
    const path = new LinkPath(this.scene);
    if (custom || paintArea) return nearest(visible, (i) => path.at(i).distanceTo(x, y));
    const box = { x0: x, y0: y, x1: x, y1: y };
    const found: number[] = [];
    for (let i = 0; i < visible.length; i++) {
      if (visible[i] && path.at(i).mayTouch(box, reachOf(i)) && path.distanceTo(x, y) <= reachOf(i)) found.push(i);
    }
    return found;
  }

  #treeWhenStill(): Quadtree<number> | undefined {
    const { x, y, nodes, moves } = this.scene.graph;
    if (moves !== this.#moves) [this.#moves, this.#picks, this.#tree] = [moves, 0, undefined];
    if (++this.#picks <= PICKS_BEFORE_TREE) return undefined;
    return (this.#tree ??= quadtree(
      nodes.map((_, i) => i),
      (i) => x[i],
      (i) => y[i],
    ));
  }
}
