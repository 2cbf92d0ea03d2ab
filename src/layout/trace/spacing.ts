// Places the slots across their levels, so that ribbons run as straight as their order allows.

import { isotonicRegression } from '../isotonic-regression.js';
import type { Lane, Slot } from './levels.js';

const PASSES = 24;

export function positionOf({ slot, offset }: Lane): number {
  return slot.centre + offset;
}

export function widthOfLanes({ lanes }: Slot): number {
  return lanes.reduce((sum, { width }) => sum + width, 0);
}

/**
 * The position that a slot's ribbons pull it toward, and their weight. When `snaps`, a ribbon that is nearly straight pulls
 * hardest, which turns a staircase of small bends into straight runs and one bend.
 */
function pullOn(slot: Slot, snaps: boolean): { target: number; weight: number } {
  // A slight pull to stay holds a node that has no ribbons.
  let weight = 1e-9;
  let sum = weight * slot.centre;
  const pull = (target: number): void => {
    const strength = snaps ? 1 / ((target - slot.centre) ** 2 + 0.01) : 1;
    sum += strength * target;
    weight += strength;
  };
  for (const { before, after, offset } of slot.lanes) {
    if (before) pull(positionOf(before) - offset);
    if (after) pull(positionOf(after) - offset);
  }
  return { target: sum / weight, weight };
}

export function spaceSlots(rows: Slot[][], breadthOf: (slot: Slot) => number, gap: number): void {
  for (const slot of rows.flat()) {
    let edge = -widthOfLanes(slot) / 2;
    for (const lane of slot.lanes) lane.offset = (edge += lane.width) - lane.width / 2;
  }

  // With the tightest packing taken off, slots keep their distance as long as their positions rise.
  const packed = rows.map((row) => {
    let edge = 0;
    const positions = row.map((slot) => (edge += breadthOf(slot) + gap) - (breadthOf(slot) + gap) / 2);
    row.forEach((slot, i) => (slot.centre = positions[i] - edge / 2));
    return positions;
  });

  for (let pass = 0; pass < PASSES; pass++) {
    for (let step = 0; step < rows.length; step++) {
      const r = pass % 2 ? rows.length - 1 - step : step;
      const pulls = rows[r].map((slot) => pullOn(slot, pass >= PASSES / 2));
      const targets = pulls.map(({ target }, i) => target - packed[r][i]);
      const weights = pulls.map(({ weight }) => weight);
      isotonicRegression(targets, weights);
      targets.forEach((position, i) => (rows[r][i].centre = position + packed[r][i]));
    }
  }
}
