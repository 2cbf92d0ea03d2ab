import type { Graph } from '../graph/graph.js';
import { centroid, isPlaced, membersOf } from '../graph/group-node.js';
import type { LiveObjects } from '../graph/live-objects.js';
import type { LiveNode, Point } from '../graph/types.js';
import type { Positions } from './bodies.js';
import type { Change, Occasion } from './change.js';
import { keyOf, keysOf, Pictures, type Picture } from './pictures.js';
import { spreadFrom } from './placement.js';

/** This many absent nodes are remembered, or as many as the graph has had if that is more. */
const MAX_PLACES = 20_000;
/** From this many nodes on, a patch that only adds keeps no picture, which would take several times as long as the patch. */
const MAX_APPENDED = 10_000;

/** Where an absent node was. */
interface Place extends Point {
  /** The position that its record gave. If it returns with another, that one counts. */
  given: string;
  /** The key of a node that it was linked to. It tells a node that returns from a stranger with the same id. */
  neighbor?: unknown;
  /** The nearest node that stayed, or the group's node that took its place, and where that was. */
  anchor?: Point & { key: unknown };
  /** It comes from a saved layout, and so fits the nodes around it. */
  restored?: boolean;
}

export interface Return {
  /** The change without what has come back to a place that fits. */
  change: Change;
  returned: boolean;
  /** Where the nodes belong in an earlier picture. NaN for those that it lacks. */
  targets?: Positions;
  /** That picture is of just this graph, and leaves the forces nothing to do. */
  isFinal?: boolean;
}

/**
 * Makes the picture what it was when nodes and links return. It keeps the finished picture of each graph, so the path
 * back does not matter. What moves the nodes after a graph has come to rest, such as a drag, goes into all of them.
 */
export class PositionMemory {
  /** By key, the oldest first. */
  readonly #places = new Map<unknown, Place>();
  readonly #pictures = new Pictures();
  /** Where the present graph first came to rest. */
  #rest?: Positions;
  #capacity = MAX_PLACES;
  #families = 0;

  constructor(private readonly live: Pick<LiveObjects, 'givenPlace'>) {}

  /** Remembers only that `absent` nodes belong where they are, and with `keepsPictures` the finished pictures. */
  reset(graph: Graph, absent?: readonly LiveNode[], keepsPictures = false): void {
    this.#places.clear();
    this.#rest = undefined;
    if (!keepsPictures) this.#pictures.clear();
    if (absent) this.noteRest(graph);
    for (const node of absent ?? []) {
      if (isPlaced(node)) this.#places.set(keyOf(node, graph), { ...this.#placeOf(node), restored: true });
    }
  }

  noteRest({ x, y }: Positions): void {
    this.#rest ??= { x: x.slice(), y: y.slice() };
  }

  /** See `LayoutEngine.regroup`. */
  regroup(grouping: string, graph: Graph): boolean {
    if (grouping === this.#pictures.grouping) return false;
    this.#endRest(graph, true);
    this.#pictures.grouping = grouping;
    return !!this.#pictures.find(graph);
  }

  /** Notes what has left, unless its positions were only `provisional`, and finds the places of what returns. */
  update(change: Change, provisional: boolean, { replaced, sameLinks }: Occasion): Return {
    const { before, after, kept } = change;
    const rest = this.#rest;
    this.#endRest(before, !after.base || before.nodeCount < MAX_APPENDED);
    if (replaced) this.#pictures.family = ++this.#families;
    this.#capacity = Math.max(this.#capacity, kept && before.nodeCount);
    if (!provisional && change.lostNodes.length <= this.#capacity) this.#noteLosses(change);
    const result =
      change.turnover || !rest
        ? this.#recall(change, !!sameLinks && change.newLinks.length > 0)
        : { change, returned: false };
    if (rest && !change.turnover) {
      this.#rest = { x: Float64Array.from(after.nodes, ({ x }) => x), y: Float64Array.from(after.nodes, ({ y }) => y) };
    }
    if (!kept && after.nodeCount) this.#capacity = MAX_PLACES;
    for (const key of this.#places.keys()) {
      if (this.#places.size <= this.#capacity) break;
      this.#places.delete(key);
    }
    return result;
  }

  #endRest(graph: Graph, keepsPicture: boolean): void {
    if (this.#rest && graph.nodeCount) {
      this.#passOnMoves(graph, this.#rest);
      if (keepsPicture) this.#pictures.add(graph);
    }
    this.#rest = undefined;
  }

  #placeOf(node: LiveNode): Place {
    const given = this.live.givenPlace(node);
    return { x: node.x, y: node.y, given: given ? `${given.x} ${given.y}` : '' };
  }

  #passOnMoves(graph: Graph, rest: Positions): void {
    const shifts = new Map<unknown, Point>();
    for (let i = 0; i < graph.nodeCount; i++) {
      const x = graph.x[i] - rest.x[i];
      const y = graph.y[i] - rest.y[i];
      if (x || y) shifts.set(keysOf(graph)[i], { x, y });
    }
    if (!shifts.size) return;
    // An anchor that is absent itself has left later.
    for (const [key, { anchor }] of [...this.#places].reverse()) {
      const shift = anchor && shifts.get(anchor.key);
      if (shift) shifts.set(key, shift);
    }
    this.#pictures.shift(shifts);
  }

  #noteLosses({ before, after, lostNodes, newNodes }: Change): void {
    if (!lostNodes.length) return;
    const { nodes, adjacency } = before;
    const anchorAt = (node: LiveNode): Place['anchor'] => ({ x: node.x, y: node.y, key: keyOf(node, before) });
    const groupOf = new Map<LiveNode, LiveNode>();
    for (const i of newNodes) for (const member of membersOf(after.nodes[i]) ?? []) groupOf.set(member, after.nodes[i]);
    const places = new Map<number, Place>();
    for (const i of lostNodes) {
      if (!isPlaced(nodes[i])) continue;
      const first = before.degree(i) ? nodes[adjacency.neighbor[adjacency.start[i]]] : undefined;
      const heir = groupOf.get(nodes[i]) ?? membersOf(nodes[i])?.find((member) => after.hasNode(member));
      const place = {
        ...this.#placeOf(nodes[i]),
        neighbor: first && keyOf(first, before),
        anchor: heir && anchorAt(heir),
      };
      places.set(i, place);
    }
    spreadFrom(before, lostNodes, (i, [nearest]) => {
      const place = places.get(i);
      if (place)
        place.anchor ??= after.hasNode(nodes[nearest]) ? anchorAt(nodes[nearest]) : places.get(nearest)?.anchor;
    });
    for (const [i, place] of places) this.#places.set(keyOf(nodes[i], before), place);
  }

  #recall(change: Change, linksReturn: boolean): Return {
    const { after, newNodes } = change;
    const exact = this.#pictures.find(after);
    const { places, written } = this.#takePlaces(change, !!exact);
    if (!exact && !places.size && !linksReturn) return { change, returned: false };
    const keys = keysOf(after);
    const isNew = new Set(newNodes);
    if (places.size) this.#putBack(after, places);
    const picture = exact ?? this.#nearestPicture(change, (i) => !isNew.has(i) || places.has(i));
    if (!picture && !places.size) return { change, returned: false };
    if (exact) this.#pictures.family = exact.family;
    const targets = picture && this.#targetsIn(picture, after, written);
    const fits = (i: number): boolean =>
      targets
        ? !Number.isNaN(targets.x[i]) && !(isNew.has(i) && picture.carried.has(keys[i]))
        : !isNew.has(i) || !!places.get(i)?.restored;
    const loose = new Set([...keys.keys()].filter((i) => !fits(i) && !written.has(after.nodes[i])));
    const { source, target } = after;
    const isLoose = (link: number): boolean => loose.has(source[link]) || loose.has(target[link]);
    const newLinks = change.newLinks.filter(isLoose);
    return {
      change: { ...change, newNodes: [...loose], newLinks, lostNodes: [], lostLinks: [] },
      returned: true,
      targets,
      isFinal: !!exact && !loose.size && !exact.carried.size,
    };
  }

  /** Puts the nodes that return where they were, as seen from their anchors. */
  #putBack(graph: Graph, places: Map<number, Place>): void {
    const indices = new Map(keysOf(graph).map((key, i) => [key, i]));
    for (const [i, { x, y, anchor }] of places) {
      const node = graph.nodes[i];
      // A transform may have moved it already, as when its group expands.
      if (isPlaced(node) && node.x !== x && node.x !== this.live.givenPlace(node)?.x) continue;
      const now = anchor && graph.nodes[indices.get(anchor.key)!];
      const follows = now && !places.has(now.index) && isPlaced(now);
      node.x = follows ? x + (now.x - anchor.x) : x;
      node.y = follows ? y + (now.y - anchor.y) : y;
    }
  }

  /** An earlier picture that has more of the new graph than the present one has. */
  #nearestPicture({ after, kept, newLinks }: Change, isKnown: (node: number) => boolean): Picture | undefined {
    const known = new Set(keysOf(after).filter((_, i) => isKnown(i)));
    // A group's node is as good as known where its members are.
    for (const node of after.nodes) for (const member of membersOf(node) ?? []) known.add(keyOf(member, after));
    const linkCount = after.links.length;
    return this.#pictures.nearest(known, linkCount, kept && kept + linkCount - newLinks.length);
  }

  /**
   * The places of the nodes that return, by index. There are none if the ids are mostly those of another graph.
   * `written` are the nodes to which the data has just given a position.
   */
  #takePlaces(
    { before, after, newNodes }: Change,
    isKnown: boolean,
  ): { places: Map<number, Place>; written: Set<LiveNode> } {
    const places = new Map<number, Place>();
    const written = new Set<LiveNode>();
    let trust = 0;
    let keys: Set<unknown> | undefined;
    for (const i of this.#places.size ? newNodes : []) {
      const node = after.nodes[i];
      const key = keyOf(node, after);
      const place = this.#places.get(key);
      if (!place) continue;
      this.#places.delete(key);
      if (isPlaced(node) && this.#placeOf(node).given !== place.given) written.add(node);
      else places.set(i, place);
      if (isPlaced(node) || place.neighbor === undefined) continue;
      const { start, neighbor } = after.adjacency;
      const isOld = (other: number): boolean => keyOf(after.nodes[other], after) === place.neighbor;
      if (neighbor.subarray(start[i], start[i + 1]).some(isOld)) trust++;
      else if ((keys ??= new Set(keysOf(after))).has(place.neighbor)) trust--;
    }
    if (trust < 0 && !isKnown) for (const i of places.keys()) if (!isPlaced(after.nodes[i])) places.delete(i);
    if (isKnown || places.size) {
      before.nodes.forEach(
        (node, i) => isPlaced(node) && (node.x !== before.x[i] || node.y !== before.y[i]) && written.add(node),
      );
    }
    return { places, written };
  }

  /** Also puts the nodes that have no position at their targets. */
  #targetsIn({ keys, x, y }: Picture, graph: Graph, written: Set<LiveNode>): Positions {
    const indices = new Map(keys.map((key, i) => [key, i]));
    const pointOf = (node: LiveNode): Point => {
      const i = indices.get(keyOf(node, graph));
      return i === undefined ? centroid(membersOf(node)?.map(pointOf) ?? []) : { x: x[i], y: y[i] };
    };
    const targets = { x: new Float64Array(graph.nodeCount).fill(NaN), y: new Float64Array(graph.nodeCount).fill(NaN) };
    graph.nodes.forEach((node, i) => {
      if (written.has(node)) return;
      const point = pointOf(node);
      [targets.x[i], targets.y[i]] = [point.x, point.y];
      if (!isPlaced(node)) Object.assign(node, point);
    });
    return targets;
  }
}
