import type { LiveNode } from '../../graph/types.js';
import { isShown } from '../../interaction/node-steps.js';
import type { Context } from '../context.js';

/** The node with this id, unless it is missing, hidden or collapsed into a group. */
export function shownNode({ data, style }: Context, id: unknown): LiveNode | undefined {
  const node = data.findNode(id);
  return node && isShown(style.scene, node) ? node : undefined;
}
