// What yEd says of a node or an edge, in GraphML and in GML.

import type { StyledLine } from '../emphasis.js';
import { setLook } from '../looks.js';
import type { Fields, KeyFields } from '../records.js';

export type Point = [x: number, y: number];

export interface Label {
  text: string;
  fontSize?: number;
  color?: string;
  align?: string;
  /** `plain`, `bold`, `italic` or `bolditalic`. */
  fontStyle?: string;
  isUnderlined?: boolean;
  /** The end of its edge at which it stands. */
  end?: 'source' | 'target';
}

export interface Drawing {
  labels: Label[];
  /** A node's fill, or an edge's colour. */
  color?: string;
  /** The width and the style of an edge, or of a node's outline. */
  width?: number;
  line?: string;

  /** Left, top, width and height. */
  box?: number[];
  /** The type of a shape, or the configuration of another kind of node. */
  shape?: string;
  isHollow?: boolean;
  outline?: string;
  hasNoOutline?: boolean;
  /** That of a weak entity, its relationship, or an attribute with several values. */
  hasDoubleOutline?: boolean;
  isClosed?: boolean;
  stereotype?: string;
  /** The attributes and the methods of a UML class. */
  compartments?: StyledLine[][];

  /** The names of the arrows at the source and at the target, as the file has those. */
  arrows?: (string | undefined)[];
  /** Where the edge starts and ends, from the centres of its nodes. */
  offsets?: Point[];
  /** The same in GML, as shares of half the width and half the height. */
  anchors?: Point[];
  bends?: Point[];
  /** Whether a curve passes through the bends, or only near them. */
  curve?: 'through' | 'near';
}

export function arrowsIn({ arrows = [] }: Drawing): [atSource: boolean, atTarget: boolean] {
  const has = (name: string | undefined): boolean => !!name && name !== 'none';
  return [has(arrows[0]), has(arrows[1])];
}

export function isReversed(drawing: Drawing): boolean {
  const [atSource, atTarget] = arrowsIn(drawing);
  return atSource && !atTarget;
}

/** A link with one arrow points at its target. One with none, or one at each end, is undirected. */
export function applyDrawnArrows(link: Fields, drawing: Drawing, { linkSource, linkTarget }: KeyFields): void {
  if (!drawing.arrows) return;
  const [atSource, atTarget] = arrowsIn(drawing);
  link.directed = atSource !== atTarget;
  if (isReversed(drawing)) [link[linkSource], link[linkTarget]] = [link[linkTarget], link[linkSource]];
}

/** A group node is drawn as a frame, and not with the radius and the shape that its box gave it. */
export function turnIntoFrame(fields: Fields, width: unknown, height: unknown): void {
  if (!Number.isFinite(width) || !Number.isFinite(height)) return;
  delete fields.val;
  delete fields[fields.nodeShape ? 'nodeShape' : 'shape'];
  setLook(fields, 'width', width);
  setLook(fields, 'height', height);
}
