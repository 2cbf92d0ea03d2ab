// The steps work on a diagram that flows downward: x runs across the flow and y along it. Lengths are CSS pixels at the
// zoom for which the diagram is designed.

import type { Topology } from '../../../graph/graph.js';
import type { Sides } from '../../../graph/types.js';

export interface Size {
  width: number;
  height: number;
}

/** The sides are how far the shape and its text reach from the centre. */
export interface Shape extends Sides {
  /** Of the shape alone. */
  halfWidth: number;
  halfHeight: number;
  /** Links may meet a box anywhere along a side. They aim at the centre of any other shape. */
  isBox: boolean;
}

export interface DiagramNode extends Shape {
  /** An index into `groups`, or −1. */
  group: number;
  /** Its x in the previous picture, or NaN. */
  previousX: number;
  /** Its `rankShift` in the previous picture. */
  previousShift: number;
}

/** The sides are the padding around the members, and the size is the least that the label needs. */
export type DiagramGroup = Sides & Size;

export interface Diagram extends Topology {
  nodes: DiagramNode[];
  /** By link. */
  labels: (Size | undefined)[];
  groups: DiagramGroup[];
  /** The side of its link on which a label stands: −1 is left, and 1 is right. */
  labelSide: number;
  /** The width, divided by the height, that separate components should fill. */
  aspect: number;
  seed: number;
}

export interface Drawing {
  x: Float64Array;
  y: Float64Array;
  /** By link, the control points of a cubic Bézier spline, as x and y in turn. */
  routes: number[][];
  /** By link, the centre of its label. */
  labels: ([x: number, y: number] | undefined)[];
  /** By node, how many ranks it was moved from its shortest-links rank to avoid crossings. */
  rankShift: Int32Array;
}

export interface Edge {
  tail: number;
  head: number;
  /** The links that it stands for, in either direction. None for a group's wall. */
  links: number[];
}

/**
 * An acyclic graph with ranks. Each group has a left and a right wall: an edge between two extra nodes, which come
 * after the diagram's own. Everything between the walls belongs to the group.
 */
export interface RankedGraph {
  rank: number[];
  group: number[];
  /** By node: −1 on a left wall, 1 on a right wall, and otherwise 0. */
  wall: number[];
  edges: Edge[];
}

/** For each rank, its items from left to right. An item is a node, or the node count plus an edge that passes by. */
export type Ordering = number[][];
