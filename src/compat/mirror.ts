import type { Styler } from '../core/contract.js';
import type { GraphView } from '../view/graph-view.js';
import { Graph } from '../graph/graph.js';
import type { NodeIndex } from '../graph/node-index.js';
import type { LiveLink, LiveNode } from '../graph/types.js';

/** A frame compares at most this many nodes, and as many links, unless the program has called a method. */
const CHECKS_PER_FRAME = 10_000;

export const isPlaced = (node: LiveNode): boolean => Number.isFinite(+node.x + +node.y);

/**
 * Shows the caller's own nodes and links, with no join by id. `force-graph` draws straight from the caller's arrays, so
 * this also notices what is changed in them without a call of `graphData`.
 */
export class Mirror {
  #nodes: LiveNode[] = [];
  #links: LiveLink[] = [];
  #sources: unknown[] = [];
  #targets: unknown[] = [];
  /** Ends of links that are not among the nodes, such as a point that follows the pointer. They are not drawn. */
  #looseEnds = new Set<LiveNode>();
  #cursor = 0;

  readonly styler: Styler = {
    nodes: ({ visible }, { graph }) => {
      for (const end of this.#looseEnds) if (graph.hasNode(end)) visible[end.index] = 0;
    },
  };

  constructor(private readonly graphView: GraphView) {}

  get linkCount(): number {
    return this.#links.length;
  }

  /** The nodes must have their `index`. Returns how many links are drawn, or NaN if any has a loose end. */
  show(nodes: LiveNode[], links: LiveLink[], byId: NodeIndex<LiveNode>): number {
    const { data } = this.graphView.pipeline;
    const isNode = (end: LiveNode): boolean => nodes[end.index] === end;
    const canDraw = (end: LiveNode): boolean => typeof end === 'object' && !!end && (isNode(end) || isPlaced(end));
    const drawn = links.filter((link) => canDraw(link.source) && canDraw(link.target));
    const looseEnds = (this.#looseEnds = new Set());
    for (const { source, target } of drawn) {
      if (!isNode(source)) looseEnds.add(source);
      if (!isNode(target)) looseEnds.add(target);
    }
    [this.#nodes, this.#links] = [[...nodes], [...links]];
    this.#sources = links.map((link) => link.source);
    this.#targets = links.map((link) => link.target);

    const keys = { ...data.store.keys, nodeId: byId.idField };
    // The same objects may now have other ends, so the old graph must not be taken for the same one.
    data.graph = new Graph();
    data.apply(data.store.replacement([...nodes, ...looseEnds], drawn, { keys, byId }));
    return looseEnds.size ? NaN : drawn.length;
  }

  /** What has changed since `show`. Unless the check is `complete`, a large graph is compared over several frames. */
  findChange(nodes: LiveNode[], links: LiveLink[], complete: boolean): 'nodes' | 'links' | undefined {
    if (nodes.length !== this.#nodes.length) return 'nodes';
    const { graph } = this.graphView.pipeline.data;
    const count = Math.max(nodes.length, links.length);
    const from = complete || this.#cursor >= count ? 0 : this.#cursor;
    const to = (this.#cursor = complete ? count : from + CHECKS_PER_FRAME);
    for (let i = from; i < to && i < nodes.length; i++) if (nodes[i] !== this.#nodes[i]) return 'nodes';
    if (links.length !== this.#links.length) return 'links';
    for (let i = from; i < to && i < links.length; i++) {
      const link = links[i];
      if (link !== this.#links[i] || link.source !== this.#sources[i] || link.target !== this.#targets[i])
        return 'links';
      // A link force that is given only some of the links numbers them anew.
      if (i < graph.links.length) graph.links[i].index = i;
    }
  }
}
