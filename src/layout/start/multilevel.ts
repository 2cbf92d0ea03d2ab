// The frame of a multilevel start: each component is merged down to a small graph, whose drawing is then refined level by
// level. A layout supplies its own way to merge, and its own forces.

import { findComponents } from '../../graph/components.js';
import { buildAdjacency, type Topology } from '../../graph/graph.js';
import { within, type Progress } from '../../steps.js';
import type { Positions } from '../bodies.js';
import { coarsen, extractComponent, type Level } from './coarsen.js';
import { minimizeStress } from './stress.js';

/** A graph of up to this many nodes is drawn directly. */
export const COARSEST_SIZE = 100;
const COMPONENTS_PER_STEP = 256;

/** `parent` gives each node's index in the next coarser level. */
export interface Tier {
  level: Level;
  parent: Int32Array;
}

/** The tiers from the finest on, and the level above them. */
export interface Hierarchy {
  tiers: Tier[];
  top: Level;
}

export interface Refinement {
  /** Turns a drawing of the top level, with links of length 1, into the first positions. */
  begin?(top: Level, positions: Positions): Progress;
  /** The first positions of a tier's nodes, from those of their parents. */
  spread(tier: Tier, coarse: Level, from: Positions): Positions;
  refine(level: Level, positions: Positions): Progress;
}

/** Merges neighbours until the top of the hierarchy is small enough, draws that, and refines it down to the first tier. */
export function* drawHierarchy(
  { tiers, top }: Hierarchy,
  refinement: Refinement,
  random: () => number,
): Progress<Positions> {
  const { nodeCount } = tiers[0]?.level ?? top;
  let level = top;
  while (level.nodeCount > COARSEST_SIZE) {
    const { coarse, cluster } = coarsen(level, random);
    tiers.push({ level, parent: cluster });
    level = coarse;
    yield 0;
  }
  let positions = minimizeStress(level, random);
  if (refinement.begin) yield* within(refinement.begin(level, positions), 0, level.nodeCount / nodeCount);
  for (let tier; (tier = tiers.pop()); level = tier.level) {
    positions = refinement.spread(tier, level, positions);
    const steps = refinement.refine(tier.level, positions);
    yield* within(steps, level.nodeCount / nodeCount, tier.level.nodeCount / nodeCount);
  }
  return positions;
}

export interface Component {
  /** Their indices in the whole graph. */
  nodes: Uint32Array;
  level: Level;
  /** Set where some of its nodes have given positions: those positions, and the nodes' indices in the component. */
  anchors?: { given: Positions; indices: number[] };
}

export interface DrawnComponents {
  positions: Positions;
  /** The nodes of the components that given positions hold in place. */
  fixed: Uint32Array;
  /** The nodes of each other component, which has yet to be packed. */
  loose: Uint32Array[];
}

/** Draws each component that lacks a position. `given` has NaN where one is wanted. */
export function* drawComponents(
  topology: Topology,
  given: Positions,
  draw: (component: Component) => Progress<Positions>,
  weights?: Float32Array,
): Progress<DrawnComponents> {
  const { order, start } = findComponents(topology);
  const adjacency = buildAdjacency(topology);
  const rank = new Uint32Array(order.length);
  const positions = { x: given.x.slice(), y: given.y.slice() };
  const isLoose = new Uint8Array(order.length);
  const loose: Uint32Array[] = [];

  for (let c = 0; c < start.length - 1; c++) {
    const nodes = order.subarray(start[c], start[c + 1]);
    const indices: number[] = [];
    nodes.forEach((node, i) => Number.isNaN(given.x[node] + given.y[node]) || indices.push(i));
    if (indices.length === nodes.length) continue;
    const component: Component = { nodes, level: extractComponent(nodes, adjacency, rank, weights) };
    const own = (column: Float64Array): Float64Array => Float64Array.from(nodes, (node) => column[node]);
    if (indices.length) component.anchors = { given: { x: own(given.x), y: own(given.y) }, indices };
    else loose.push(nodes);

    const done = start[c + 1] / order.length;
    const drawing = yield* within(draw(component), start[c] / order.length, done);
    nodes.forEach((node, i) => {
      positions.x[node] = drawing.x[i];
      positions.y[node] = drawing.y[i];
      isLoose[node] = indices.length ? 0 : 1;
    });
    if (c % COMPONENTS_PER_STEP === 0) yield done;
  }
  return { positions, fixed: order.filter((node) => !isLoose[node]), loose };
}
