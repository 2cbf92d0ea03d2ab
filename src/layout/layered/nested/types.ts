// A diagram with groups is drawn from the inside out. To the level around it, a group is one box, which links enter and
// leave through ports on two opposite sides. Lengths are CSS pixels at the zoom for which the diagram is designed.

import type { Topology } from '../../../graph/graph.js';
import type { Box, Point } from '../../../graph/types.js';
import type { LayoutDirection } from '../../contract.js';
import type { FlatLink } from '../ranked/flat-links.js';
import type { Drawing, LinkRule, Shape, Size, Wishes } from '../steps/types.js';

export type Pair = [x: number, y: number];

/** Its sides are those on the screen. */
export interface NestedNode extends Shape {
  /** An index into `groups`, or −1. */
  group: number;
  isAnchor: boolean;
  /** Nodes with the same text share a rank. */
  rank?: string;
}

export interface NestedGroup {
  /** An earlier group, or −1. */
  parent: number;
  title: Size;
  direction?: LayoutDirection;
  /** Groups that no link orders are packed in the order of this number. */
  ordinal: number;
}

/** A unit's centre and its `rankShift` in the previous picture. */
export interface Previous extends Point {
  shift: number;
  /** Of a group. */
  outline?: Box;
}

/** A unit is a node, or the node count plus a group. */
export interface NestedDiagram extends Topology, Wishes {
  nodes: NestedNode[];
  groups: NestedGroup[];
  /** By link. */
  labels: (Size | undefined)[];
  rules?: LinkRule[];
  /** By unit. */
  previous: (Previous | undefined)[];
  direction: LayoutDirection;
  seed: number;
}

/** On the screen's axes. `rankShift` is by unit. */
export interface NestedDrawing extends Drawing {
  outlines: Box[];
  /** By group, the centre of its title. */
  titles: Pair[];
}

/** From the title to the side of its box, to the top, to the content, and to a link that passes it. */
export const TITLE_SPACE = { side: 10, above: 7, below: 9, link: 8 };

/** In place of a unit: the border of the group in which a leg runs. */
export const BORDER = -1;

/** The part of a wire that runs on one level, from an earlier rank to a later one. */
export interface Leg {
  wire: number;
  sheet: Sheet;
  from: number;
  to: number;
}

/** The links between two units, in either direction. */
export interface Wire {
  links: number[];
  /** The units at its ends. It ends on the outline of one that is a group. */
  tail: number;
  head: number;
  /** Out of the groups around its tail, across the level that holds both ends, and into the groups around its head. */
  legs: Leg[];
  /** The leg on the level that holds both ends. */
  main: Leg;
}

/**
 * A group whose members take their ranks on the level around it. While ranks are ordered, its border is two wires that
 * join two tips, so a link that enters it crosses one of them.
 */
export interface Lane {
  /** Its group as a unit. That stands for the block of the members that no path links to the outside. */
  box: number;
  parent?: Lane;
  children: Lane[];
  depth: number;
  /** Two units: on a rank before all its members, and on one after them. In a piece, they are opposite corners. */
  tips: [number, number];
  /** The items of the two wires. */
  walls: [number, number];
}

/** Units of one level that are ranked and ordered together. */
export interface Sheet {
  level: Level;
  units: number[];
  legs: Leg[];
  /** The links within a rank, which have no legs. Absent where the page has no say in the ranks. */
  flat?: FlatLink[];
  /** The outer ones first. Their tips and walls are in the layers, but not among the units and legs. */
  lanes: Lane[];
  /**
   * For each rank, its items in order: units, and the unit count plus each wire that passes. The first and the last rank
   * are the ports, and hold only wires. A layer is replaced, and never changed.
   */
  layers: number[][];
}

/** What lies directly in a group, or outside all groups. */
export interface Level {
  /** −1 for the outermost. */
  group: number;
  units: number[];
  direction: LayoutDirection;
  /** The way in which its ranks follow each other. That is against `direction` where the level around it is. */
  frame: LayoutDirection;
  /** Whether its layers run against the screen's axis. The lanes that lead into a turned group can reverse an order. */
  isMirrored: boolean;
  /** The ports, with all that is linked to them. */
  ported: Sheet;
  /** The other connected parts. */
  free: Sheet[];
  /** The links from one of its units to itself. */
  loops: number[];
}

/** What takes room along the flow: units, labels, or bends of links that overlap each other. */
export interface Block {
  x0: number;
  x1: number;
  /** How far it reaches from `y`. */
  above: number;
  below: number;
  y: number;
  /** The space that it wants from others. Of two blocks, the smaller counts. */
  gap: number;
  /** Of bends, the widest sideways run. */
  run?: number;
  index: number;
}

/** A drawing of part of a level, on the screen's axes. */
export interface Piece {
  box: Box;
  centers: Map<number, Pair>;
  /** By link, the control points of its leg. */
  legs: Map<number, Pair[]>;
  labels: Map<number, Pair>;
}
