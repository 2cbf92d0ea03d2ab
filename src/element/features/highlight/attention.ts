// What the user attends to, for highlighting and for labels.

import type { Box, LiveNode } from '../../../graph/types.js';
import type { Emphases } from '../../../render/highlight/emphasis.js';
import type { Frame } from '../../../render/scene.js';
import type { Context } from '../../context.js';
import { findNode } from '../../data-state.js';

declare module '../../context.js' {
  interface Context {
    /** What stands out in a frame. It is there once highlighting has loaded. */
    emphasesIn?(frame: Frame): Emphases;
    /** Boxes that labels keep clear of, in the frame's CSS pixels. */
    labelObstacles?(frame: Frame): readonly Box[];
  }
}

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
    const node = findNode(data, reference);
    return node && data.graph.hasNode(node) ? node.index : [];
  });
}
