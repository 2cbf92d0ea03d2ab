// Draws the items of one group as discs, by the links between them and by those that leave the group.

import { GOLDEN_ANGLE, TURN } from '../../graph/math.js';
import { atan2, cos, sin } from '../../graph/portable-math.js';
import type { Topology } from '../../graph/graph.js';
import { sum } from '../../graph/statistics.js';
import { within, type Progress } from '../../steps.js';
import type { Positions } from '../bodies.js';
import { sharedKernel } from '../kernel/shared-kernel.js';
import { alignTo, straighten } from '../start/arrange.js';
import { coarsen, type Level } from '../start/coarsen.js';
import { drawComponents, drawHierarchy, type Component, type Hierarchy } from '../start/multilevel.js';
import { springRefinement } from '../start/spring-refinement.js';
import { scaleToFit } from './even-out.js';

/** The items of one group as a graph. A link stands for all those between two items. */
export interface Quotient extends Topology {
  weights: Float32Array;
  /** By item, its room squared. */
  areas: Float64Array;
  /** By item, the sum of the directions in which its links leave the group. */
  outward: Positions;
  /** Whether any item is a group. */
  hasGroups: boolean;
}

/** Up to this many items all lie near each other anyway. */
export const ALL_NEAR = 6;

interface Part {
  items: Uint32Array;
  area: number;
  heading: number;
  angle: number;
  /** Decides among equals which lies further out. */
  lot: number;
}

const pick = (column: Float64Array, items: Uint32Array): Float64Array => Float64Array.from(items, (i) => column[i]);

/** Puts the largest part in the middle and the others around it, each on the side to which its links leave. */
function arrangeParts(components: Uint32Array[], { areas, outward }: Quotient, { x, y }: Positions): void {
  const parts = components.map((items, i): Part => {
    const [outX, outY] = [sum(pick(outward.x, items)), sum(pick(outward.y, items))];
    const heading = outX || outY ? atan2(outY, outX) : ((i * GOLDEN_ANGLE) % TURN) - Math.PI;
    return { items, area: sum(pick(areas, items)), heading, angle: 0, lot: 0 };
  });
  const total = sum(parts.map(({ area }) => area));
  parts.sort((a, b) => b.area - a.area);
  const hasCore = parts.length > 4 || parts[0].area > 0.7 * total;
  let filled = hasCore ? parts.shift()!.area : 0;
  parts.sort((a, b) => a.heading - b.heading);
  parts.forEach((part, i) => Object.assign(part, { angle: (TURN * i) / parts.length, lot: (i * GOLDEN_ANGLE) % TURN }));
  const turn = atan2(...([sin, cos].map((f) => sum(parts.map((p) => f(p.heading - p.angle)))) as [number, number]));
  for (const { items, area, angle } of parts.sort((a, b) => b.area - a.area || a.lot - b.lot)) {
    const radius = Math.sqrt(hasCore ? filled + area : total / 3);
    filled += area;
    for (const i of items) {
      x[i] += radius * cos(angle + turn);
      y[i] += radius * sin(angle + turn);
    }
  }
}

function hierarchyOf(finest: Level, coarsest: number, random: () => number): Hierarchy {
  const hierarchy: Hierarchy = { tiers: [], top: finest };
  while (hierarchy.top.nodeCount > coarsest) {
    const { coarse, cluster } = coarsen(hierarchy.top, random);
    hierarchy.tiers.push({ level: hierarchy.top, parent: cluster });
    hierarchy.top = coarse;
  }
  return hierarchy;
}

/** Gives the items places around the origin, where they may still overlap. More than `coarsest` are merged first. */
export function* draft(quotient: Quotient, coarsest: number, random: () => number): Progress<Positions> {
  const { nodeCount, areas, outward, weights } = quotient;
  const refinement = springRefinement(sharedKernel(), random);
  const isWeighted = quotient.hasGroups && weights.some((weight) => weight !== weights[0]);

  function* draw({ nodes, level }: Component): Progress<Positions> {
    if (nodes.length === 1) return { x: Float64Array.of(0), y: Float64Array.of(0) };
    const own = pick(areas, nodes);
    const meanArea = sum(own) / own.length;
    own.forEach((area, i) => (level.mass[i] = area / meanArea));
    const drawing = yield* drawHierarchy(hierarchyOf(level, coarsest, random), refinement, random);
    // The first drawing knows only which items are linked, and not by how many links.
    if (isWeighted && nodes.length > ALL_NEAR) yield* within(refinement.refine(level, drawing), 1, 1);
    const pulls = { x: pick(outward.x, nodes), y: pick(outward.y, nodes) };
    if (pulls.x.some(Boolean)) alignTo(drawing, pulls, [...nodes.keys()]);
    else straighten(drawing);
    scaleToFit(drawing, own);
    return drawing;
  }

  const none = new Float64Array(nodeCount).fill(NaN);
  const { positions, loose } = yield* drawComponents(quotient, { x: none, y: none }, draw, weights);
  if (loose.length > 1) arrangeParts(loose, quotient, positions);
  return positions;
}
