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
  /** The most room that a marker or a text at the end of one of its links takes. */
  ends?: Size;
}

/** The least space between the outlines of nodes, where the page has chosen it. */
export interface Gaps {
  rankGap?: number;
  nodeGap?: number;
}

/** What the page asks of the whole. */
export type Wishes = Gaps & Pick<LayoutSettings, 'isDiagram' | 'routing'>;

/** What the page asks of a link. */
export interface LinkRule {
  /** The least number of ranks that it spans. Below 0, its target comes first. Null where it has no say in them. */
  minLength: number | null;
  /** How far across the flow from its node's centre it leaves its source, and meets its target. */
  ports?: [source: number, target: number];
}

export interface DiagramNode extends Shape {
  /** Its x in the previous picture, or NaN. */
  previousX: number;
  /** Its `rankShift` in the previous picture. */
  previousShift: number;
  /** Nodes with the same text share a rank. */
  rank?: string;
}

export interface Diagram extends Topology, Wishes {
  nodes: DiagramNode[];
  /** By link. */
  labels: (Size | undefined)[];
  rules?: LinkRule[];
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
  /** The links that it stands for, in either direction. */
  links: number[];
}

/** An acyclic graph with ranks. */
export interface RankedGraph {
  rank: number[];
  edges: Edge[];
  /** The ranks are as the page asked: no node may move to another, and one without nodes stays. */
  isFixed?: boolean;
}

/** For each rank, its items from left to right. An item is a node, or the node count plus an edge that passes by. */
export type Ordering = number[][];
