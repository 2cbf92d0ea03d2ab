import { AXES, type Positions } from '../bodies.js';
import { findUnplaced, spreadFrom } from '../placement.js';
import type { StartRequest } from './global-start.js';

/**
 * Bends a fresh drawing of the whole graph so that it passes through the given positions. Each new node is shifted as
 * its neighbours are, so new parts keep their own shape and stay attached to the old picture.
 */
export function graft(drawing: Positions, { topology, given }: StartRequest): void {
  const shifts = AXES.map((axis) => given[axis].map((value, i) => value - drawing[axis][i]));
  spreadFrom(topology, findUnplaced(given), (node, anchors) => {
    AXES.forEach((axis, at) => {
      const shift = shifts[at];
      drawing[axis][node] += shift[node] = anchors.reduce((total, i) => total + shift[i], 0) / anchors.length;
    });
  });
}
