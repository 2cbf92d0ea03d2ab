import type { Bodies, Positions } from '../bodies.js';
import type { ForceSteps } from '../contract.js';
import { Region } from './region.js';
import type { Path } from './shapes.js';
import { bounceOffWalls, Enclosure } from './steps.js';
import { Walls } from './walls.js';

export interface BoundsParams {
  bounds: readonly Path[];
  walls: readonly Path[];
  /** The drawn radius of each node. */
  radius: Float32Array;
  elasticity: number;
}

export default function createBoundsSteps(params: BoundsParams): ForceSteps {
  const { radius, elasticity } = params;
  const walls = params.walls.length ? new Walls(params.walls) : undefined;
  const enclosure = params.bounds.length ? new Enclosure(new Region(params.bounds, 'bounds')) : undefined;
  /** The positions before the move. */
  let start: Positions | undefined;
  let gathered = false;
  const mark = ({ x, y }: Bodies): void => void (start = walls && { x: x.slice(), y: y.slice() });
  return {
    apply(bodies, alpha, { squeeze = 0 }) {
      mark(bodies);
      enclosure?.pull(bodies, alpha, squeeze);
    },
    constrain(bodies, _, state) {
      if (walls && start) bounceOffWalls(bodies, start, radius, walls, elasticity);
      if (!gathered) enclosure?.gather(bodies);
      gathered = true;
      state.squeeze = enclosure?.confine(bodies, radius, state.squeeze) ?? 0;
      // The passes that separate overlapping nodes apply no forces.
      mark(bodies);
    },
  };
}
