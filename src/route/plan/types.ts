// What the router is told, in graph units.

import type { Pair, Path, Rect } from './rects.js';

export type { Pair, Rect };

export type Routing = 'curved' | 'orthogonal' | 'straight';

/** West, north, east and south: the places of their coordinates in a `Rect`. */
export type Side = 0 | 1 | 2 | 3;

/** A node, or the outline of a group. */
export interface Body {
  rect: Rect;
  contains(x: number, y: number): boolean;
  /** Whether its outline reaches into the corners of `rect`. */
  isBox: boolean;
  isGroup?: boolean;
}

/** Routes keep out of a `node` and a `title`, and where they can out of a `label` and of a `frame` around others. */
export interface Obstacle {
  kind: 'node' | 'title' | 'label' | 'frame';
  rect: Rect;
  body?: Body;
  /** Whether it is a label that would stand elsewhere if need be. */
  isLoose?: boolean;
  /** The link whose label it is. */
  link?: number;
}

export interface Port {
  name: string;
  /** The row or the cell, where it names one. */
  rect?: Rect;
  /** The sides that the link may take. */
  sides: readonly Side[];
  /** Whether it is the corner between its two sides. */
  isCorner?: boolean;
}

export interface End {
  body: Body;
  port?: Port;
  /** How far the link must run straight for its arrow or marker, and how wide that is. */
  run: number;
  width: number;
  /** Whether that is a marker, which must meet a box squarely. */
  hasMarker: boolean;
  /** The size of the text beside it. */
  text?: Pair;
  /** The ends at one body that have the same trunk may run on one line. */
  trunk?: string;
  /** From −1 to 1: where a curve meets its row, if links with other markers meet that too. */
  slot?: number;
  /** For the parent in a tree, the side beyond which all its children lie. */
  heading?: Side;
}

/** A route that a layout gave. */
export interface Guide {
  /** The control points of a cubic Bézier spline. */
  points: Path;
  label?: Pair;
  /** How far the source and the target have moved since. */
  moves: [source: Pair, target: Pair];
  /** It is another object when the layout has given another route. */
  origin: object;
  /** Whether `setLayout()` gave it, so that it is final. */
  isSaved: boolean;
}

/** A link that is to be routed. */
export interface Wish {
  /** It stays the same when links are numbered anew. */
  id: object;
  link: number;
  routing: Routing;
  ends: [source: End, target: End];
  /** The size of its label. */
  label?: Pair;
  guide?: Guide;
  /** The points that the data gave, with how far the source and the target have moved since. */
  bends?: Pick<Guide, 'points' | 'moves'>;
  /** Its place among the links between the same two nodes, as 0, or −0.5 and 0.5, and so on. For loops, from 0. */
  lane: number;
}

export interface Plan {
  /** The graph units of one CSS pixel, at the zoom for which the picture is meant. */
  unit: number;
  /** In the same order for as long as only positions change. */
  obstacles: Obstacle[];
  /** By link. */
  wishes: (Wish | undefined)[];
  /** In a layout with a flow, the side at which links leave their source. */
  flow?: Side;
  /** Whether the layout's curves are made simpler where they can be. */
  relaxes?: boolean;
}
