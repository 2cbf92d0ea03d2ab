import {
  arrangeTraces,
  checkTraces,
  type Trace,
  type TraceNode,
  type TraceOptions,
  type TraceStep,
} from '../../algorithms.js';
import { isRecord, type Box, type Fields, type GraphData, type KeyFields } from '../../plugin.js';

const NODE_SIZE = 14;
/** What traceroute prints for a hop that does not answer. */
const NO_ANSWER = '*';

/** The layout's defaults suit any hops and any drawing; these make plain JSON look right on the element. */
function withDefaults(traces: readonly Trace[], given: TraceOptions, idField: string): TraceOptions {
  const idOf = (hop: unknown): unknown => {
    const id = isRecord(hop) ? hop[typeof given.nodeId === 'string' ? given.nodeId : idField] : hop;
    return id === NO_ANSWER ? undefined : id;
  };
  const byId = typeof given.nodeId !== 'function' && traces.some(({ hops }) => hops.some((hop) => idOf(hop) != null));
  return {
    ...given,
    nodeId: typeof given.nodeId === 'function' ? given.nodeId : (hop) => idOf(hop) as string,
    hopDefined:
      given.hopDefined ?? ((hop) => hop?.defined ?? (byId ? idOf(hop) != null : hop != null && hop !== NO_ANSWER)),
    traceWidth: given.traceWidth ?? ((trace) => trace.width ?? 3),
    levelMargin: given.levelMargin ?? 20,
    nodeSize:
      given.nodeSize ??
      (({ traceWidth, horizontal }) => {
        const breadth = Math.max(NODE_SIZE, traceWidth + 8);
        return horizontal ? [NODE_SIZE, breadth] : [breadth, NODE_SIZE];
      }),
  };
}

/** Traces as a graph: a pinned node for each of the layout's, and a link for each step of each trace. */
export class TraceData {
  readonly graph: GraphData;
  readonly box: Box;
  // The `hops` array of a record is its own, and passes to its live node or link, so it can stand for either.
  readonly #nodes = new Map<unknown, TraceNode>();
  readonly #steps = new Map<unknown, TraceStep>();

  constructor(traces: unknown, options: TraceOptions, keys: KeyFields) {
    checkTraces(traces, options);
    const { bounds, nodes, steps } = arrangeTraces(traces, withDefaults(traces, options, keys.nodeId));
    this.box = { x0: bounds.left, y0: bounds.top, x1: bounds.right, y1: bounds.bottom };

    const given = new Set(nodes.map(({ id }) => id));
    const taken = new Set<string>();
    const records = new Map<TraceNode, Fields>();
    for (const node of nodes) {
      const { hops, traceIndexes, level, defined } = node;
      let id = node.id;
      for (let n = level; id === undefined || taken.has(id) || (id !== node.id && given.has(id)); n++) {
        id = `${node.id ?? NO_ANSWER} (${traceIndexes[0]}:${n})`;
      }
      taken.add(id);
      const { cx: x, cy: y } = node.bounds;
      const fields = hops.reduce<Fields>((merged, hop) => (isRecord(hop) ? { ...hop, ...merged } : merged), {});
      const place = { x, y, fx: x, fy: y };
      records.set(node, { name: node.id, ...fields, [keys.nodeId]: id, hops, traceIndexes, level, defined, ...place });
      this.#nodes.set(hops, node);
    }

    const links = steps.map((step) => {
      const { index: traceIndex, defined, width } = step;
      const hops = step.hops.slice(step.start, step.end + 1);
      const ends = { [keys.linkSource]: records.get(step.source), [keys.linkTarget]: records.get(step.target) };
      this.#steps.set(hops, step);
      return { ...traces[traceIndex], trace: traces[traceIndex], traceIndex, hops, defined, width, ...ends };
    });
    this.graph = { nodes: [...records.values()], links };
  }

  shapeOf(node: Fields): TraceNode | undefined {
    return this.#nodes.get(node.hops);
  }

  stepOf(link: Fields): TraceStep | undefined {
    return this.#steps.get(link.hops);
  }
}
