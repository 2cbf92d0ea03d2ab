import { acos, asin, atan2, cos, sin } from '../../graph/portable-math.js';
import { TURN } from '../../graph/math.js';
import { isPinned, type Bodies } from '../bodies.js';

export type DagMode = 'td' | 'bu' | 'lr' | 'rl' | 'radialout' | 'radialin';

/** The angle that points where `angle` does and lies closest to `near`. */
export const nearestTurn = (angle: number, near: number): number => angle + TURN * Math.round((near - angle) / TURN);

/** Where the levels lie. A node's place along its level is a coordinate on a line, and an angle on a ring. */
export interface Levels {
  radial: boolean;
  along(bodies: Bodies, node: number): number;
  /** Whether a pin decides the node's place along its level. */
  isPinned(bodies: Bodies, node: number): boolean;
  /** Moves a node as far as its pins allow, and takes away its speed across the level. */
  put(bodies: Bodies, node: number, level: number, along: number): void;
  /** The distance that one unit along a level covers. */
  scale(level: number): number;
  /** How far the ends of a link may lie apart before it cuts through the inner of their two rings. */
  reach(levelA: number, levelB: number): number;
  /** Where the straight line between two places meets a level that lies between them. */
  meet(levelA: number, alongA: number, levelB: number, alongB: number, level: number): number;
}

export function lines(mode: DagMode, maxDepth: number, distance: number): Levels {
  const vertical = mode === 'td' || mode === 'bu';
  const step = mode === 'td' || mode === 'lr' ? distance : -distance;
  return {
    radial: false,
    along: ({ x, y }, node) => (vertical ? x : y)[node],
    isPinned: ({ fx, fy }, node) => !Number.isNaN((vertical ? fx : fy)[node]),
    put({ x, y, vx, vy, fx, fy }, node, level, along) {
      const across = (level - maxDepth / 2) * step || 0;
      if (Number.isNaN(fx[node])) x[node] = vertical ? along : across;
      if (Number.isNaN(fy[node])) y[node] = vertical ? across : along;
      (vertical ? vy : vx)[node] = 0;
    },
    scale: () => 1,
    reach: () => Infinity,
    meet: (levelA, alongA, levelB, alongB, level) =>
      alongA + ((alongB - alongA) * (level - levelA)) / (levelB - levelA),
  };
}

/** A link that only just touches a ring would graze the nodes on it. */
const REACH_USED = 0.9;

export function rings(radii: readonly number[]): Levels {
  return {
    radial: true,
    along: ({ x, y }, node) => atan2(y[node], x[node]),
    isPinned,
    put({ x, y, vx, vy, fx, fy }, node, level, along) {
      const [cosine, sine] = [cos(along), sin(along)];
      if (Number.isNaN(fx[node])) x[node] = radii[level] * cosine || 0;
      if (Number.isNaN(fy[node])) y[node] = radii[level] * sine || 0;
      const speed = radii[level] ? vy[node] * cosine - vx[node] * sine : 0;
      vx[node] = -speed * sine;
      vy[node] = speed * cosine;
    },
    scale: (level) => radii[level],
    reach(levelA, levelB) {
      const inner = Math.min(radii[levelA], radii[levelB]);
      return inner ? REACH_USED * acos(inner / Math.max(radii[levelA], radii[levelB])) : Infinity;
    },
    meet(levelA, alongA, levelB, alongB, level) {
      if (radii[levelA] > radii[levelB]) return this.meet(levelB, alongB, levelA, alongA, level);
      const [inner, outer, radius] = [radii[levelA], radii[levelB], radii[level]];
      if (!inner) return alongB;
      // By the law of sines, in the triangle of the centre, the inner end and the meeting point.
      const heading = atan2(outer * sin(alongB - alongA), outer * cos(alongB - alongA) - inner);
      return alongA + heading - asin((inner / radius) * sin(heading));
    },
  };
}
