import type { Graph } from '../graph/graph.js';
import { isPlaced } from '../graph/group-node.js';
import type { LiveNode, Point } from '../graph/types.js';
import type { Positions } from './bodies.js';
import type { Change } from './change.js';
import { spreadFrom } from './placement.js';

/** This many absent nodes are remembered, or as many as the graph has had if that is more. */
const MAX_PLACES = 20_000;
/** The limit on remembered links, and on the shifts of all departures together. */
const MAX_ENTRIES = 500_000;

/** One change that took nodes or links away, and how the other nodes then closed up. */
interface Departure {
  /** The number of nodes and links that left. */
  count: number;
  keys: unknown[];
  /** For each key, x and y. */
  shifts: number[];
}

/** Where an absent node was. */
interface Place extends Point {
  departure?: Departure;
  /** What the node would have been shifted by since, had it stayed. */
  dx: number;
  dy: number;
  /** The key of a node that it was linked to. It tells a node that returns from a stranger with the same id. */
  neighbor?: unknown;
  /** The nearest node that stayed, and where that was. */
  anchor?: Point & { key: unknown; epoch: number };
}

export interface Return {
  /** The change without what has come back. */
  change: Change;
  /** The number of nodes and links that have come back. */
  count: number;
  /** Where the nodes belong now. NaN for new ones. Undefined when they are there already. */
  targets?: Positions;
}

const tokens = new WeakMap<LiveNode, symbol>();

/** Keys are primitives, so that the memory keeps no record alive. */
function keyOf(node: LiveNode, { idField }: Graph): unknown {
  const id = node[idField];
  if (id != null && typeof id !== 'object') return id;
  if (!tokens.has(node)) tokens.set(node, Symbol());
  return tokens.get(node);
}

const membersOf = (node: LiveNode): LiveNode[] | undefined => (node.collapsedGroup != null ? node.members : undefined);

/** Remembers nodes and links that leave the graph, so that the picture is as it was when they return. */
export class PositionMemory {
  /** The number of rearrangements so far. */
  #epoch = 0;
  /** By key, the oldest first. */
  readonly #places = new Map<unknown, Place>();
  /** Links that left from between two nodes that stayed, by the keys of their ends. */
  readonly #links = new Map<unknown, Map<unknown, Departure>>();
  #linkCount = 0;
  #departures: Departure[] = [];
  #latest?: Departure;
  #recording?: { departure: Departure; from: Positions };
  #capacity = MAX_PLACES;

  /** Remembers only that `absent` nodes belong where they are. */
  reset(graph: Graph, absent: readonly LiveNode[] = []): void {
    this.#places.clear();
    this.#links.clear();
    [this.#departures, this.#recording] = [[], undefined];
    for (const node of absent) {
      if (isPlaced(node)) this.#places.set(keyOf(node, graph), { x: node.x, y: node.y, dx: 0, dy: 0 });
    }
  }

  /** Call when nodes move for another reason than a departure or a return. */
  noteRearrangement(): void {
    this.#epoch++;
  }

  /** Notes what has left, and gives the nodes that return their old positions. */
  update(change: Change): Return {
    const { before, kept } = change;
    const replaced = !kept && !!change.after.nodeCount;
    this.#capacity = Math.max(this.#capacity, kept && before.nodeCount);
    this.#passOnGroupShifts(change);
    this.#latest = { count: 0, keys: [], shifts: [] };
    if (change.lostNodes.length <= this.#capacity) this.#noteLosses(change, this.#latest);
    const result = this.#recall(change);
    if (replaced) this.#capacity = MAX_PLACES;
    for (const key of this.#places.keys()) {
      if (this.#places.size <= this.#capacity) break;
      this.#places.delete(key);
    }
    return result;
  }

  /** Counts all movement away from `from` as the effect of the latest departure, until `endRecording`. */
  record({ x, y }: Positions): void {
    this.#recording = { departure: this.#latest!, from: { x: x.slice(), y: y.slice() } };
  }

  endRecording(graph: Graph): void {
    if (!this.#recording) return;
    const { departure, from } = this.#recording;
    this.#recording = undefined;
    graph.nodes.forEach((node, i) => {
      const [dx, dy] = [graph.x[i] - from.x[i], graph.y[i] - from.y[i]];
      if (!(dx || dy)) return;
      departure.keys.push(keyOf(node, graph));
      departure.shifts.push(dx, dy);
    });
    const departures = this.#departures;
    let entries = departures.reduce((total, { keys }) => total + keys.length, 0);
    while (entries > MAX_ENTRIES) {
      const { keys, shifts } = departures.shift()!;
      entries -= keys.length;
      keys.length = shifts.length = 0;
    }
    if (departure.keys.length) departures.push(departure);
  }

  /** The members of a group that expands have moved with its node. */
  #passOnGroupShifts({ before, lostNodes }: Change): void {
    for (const i of lostNodes) {
      const members = membersOf(before.nodes[i]);
      for (const { keys, shifts } of members ? this.#departures : []) {
        const at = keys.indexOf(keyOf(before.nodes[i], before));
        if (at < 0) continue;
        keys[at] = undefined;
        for (const member of members!) {
          keys.push(keyOf(member, before));
          shifts.push(shifts[2 * at], shifts[2 * at + 1]);
        }
      }
    }
  }

  #noteLosses({ before, after, lostNodes, lostLinks }: Change, departure: Departure): void {
    const { nodes, links } = before;
    const places = new Map<number, Place>();
    for (const i of lostNodes) {
      if (!isPlaced(nodes[i]) || membersOf(nodes[i])) continue;
      const { start, neighbor } = before.adjacency;
      const linked = start[i] < start[i + 1] ? keyOf(nodes[neighbor[start[i]]], before) : undefined;
      places.set(i, { x: nodes[i].x, y: nodes[i].y, dx: 0, dy: 0, departure, neighbor: linked });
    }
    spreadFrom(before, lostNodes, (i, [nearest]) => {
      const [place, node] = [places.get(i), nodes[nearest]];
      if (!place) return;
      const own = after.hasNode(node) && { x: node.x, y: node.y, key: keyOf(node, before), epoch: this.#epoch };
      place.anchor = own || places.get(nearest)?.anchor;
    });
    for (const [i, place] of places) this.#places.set(keyOf(nodes[i], before), place);
    departure.count = places.size;

    if (this.#linkCount > MAX_ENTRIES) this.#links.clear();
    if (!this.#links.size) this.#linkCount = 0;
    for (const i of lostLinks) {
      const { source, target } = links[i];
      if (!after.hasNode(source) || !after.hasNode(target)) continue;
      const byTarget = this.#links.get(keyOf(source, before)) ?? new Map<unknown, Departure>();
      if (byTarget.has(keyOf(target, before))) continue;
      this.#links.set(keyOf(source, before), byTarget.set(keyOf(target, before), departure));
      departure.count++;
      this.#linkCount++;
    }
  }

  #recall(change: Change): Return {
    const { after } = change;
    if (!this.#places.size && !this.#links.size) return { change, count: 0 };
    const places = this.#takePlaces(change);
    const returned = new Map<Departure | undefined, number>();
    const countFor = (departure?: Departure): unknown => returned.set(departure, (returned.get(departure) ?? 0) + 1);
    for (const [i, { x, y, departure }] of places) {
      if (!isPlaced(after.nodes[i])) Object.assign(after.nodes[i], { x, y });
      countFor(departure);
    }
    let count = places.size;
    const newLinks = change.newLinks.filter((i) => {
      const [source, target] = [after.source[i], after.target[i]];
      const byTarget = this.#links.get(keyOf(after.nodes[source], after));
      const departure = byTarget?.get(keyOf(after.nodes[target], after));
      if (!departure) return !places.has(source) && !places.has(target);
      byTarget!.delete(keyOf(after.nodes[target], after));
      countFor(departure);
      count++;
    });
    if (!count) return { change, count };
    const newNodes = change.newNodes.filter((i) => !places.has(i));
    return { change: { ...change, newNodes, newLinks }, count, targets: this.#undo(change, places, returned) };
  }

  /** The places of the nodes that return, by index. There are none if the ids are mostly those of another graph. */
  #takePlaces({ after, newNodes }: Change): Map<number, Place> {
    const places = new Map<number, Place>();
    let [trust, keys] = [0, undefined as Set<unknown> | undefined];
    for (const i of newNodes) {
      const key = keyOf(after.nodes[i], after);
      const place = this.#places.get(key);
      if (!place) continue;
      this.#places.delete(key);
      places.set(i, place);
      if (isPlaced(after.nodes[i]) || place.neighbor === undefined) continue;
      const { start, neighbor } = after.adjacency;
      const isOld = (other: number): boolean => keyOf(after.nodes[other], after) === place.neighbor;
      if (neighbor.subarray(start[i], start[i + 1]).some(isOld)) trust++;
      else if ((keys ??= new Set(after.nodes.map((node) => keyOf(node, after)))).has(place.neighbor)) trust--;
    }
    if (trust < 0) for (const i of places.keys()) if (!isPlaced(after.nodes[i])) places.delete(i);
    return places;
  }

  /** Takes back each departure's shifts, by the share of it that has returned. */
  #undo(
    change: Change,
    places: Map<number, Place>,
    returned: Map<Departure | undefined, number>,
  ): Positions | undefined {
    const { nodes } = change.after;
    const [x, y] = (['x', 'y'] as const).map((axis) => Float64Array.from(nodes, (node) => node[axis]));
    const indices = new Map(nodes.map((node, i) => [keyOf(node, change.after), i]));
    for (const [departure, count] of returned) {
      departure?.keys.forEach((key, at) => {
        const [i, absent] = [indices.get(key), this.#places.get(key)];
        const [dx, dy] = [0, 1].map((axis) => (departure.shifts[2 * at + axis] * count) / departure.count);
        if (i !== undefined) [x[i], y[i]] = [x[i] - dx, y[i] - dy];
        else if (absent) [absent.dx, absent.dy] = [absent.dx - dx, absent.dy - dy];
      });
    }
    for (const [i, place] of places) {
      const { anchor } = place;
      // Where the graph was rearranged meanwhile, a node follows its anchor, unless a transform has moved it already.
      const at = anchor && anchor.epoch < this.#epoch && nodes[i].x === place.x ? indices.get(anchor.key) : undefined;
      if (at === undefined || Number.isNaN(x[at])) [x[i], y[i]] = [x[i] + place.dx, y[i] + place.dy];
      else [x[i], y[i]] = [place.x + x[at] - anchor!.x, place.y + y[at] - anchor!.y];
    }
    return nodes.some((node, i) => Math.abs(node.x - x[i]) + Math.abs(node.y - y[i]) > 0) ? { x, y } : undefined;
  }
}
