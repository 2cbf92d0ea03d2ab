// The steps work on a diagram that flows downward: x runs across the flow and y along it. Lengths are CSS pixels at the
// zoom for which the diagram is designed.

import type { Topology } from '../../../graph/graph.js';
import type { Sides } from '../../../graph/types.js';
import type { LayoutSettings } from '../../contract.js';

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
  /** Its x in the previous picture, or NaN. */
  previousX: number;
  /** Its `rankShift` in the previous picture. */
  previousShift: number;
}

export interface Diagram extends Topology {
  nodes: DiagramNode[];
  /** By link. */
  labels: (Size | undefined)[];
  /** The side of its link on which a label stands: −1 is left, and 1 is right. */
  labelSide: number;
  /** The width, divided by the height, that separate components should fill. */
  aspect: number;
  routing?: LayoutSettings['routing'];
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
  /** The links that it stands for, in either direction. */
  links: number[];
}

/** An acyclic graph with ranks. */
export interface RankedGraph {
  rank: number[];
  edges: Edge[];
}

/** For each rank, its items from left to right. An item is a node, or the node count plus an edge that passes by. */
export type Ordering = number[][];
