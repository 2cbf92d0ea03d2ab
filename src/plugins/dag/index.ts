import {
  choice,
  flagAccessor,
  number,
  type Fields,
  type LiveNode,
  type NodeId,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

export interface Events {
  /** The graph has a cycle, so `dagMode` cannot hold for every link. `cycle` lists its node ids. */
  'dag-error': { cycle: NodeId[] };
}

export class DagOptions<Node> {
  /** Lays the nodes out in levels, along the direction of the links: down, up, rightward, leftward, outward or inward. */
  dagMode = choice(['td', 'bu', 'lr', 'rl', 'radialout', 'radialin'], undefined, 'paint');
  /** The distance between two levels, in graph units. Without it, it follows from the graph's size. */
  dagLevelDistance = number<number | undefined>(undefined, 'paint', 0);
  /** Whether a node is held to a level. The others move freely, and take up no level. */
  dagNodeFilter = flagAccessor<Node>(true, 'paint');
}

export type Options<N = Fields> = ValuesOf<DagOptions<LiveNode<N>>>;

export const entry: PluginEntry<Options> = {
  name: 'dag',
  options: new DagOptions(),
  isWanted: (o) => o.dagMode,
  affectsLayout: true,
};
