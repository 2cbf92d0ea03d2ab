import { resized } from '../graph/resized.js';

export interface Positions {
  x: Float64Array;
  y: Float64Array;
}

export interface MovingBodies extends Positions {
  vx: Float64Array;
  vy: Float64Array;
}

/** The nodes as the physics sees them. `fx` and `fy` are NaN where a node is free. */
export interface Bodies extends MovingBodies {
  fx: Float64Array;
  fy: Float64Array;
}

export const AXES = ['x', 'y'] as const;
const BODY_COLUMNS = ['x', 'y', 'vx', 'vy', 'fx', 'fy'] as const;

/** With `base`, the bodies of a graph to which this one appends, its values stay and its memory is reused. */
export function createBodies(x: Float64Array, y: Float64Array, base?: Bodies): Bodies {
  const [vx, vy, fx, fy] = (['vx', 'vy', 'fx', 'fy'] as const).map((name, i) =>
    resized(base?.[name] ?? new Float64Array(), x.length).fill(i < 2 ? 0 : NaN, base?.x.length),
  );
  return { x, y, vx, vy, fx, fy };
}

export function isPinned({ fx, fy }: Bodies, index: number): boolean {
  return !Number.isNaN(fx[index]) || !Number.isNaN(fy[index]);
}

export function hasPins(bodies: Bodies): boolean {
  for (let i = 0; i < bodies.x.length; i++) if (isPinned(bodies, i)) return true;
  return false;
}

/** Some bodies' values, to carry between threads: for each, its index and then its `BODY_COLUMNS`. */
export function packBodies(bodies: Bodies, indices: readonly number[]): Float64Array {
  const packed = new Float64Array(indices.length * (BODY_COLUMNS.length + 1));
  let at = 0;
  for (const index of indices) {
    packed[at++] = index;
    for (const column of BODY_COLUMNS) packed[at++] = bodies[column][index];
  }
  return packed;
}

export function unpackBodies(packed: Float64Array, bodies: Bodies): void {
  for (let at = 0; at < packed.length;) {
    const index = packed[at++];
    for (const column of BODY_COLUMNS) bodies[column][index] = packed[at++];
  }
}
