import type { LiveNode } from './types.js';

/** Whether the node is pinned on either axis. */
export function isPinned({ fx, fy }: LiveNode): boolean {
  return (fx ?? fy) != null;
}
