// Holds the nodes of each region in its cell, and spreads them over it.

import { hypot } from '../../graph/portable-math.js';
import type { Confinement, SizedLevel } from '../clusters/descent.js';
import { repulsionIn } from '../clusters/model.js';
import { STRIDE } from '../clusters/pair-forces.js';
import { momentsOf, reachAlong, type Cell } from './cell.js';

/** Far repulsion and gravity are this many times those of `clusters`, or a dense community would shrink to a dot in its cell. */
const PRESSURE = 1.5;
/** Gravity would let unlinked nodes reach this many times as far as the cell does. Links take up the difference. */
const SLACK = 1.08;
/** The near repulsion over that of `clusters`. Less of it leaves room between the groups inside a region. */
const NEAR = 0.7;
/** Within so many units of the border, and this share of its distance from the centre, a spring keeps nodes from piling up on it. */
const WALL = { units: 0.5, share: 0.1, strength: 0.6 };

/** `cellOf` gives each node's index in `cells`, and `margin` how far it stays from the border. */
export function confine(
  graph: SizedLevel,
  cells: readonly Cell[],
  cellOf: Int32Array,
  margin?: Float32Array,
): Confinement {
  const { level, unit } = graph;
  const members = cells.map((): number[] => []);
  const mass = new Float64Array(cells.length);
  cellOf.forEach((cell, node) => {
    members[cell].push(node);
    mass[cell] += level.mass[node];
  });
  const used = [...members.keys()].filter((cell) => members[cell].length);
  const start = [0];
  for (const cell of used) start.push(start.at(-1)! + members[cell].length);
  const radius = cells.map((cell) => Math.sqrt(momentsOf(cell).area / Math.PI) || 1);

  return {
    sets: { order: new Uint32Array(members.flat()), start },
    repulsionIn(_, phase, set) {
      const { near, far } = repulsionIn(mass[used[set]], phase);
      return { near: near * NEAR, far: PRESSURE * far };
    },
    gravitate({ x, y }, phase, _, sums) {
      const strength = (PRESSURE * repulsionIn(1, phase).far * unit * unit) / (SLACK * SLACK);
      for (let i = 0; i < x.length; i++) {
        const cell = cells[cellOf[i]];
        const dx = cell.x - x[i];
        const dy = cell.y - y[i];
        // It is weaker where the cell reaches further, so that the nodes take its shape.
        const reach = reachAlong(cell, -dx, -dy) + 1;
        const depth = Math.min(1, Math.max(0, 1 - (reach - hypot(dx, dy)) / (WALL.units * unit + WALL.share * reach)));
        const wall = (WALL.strength * depth * depth * unit) / reach;
        const pull = level.mass[i] * (strength / (radius[cellOf[i]] * reach) + wall);
        sums[STRIDE * i] += (dx * pull) / unit;
        sums[STRIDE * i + 1] += (dy * pull) / unit;
        sums[STRIDE * i + 2] += pull;
      }
    },
    constrain({ x, y }) {
      for (let i = 0; i < x.length; i++) {
        const cell = cells[cellOf[i]];
        const dx = x[i] - cell.x;
        const dy = y[i] - cell.y;
        const share = Math.max(0, reachAlong(cell, dx, dy) - (margin?.[i] ?? 0)) / hypot(dx, dy);
        if (!(share < 1)) continue;
        x[i] = cell.x + dx * share;
        y[i] = cell.y + dy * share;
      }
    },
  };
}
