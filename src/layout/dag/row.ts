// Keeps the nodes of one level in their order.

import { atan2, cos, sin } from '../../graph/portable-math.js';
import { TURN } from '../../graph/math.js';
import { isotonicRegression } from '../isotonic-regression.js';
import { nearestTurn } from './levels.js';

export interface Row {
  level: number;
  nodes: Uint32Array;
  /** The nodes' places along the level. */
  along: Float64Array;
  /** The room that each node takes on either side, in the same unit. */
  room: Float64Array;
  weight: Float64Array;
}

export function createRow(level: number, nodes: readonly number[]): Row {
  const column = (): Float64Array => new Float64Array(nodes.length);
  return { level, nodes: Uint32Array.from(nodes), along: column(), room: column(), weight: column() };
}

/** The least move, in weighted squares, that leaves the nodes in order with their room. */
export function spread({ along, room, weight }: Row): void {
  // With the tightest packing taken off, nodes keep their distance as long as their places rise.
  const shiftByPacking = (sign: number): void => {
    for (let i = 0, packed = 0; i < along.length; packed += 2 * room[i++]) along[i] += sign * (packed + room[i]);
  };
  shiftByPacking(-1);
  isotonicRegression(along, weight);
  shiftByPacking(1);
}

/** Brings each node between its limits and keeps the order. Where that leaves too little room, they close up. */
export function confine({ along, room }: Row, low: (i: number) => number, high: (i: number) => number): void {
  const wanted = along.slice();
  for (let share = 1, fits = false; !fits && share > 1e-9; share *= 0.7) {
    fits = true;
    for (let i = along.length - 1, edge = Infinity; i >= 0; i--) {
      along[i] = Math.min(wanted[i], high(i), edge - share * room[i]);
      edge = along[i] - share * room[i];
    }
    for (let i = 0, edge = -Infinity; i < along.length; i++) {
      along[i] = Math.max(along[i], low(i), edge + share * room[i]);
      edge = along[i] + share * room[i];
      fits &&= along[i] <= high(i) + 1e-9;
    }
  }
}

/** Nodes that have just swapped places are this close at most. A greater step back is a step forward round the ring. */
const MAX_STEP_BACK = Math.PI / 3;

/** Makes a ring's angles grow from its first node to its last, as far as whole turns can. */
export function unwind({ along }: Row): void {
  for (let i = 1; i < along.length; i++) along[i] = nearestTurn(along[i], along[i - 1] + Math.PI - MAX_STEP_BACK);
  if (Math.abs(along[along.length - 1] - along[0] - Math.PI) < Math.PI + MAX_STEP_BACK) return;
  // The nodes are out of order, so each goes by its place on an even ring.
  const even = (i: number): number => (TURN * i) / along.length;
  const sum = (part: (angle: number) => number): number =>
    along.reduce((total, angle, i) => total + part(angle - even(i)), 0);
  const offset = atan2(sum(sin), sum(cos));
  along.forEach((angle, i) => (along[i] = nearestTurn(angle, offset + even(i))));
}

/** The angle halfway between a ring's last node and its first. */
export function seamOf({ along }: Row): number {
  return (along[0] + TURN + along[along.length - 1]) / 2;
}
