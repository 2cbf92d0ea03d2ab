import {
  callback,
  idList,
  type Fields,
  type GraphData,
  type LiveNode,
  type NodeId,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

/** Gives a node's neighbours, with any links among them and to other nodes. `signal` aborts when the user cancels. */
export type NeighborLoader<N = Fields, L = Fields> = (
  node: LiveNode<N>,
  options: { signal: AbortSignal },
) => Promise<GraphData<N, L>> | GraphData<N, L>;

export interface Members {
  /** Shows a node's neighbours, or the next of them. It rejects when `loadNeighbors` fails. */
  expandNode(id: NodeId): Promise<void>;
  /** Takes away what only this node has brought, and cancels its loading. */
  collapseNode(id: NodeId): Promise<void>;
}

export class ExpandOptions<N, L> {
  /** Fetches a node's neighbours when the user expands it: `(node, { signal }) => Promise<{ nodes, links }>`. */
  loadNeighbors = callback<NeighborLoader<N, L>>('paint');
  /** The ids of the nodes to show at first. The rest of the data appears as nodes are expanded. */
  startNodes = idList();
  /** The ids of the expanded nodes. Each repeat of an id shows more of a hub's neighbours. The user changes it too. */
  expandedNodes = idList();
}

export type Options<N = Fields, L = Fields> = ValuesOf<ExpandOptions<N, L>>;

export const entry: PluginEntry<Options> = {
  name: 'expand',
  options: new ExpandOptions(),
  methods: ['expandNode', 'collapseNode'],
  isWanted: (o) => o.loadNeighbors || o.startNodes.length,
  affectsLayout: true,
};
