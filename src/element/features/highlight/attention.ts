// What the user attends to, for highlighting and for labels.

import type { LiveNode } from '../../../graph/types.js';
import type { Context } from '../../context.js';

/** Whether frames are being painted, so that a fade will come to its end. */
export function isPainting({ stage, frames }: Context): boolean {
  return stage.visible && !!stage.connection && !frames.paused;
}

/** The node under the pointer, or else the one with the keyboard's focus. */
export function attendedNode({ pointer, keyboard, data }: Context): LiveNode | null {
  const node = pointer.hovered?.node ?? keyboard.focused;
  return node && data.graph.hasNode(node) ? node : null;
}

/** The indices of those of these ids or nodes that the graph shows. */
export function nodeIndices({ data }: Context, references: Iterable<unknown>): number[] {
  return [...references].flatMap((reference) => {
    const node = data.findNode(reference);
    return node && data.graph.hasNode(node) ? node.index : [];
  });
}
