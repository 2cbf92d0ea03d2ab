import type { NodeId } from '../../graph/types.js';
import { accessor, json } from './option.js';

export class RegionOptions<Node> {
  /** A node's group. A group is pulled together, and a labelled hull is drawn around it. */
  nodeGroup = accessor<Node, NodeId>(undefined, 'style');
  /** The groups that are each shown as one node. */
  collapsedGroups = json<readonly NodeId[]>('paint');
  /** Keeps every node inside a box, a polygon, GeoJSON, or the `viewport`. */
  bounds = json<'viewport' | object>('paint');
}
