// The steps work on one component, whose nodes are numbered by their distance from its centre, the node 0. Lengths are
// CSS pixels at the zoom for which the picture is designed. Angles run clockwise on the screen.

import type { Gaps, Size } from '../layered/steps/types.js';

export const TURN = 2 * Math.PI;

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
  /** Without loops. `inner` is no further from the centre than `outer`. */
  links: { link: number; inner: number; outer: number; label?: Size }[];
}

export interface Ring {
  radius: number;
  /** The radii between which its nodes and their labels lie. */
  from: number;
  to: number;
}
