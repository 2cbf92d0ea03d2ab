import { SUMMARIZE } from './accessor.js';
import type { Fields, LiveLink, LiveNode, NodeId, Point } from './types.js';

/** The node that is shown for a collapsed group. It also has each field on which all its members agree, but for quantities. */
export type GroupNode<N = Fields> = LiveNode<Partial<N>> & {
  collapsedGroup: NodeId;
  members: LiveNode<N>[];
  name: string;
};

/** Those of a collapsed group's node. Other nodes have none. */
export const membersOf = (node: LiveNode): LiveNode[] | undefined =>
  node.collapsedGroup != null ? node.members : undefined;

/** The links of the data that a merged link stands for. Other links have none. */
export const linksIn = (link: LiveLink): LiveLink[] | undefined => (SUMMARIZE in link ? link.members : undefined);

export const isPlaced = ({ x, y }: Point): boolean => Number.isFinite(x + y);

/** The mean position of those nodes that have one. */
export function centroid(nodes: readonly Point[]): Point {
  const placed = nodes.filter(isPlaced);
  const mean = (axis: 'x' | 'y'): number => placed.reduce((sum, node) => sum + node[axis], 0) / placed.length;
  return { x: mean('x'), y: mean('y') };
}
