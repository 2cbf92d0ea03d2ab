// What yEd's drawings mean, in GraphML and in GML.

import type { DrawingBuilder } from './drawing-builder.js';
import { radiusOf } from './appearance.js';
import type { Fields, KeyFields } from './records.js';
import { inSteps, type Steps } from '../steps.js';

/** The element draws one arrow, at the target. A link with none, or one at each end, is undirected. */
export function applyDrawnArrows(
  link: Fields,
  atSource: boolean,
  atTarget: boolean,
  { linkSource, linkTarget }: KeyFields,
): void {
  link.directed = atSource !== atTarget;
  if (atSource && !atTarget) [link[linkSource], link[linkTarget]] = [link[linkTarget], link[linkSource]];
}

/**
 * Gives each node with a `parent` its group. `frames` are the nodes that are drawn as a frame around their members.
 * A hull replaces each, and the node itself shows only if it has links, as a small one on the frame's upper edge.
 */
export function* finishGroupNodes(
  builder: DrawingBuilder,
  frames: Set<Fields>,
  { linkSource, linkTarget }: KeyFields,
): Steps {
  yield* builder.groupByParent();
  if (!frames.size) return;
  const { links, nodes } = builder;
  const parents = new Set(Array.from(nodes.values(), ({ parent }) => parent));
  const linked = new Set<unknown>();
  yield* inSteps(links.length, (i) => linked.add(links[i][linkSource]).add(links[i][linkTarget]));
  for (const frame of frames) {
    if (!parents.has(frame.id)) continue;
    frame.isGroup ??= true;
    if (frame.val && frame.fy !== undefined) frame.fy = frame.y -= radiusOf(frame);
    delete frame.val;
    if (!linked.has(frame.id)) builder.hide('node', frame);
    builder.useOptions({ nodeGroup: 'group' });
  }
}
