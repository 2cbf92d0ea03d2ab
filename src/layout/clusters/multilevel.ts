// Lays out one component: its communities first, and then what is inside them, level by level.

import { atan2, cos, pow, sin } from '../../graph/portable-math.js';
import { sum } from '../../graph/statistics.js';
import { within, type Progress } from '../../steps.js';
import type { Positions } from '../bodies.js';
import { transform } from '../start/arrange.js';
import type { Level } from '../start/coarsen.js';
import { drawHierarchy, type Refinement, type Tier } from '../start/multilevel.js';
import type { SizedLevel } from './descent.js';
import { passesFor } from './effort.js';
import { buildHierarchy } from './hierarchy.js';
import { FINAL, WIDE_ATTRACTION, type Phase } from './model.js';
import { COOLING, relax, type Relaxation } from './relax.js';

// A merged node's radius, in units times the root of its mass: in the first drawing, in contact, and when it is split.
const FIRST_RADIUS = 0.6;
const CONTACT_RADIUS = 0.45;
export const SPLIT_RADIUS = 0.35;
const COARSE_FIRMNESS = 0.2;
const MIN_COARSE_WIDTH = 1.3;
const UNFOLDING_SPRING = 0.1;
const EXAGGERATION = 1.5;
/** The share of the passes in which the exaggeration fades. */
const EXAGGERATED = 0.4;
/** The share of the time that building the hierarchy takes. */
const HIERARCHY_SHARE = 0.3;

/** Puts each node in its parent's disc, on the side where its links leave. `size` is the disc's radius at mass 1. */
export function spread(
  { level, parent }: Tier,
  coarse: Level,
  from: Positions,
  size: number,
  random: () => number,
): Positions {
  const { nodeCount, source, target, mass, weight } = level;
  const x = new Float64Array(nodeCount);
  const y = new Float64Array(nodeCount);
  for (let i = 0; i < source.length; i++) {
    const dx = from.x[parent[target[i]]] - from.x[parent[source[i]]];
    const dy = from.y[parent[target[i]]] - from.y[parent[source[i]]];
    const scale = weight[i] / (Math.sqrt(dx * dx + dy * dy) || 1);
    x[source[i]] += dx * scale;
    y[source[i]] += dy * scale;
    x[target[i]] -= dx * scale;
    y[target[i]] -= dy * scale;
  }
  for (let i = 0; i < nodeCount; i++) {
    const radius = size * Math.sqrt(Math.max(1, coarse.mass[parent[i]] - mass[i]) * random());
    const angle = x[i] || y[i] ? atan2(y[i], x[i]) + random() - 0.5 : 2 * Math.PI * random();
    x[i] = from.x[parent[i]] + radius * cos(angle);
    y[i] = from.y[parent[i]] + radius * sin(angle);
  }
  return { x, y };
}

/** A coarse level with masses that average 1, in a unit that grows with them. */
export function rescale(level: Level, fineUnit: number): SizedLevel {
  const meanMass = sum(level.mass) / level.nodeCount;
  const [mass, weight] = [level.mass, level.weight].map((column) => column.map((own) => own / meanMass));
  const radius = level.mass.map((own) => CONTACT_RADIUS * fineUnit * Math.sqrt(own));
  return { level: { ...level, mass, weight }, radius, unit: fineUnit * Math.sqrt(meanMass) };
}

/** `growth` is the level's unit over that of the finest level. */
export function relaxationOf({ nodeCount }: Level, growth: number, isTop: boolean): Relaxation {
  const isFinest = growth === 1;
  const phaseAt = (share: number): Phase => ({
    exaggeration: pow(EXAGGERATION, Math.max(0, 1 - share / EXAGGERATED)),
    // Nodes must be able to pass each other until they have found their neighbours.
    firmness: isFinest ? Math.max(0, 1 - (1 - share) / COOLING) : COARSE_FIRMNESS,
    spring: isTop ? UNFOLDING_SPRING * (1 - share) : FINAL.spring,
    width: Math.max(MIN_COARSE_WIDTH, WIDE_ATTRACTION.width / growth),
  });
  return { phaseAt, passes: isTop ? Math.min(200, 20 + 5 * nodeCount) : passesFor(nodeCount) / (isFinest ? 1 : 4) };
}

export function* layOutComponent(graph: SizedLevel, random: () => number): Progress<Positions> {
  const { level: finest, unit } = graph;
  const relaxLevel = (level: Level, positions: Positions, isTop: boolean): Progress => {
    const sized = level === finest ? graph : rescale(level, unit);
    return relax(sized, positions, relaxationOf(level, sized.unit / unit, isTop));
  };
  const refinement: Refinement = {
    begin(top, positions) {
      transform(positions, FIRST_RADIUS * unit, 0);
      return relaxLevel(top, positions, true);
    },
    spread: (tier, coarse, from) => spread(tier, coarse, from, SPLIT_RADIUS * unit, random),
    refine: (level, positions) => relaxLevel(level, positions, false),
  };
  const hierarchy = yield* within(buildHierarchy(finest, random), 0, 0);
  return yield* within(drawHierarchy(hierarchy, refinement, random), HIERARCHY_SHARE, 1);
}
