import type { NodeId } from '../../graph/types.js';
import type { Outline, Surfaces } from '../../layout/walls/shapes.js';
import { idList } from './navigation.js';
import { accessor, callback, flag, json, number, text } from './option.js';

export class RegionOptions<Node> {
  /** A node's group. A group is pulled together, and a labelled hull is drawn around it. */
  nodeGroup = accessor<Node, NodeId>(undefined, 'style');
  /** The text for a group: `(group, nodes)`. Without it, the group's own value shows. An empty text hides the label. */
  groupLabel = callback<(group: NodeId, nodes: Node[]) => string | null | undefined>('style');
  /** How strongly groups are pulled together and kept apart. With 0, they are only drawn. */
  groupStrength = number(0.3, 'paint', 0, 1);
  /** The groups that are each shown as one node. It changes when the user collapses or expands one. */
  collapsedGroups = idList();
  /** Whether the user can collapse and expand groups. */
  enableGroupToggle = flag(true, 'paint');
  /** Keeps every node inside a box, a polygon, GeoJSON, or the `viewport`. */
  bounds = json<'viewport' | Outline>('paint');
  /** Lines that nodes bounce off: segments, a box, a polyline, GeoJSON, or a list of these. */
  walls = json<Surfaces>('paint');
  /** The share of its speed against a wall with which a node bounces back. */
  wallElasticity = number(0.5, 'paint', 0);
  /** The colour of `walls` and `bounds`; `transparent` hides them. Without it, one that suits the page. */
  wallColor = text<string | undefined>(undefined, 'paint');
}
