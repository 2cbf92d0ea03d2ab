import type { LiveNode } from '../graph/types.js';
import { isShown } from '../interaction/node-steps.js';
import type { PluginHost } from './contract.js';

/** Whether frames are being painted, so that a fade will come to its end. */
export function isPainting({ stage, paused }: Pick<PluginHost, 'stage' | 'paused'>): boolean {
  return stage.visible && !paused;
}

/** The node under the pointer, or else the one with the keyboard's focus. */
export function activeNode({
  pointer,
  keyboard,
  graph,
}: Pick<PluginHost, 'pointer' | 'keyboard' | 'graph'>): LiveNode | null {
  const node = pointer.hovered?.node ?? keyboard.focused;
  return node && graph.hasNode(node) ? node : null;
}

/** The indices of those of these ids or nodes that are in the shown graph. */
export function nodeIndices(
  { data, graph }: Pick<PluginHost, 'data' | 'graph'>,
  references: Iterable<unknown>,
): number[] {
  return [...references].flatMap((reference) => {
    const node = data.findNode(reference);
    return node && graph.hasNode(node) ? node.index : [];
  });
}

/** The node with this id, unless it is missing, hidden or collapsed into a group. */
export function shownNode({ data, scene }: Pick<PluginHost, 'data' | 'scene'>, id: unknown): LiveNode | undefined {
  const node = data.findNode(id);
  return node && isShown(scene, node) ? node : undefined;
}
