// The steps work on one component, whose nodes are numbered by their distance from its centre, the node 0. Lengths are
// CSS pixels at the zoom for which the picture is designed. Angles run clockwise on the screen.

import { TURN } from '../../graph/math.js';
import type { Box } from '../../graph/types.js';
import type { Pair } from '../layered/elbows.js';
import type { Gaps, Size } from '../layered/steps/types.js';

/** The same angle, between −π and π. */
export const wrapped = (angle: number): number => angle - TURN * Math.round(angle / TURN);

/** The room that a node takes. */
export interface Body {
  /** Of what stays upright. */
  halfWidth: number;
  halfHeight: number;
  /** Of a circle around that. */
  radius: number;
  /** How far a label that turns with the radius reaches from the centre: outward, and to each side. */
  outward: number;
  sideways: number;
}

export interface Wheel extends Gaps {
  bodies: Body[];
  depth: number[];
  /** −1 for the centre. */
  parent: number[];
  /** Clockwise. */
  children: number[][];
  /** By node, the group that holds its whole subtree, or else NaN. Absent unless groups follow the tree. */
  groups?: number[];
  /** Without loops. `inner` is no further from the centre than `outer`. `ends` is the length that markers take. */
  links: { link: number; inner: number; outer: number; label?: Size; ends: number }[];
}

/** Its centre is at the origin. */
export interface WheelDrawing {
  centers: Pair[];
  /** For each of the wheel's links, its control points from the inner node to the outer, and the place of its label. */
  routes: { points: Pair[]; middle: Pair }[];
  box: Box;
}

export interface Ring {
  radius: number;
  /** The radii between which its nodes and their labels lie. */
  from: number;
  to: number;
}
