// What yEd's drawings mean, in GraphML and in GML.

import { setLook } from './looks.js';
import type { Fields, KeyFields } from './records.js';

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

/** A group node is drawn as a frame, and not with the radius and the shape that its box gave it. */
export function turnIntoFrame(fields: Fields, width: unknown, height: unknown): void {
  if (!Number.isFinite(width) || !Number.isFinite(height)) return;
  delete fields.val;
  delete fields[fields.nodeShape ? 'nodeShape' : 'shape'];
  setLook(fields, 'width', width);
  setLook(fields, 'height', height);
}
