// Narrows a pick to the nodes and links that could lie under a point.

import type { Quadtree, QuadtreeLeaf } from 'd3-quadtree';
import { resized } from '../graph/resized.js';
import type { Point } from '../graph/types.js';
import { OnDemand } from '../on-demand.js';
import { LinkPath } from '../route/link-path.js';
import { LOOP_REACH } from '../style/fan-out.js';
import type { Scene } from '../style/scene.js';

/** A user's painter may draw anywhere, so this many of the nearest items are tested. */
const MAX_PAINTED_CANDIDATES = 250;
/** A large quadtree is slow to build, so each pick adds this many nodes while nothing moves. The rest are scanned. */
const TREE_GROWTH = 150;
/** Fewer nodes are scanned in no time. */
const MIN_TREE_NODES = 2000;
const FLOAT_ERROR = 2 ** -22;

const QUADTREE = new OnDemand('picking', () => import('./quadtree.js'));
/** Picking works without it, only slower, so one try is enough. */
let quadtreeLoad: Promise<unknown> | undefined;

/** Collects the nearest `capacity` items within `limit`, and lowers the limit once it is full. */
class Nearest {
  #found: { index: number; gap: number }[] = [];

  constructor(
    public limit: number,
    private readonly capacity: number,
  ) {}

  offer(index: number, gap: number): void {
    if (gap <= this.limit && this.#found.push({ index, gap }) >= 2 * this.capacity) this.#prune();
  }

  /** In drawing order. */
  get indices(): number[] {
    if (this.#found.length > this.capacity) this.#prune();
    return this.#found.map(({ index }) => index).sort((a, b) => a - b);
  }

  #prune(): void {
    // Of those that lie equally near, the ones drawn on top stay.
    this.#found.sort((a, b) => a.gap - b.gap || b.index - a.index).length = this.capacity;
    this.limit = this.#found.at(-1)!.gap;
  }
}

/** Each list is in drawing order. */
export class Candidates {
  #tree?: Quadtree<number>;
  /** The nodes before this index are in the tree. */
  #indexed = 0;
  #largestRadius = 0;
  #moves = -1;
  /** For each link, x and half the width, then y and half the height. Read in order, they are quicker than a tree. */
  #boxes: Float32Array;
  #boxesAt = -1;
  #widestLink = 0;

  /** Reuses the buffers of `previous`. */
  constructor(
    private readonly scene: Scene,
    previous?: Candidates,
  ) {
    this.#boxes = previous ? previous.#boxes : new Float32Array(0);
  }

  nodes({ x: pointX, y: pointY }: Point, slack: number): number[] {
    const { x, y, nodeCount } = this.scene.graph;
    const { radius, visible, custom, paintArea } = this.scene.nodes;
    const isPainted = paintArea ?? this.scene.conventions.hitPainter(custom);
    const nearest = isPainted ? new Nearest(Infinity, MAX_PAINTED_CANDIDATES) : new Nearest(slack, Infinity);
    const consider = (i: number): void => {
      const dx = x[i] - pointX;
      const dy = y[i] - pointY;
      const reach = radius[i] + nearest.limit;
      if (dx * dx + dy * dy > reach * reach || !visible[i]) return;
      nearest.offer(i, Math.max(0, Math.sqrt(dx * dx + dy * dy) - radius[i]));
    };
    // The search radius for painted nodes is not known in advance, so the quadtree would not help.
    if (!isPainted) this.#growTree();
    // Nodes often lie in the order of their places. Taken in strides, near ones come early and lower the limit.
    const stride = isPainted ? 31 : 1;
    for (let first = 0; first < stride; first++) {
      for (let i = this.#indexed + first; i < nodeCount; i += stride) consider(i);
    }
    const reach = this.#largestRadius + slack;
    this.#tree?.visit((quad, x0, y0, x1, y1) => {
      for (let leaf = quad.length ? undefined : (quad as QuadtreeLeaf<number>); leaf; leaf = leaf.next)
        consider(leaf.data);
      return x0 > pointX + reach || x1 < pointX - reach || y0 > pointY + reach || y1 < pointY - reach;
    });
    return nearest.indices;
  }

  /** `reachOf` gives the distance within which a link is hit, which must grow with its width. */
  links({ x, y }: Point, reachOf: (link: number) => number): number[] {
    const { graph, links } = this.scene;
    const isPainted = links.paintArea ?? this.scene.conventions.hitPainter(links.custom);
    const nearest = isPainted ? new Nearest(Infinity, MAX_PAINTED_CANDIDATES) : new Nearest(0, Infinity);
    const path = new LinkPath(this.scene);
    if (this.#boxesAt !== graph.moves) this.#measureLinks();
    const boxes = this.#boxes;
    const widestReach = boxes.length ? reachOf(this.#widestLink) : 0;
    let margin = widestReach + nearest.limit;
    for (let at = 0; at < boxes.length; at += 4) {
      if (Math.abs(boxes[at] - x) - boxes[at + 1] > margin || Math.abs(boxes[at + 2] - y) - boxes[at + 3] > margin) {
        continue;
      }
      const i = at / 4;
      if (links.visible[i]) nearest.offer(i, Math.max(0, path.at(i).distanceTo(x, y) - reachOf(i)));
      margin = widestReach + nearest.limit;
    }
    return nearest.indices;
  }

  #measureLinks(): void {
    const { x, y, source, target, moves } = this.scene.graph;
    const { curvature, routes, width } = this.scene.links;
    const path = new LinkPath(this.scene);
    const boxes = (this.#boxes = resized(this.#boxes, 4 * source.length));
    this.#boxesAt = moves;
    for (let i = 0; i < source.length; i++) {
      const box = routes && path.at(i).route?.box;
      const centerX = (box ? box.x0 + box.x1 : x[source[i]] + x[target[i]]) / 2;
      const centerY = (box ? box.y0 + box.y1 : y[source[i]] + y[target[i]]) / 2;
      const halfWidth = Math.abs((box ? box.x0 : x[source[i]]) - centerX);
      const halfHeight = Math.abs((box ? box.y0 : y[source[i]]) - centerY);
      const size = halfWidth + halfHeight;
      const bulge = curvature ? Math.abs(curvature[i]) * (size || LOOP_REACH) : 0;
      const extra = bulge + FLOAT_ERROR * (Math.abs(centerX) + Math.abs(centerY) + size);
      boxes[4 * i] = centerX;
      boxes[4 * i + 1] = halfWidth + extra;
      boxes[4 * i + 2] = centerY;
      boxes[4 * i + 3] = halfHeight + extra;
      if (width[i] > width[this.#widestLink]) this.#widestLink = i;
    }
  }

  #growTree(): void {
    const { x, y, nodeCount, moves } = this.scene.graph;
    if (moves !== this.#moves) {
      this.#moves = moves;
      this.#indexed = 0;
      this.#tree = undefined;
      return;
    }
    if (nodeCount < MIN_TREE_NODES) return;
    quadtreeLoad ??= QUADTREE.load().catch(() => {});
    const quadtree = QUADTREE.module?.quadtree;
    if (!quadtree) return;
    const tree = (this.#tree ??= quadtree<number>(
      [],
      (i) => x[i],
      (i) => y[i],
    ));
    for (const end = Math.min(nodeCount, this.#indexed + TREE_GROWTH); this.#indexed < end; this.#indexed++) {
      tree.add(this.#indexed);
      this.#largestRadius = Math.max(this.#largestRadius, this.scene.nodes.radius[this.#indexed]);
    }
  }
}
