import { centroid, membersOf } from '../graph/group-node.js';
import type { Graph } from '../graph/graph.js';
import type { LiveNode, Point } from '../graph/types.js';

/** An app may snap a new node to a grid. In CSS pixels. */
const SNAP_REACH = 16;

/** A press or a key in the element. What it acts on is the anchor, which the layout and the view keep in place. */
export class Action {
  /** Nodes of the data, so that they outlast the node of a collapsed group. */
  #nodes: readonly LiveNode[] = [];
  /** A click on the background, where an editor will put a node. */
  #spot?: Point & { reach: number };
  #shown?: { graph: Graph; nodes: LiveNode[] };
  /** Where the view last saw the anchor. */
  last?: Point;

  /** With `earlier`, its anchor is kept until this action has one of its own, as between the clicks of a double click. */
  constructor(earlier?: Action) {
    if (!earlier) return;
    this.#nodes = earlier.#nodes;
    this.last = earlier.last;
  }

  actOn(nodes: readonly LiveNode[], graph: Graph): void {
    this.#nodes = nodes.flatMap((node) => membersOf(node) ?? node);
    this.#spot = this.#shown = undefined;
    this.last = this.pointIn(graph);
  }

  actAt(point: Point, zoom: number): void {
    this.letGo();
    this.#spot = { ...point, reach: SNAP_REACH / zoom };
  }

  /** Leaves the action without an anchor. */
  letGo(): void {
    this.#nodes = [];
    this.#spot = this.#shown = this.last = undefined;
  }

  /** The anchor in a graph that has just changed. A node that has appeared at the click becomes the anchor. */
  anchorIn(graph: Graph): readonly LiveNode[] | undefined {
    const spot = this.#spot;
    const node = spot && graph.nodes.findLast(({ x, y }) => Math.abs(x - spot.x) + Math.abs(y - spot.y) < spot.reach);
    if (node) this.actOn([node], graph);
    return this.#nodes.length ? this.#nodesIn(graph) : undefined;
  }

  /** The nodes of `graph` that stand for the anchor. */
  #nodesIn(graph: Graph): readonly LiveNode[] {
    if (!this.#nodes.length) return this.#nodes;
    if (this.#shown?.graph !== graph) {
      const own = new Set(this.#nodes);
      const standsFor = (node: LiveNode): boolean => own.has(node) || !!membersOf(node)?.some(standsFor);
      this.#shown = { graph, nodes: graph.nodes.filter(standsFor) };
    }
    return this.#shown.nodes;
  }

  pointIn(graph: Graph): Point | undefined {
    const point = centroid(this.#nodesIn(graph));
    return Number.isNaN(point.x) ? undefined : point;
  }
}
