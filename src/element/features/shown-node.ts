import type { LiveNode } from '../../graph/types.js';
import { isShown } from '../../interaction/node-steps.js';
import type { Context } from '../context.js';
import { findNode } from '../data-state.js';

/** The node with this id, unless it is missing, hidden or collapsed into a group. */
export function shownNode({ data, style }: Context, id: unknown): LiveNode | undefined {
  const node = findNode(data, id);
  return node && isShown(style.scene, node) ? node : undefined;
}
