import type { LiveNode } from '../../graph/types.js';
import type { Context } from '../context.js';

/** The node with this id, unless it is missing, hidden, collapsed into a group or not yet placed. */
export function shownNode({ data, style }: Context, id: unknown): LiveNode | undefined {
  const node = data.store.byId.find(id);
  const isShown = node && data.graph.hasNode(node) && style.scene.nodes.visible[node.index];
  return isShown && Number.isFinite(node.x + node.y) ? node : undefined;
}
