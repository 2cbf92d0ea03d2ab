// The map as a whole: cells for the regions, their nodes inside, and the small components beside them.

import { emptyBox, extendBox } from '../../graph/geometry.js';
import type { WeightedTopology } from '../../graph/metrics/adjacency.js';
import { seededRandom } from '../../graph/random.js';
import { sum } from '../../graph/statistics.js';
import type { Point } from '../../graph/types.js';
import { within, type Progress } from '../../steps.js';
import { AXES, createBodies, type Positions } from '../bodies.js';
import type { SizedLevel } from '../clusters/descent.js';
import { affinities } from '../clusters/model.js';
import { start } from '../clusters/start.js';
import { separate } from '../collide.js';
import type { Level } from '../start/coarsen.js';
import type { Cell } from './cell.js';
import { fillCells, meansBy, withLinks } from './fill.js';
import { mend } from './mend.js';
import { isMesh, liesFlat } from './mesh.js';
import { gapAround, planCells, type RegionTree } from './plan.js';
import { layOutStrays } from './strays.js';

/** The unit of the forces for nodes of the default radius, in graph units. */
const [UNIT, DEFAULT_RADIUS] = [22, 4];
/** A node's room: in square units, and in squares of its radius. */
const ROOM = { units: 1.5, radii: 6 };
/** The pull of a link between two regions, as a share of that of one inside. */
const ACROSS = 0.5;
/** All such links together pull at most this much as those inside, or groups that ignore the links would crowd at their borders. */
const MAX_ACROSS = 0.3;
/** In units. */
const MIN_GAP = 0.45;
/** The sea between the map and the small components, as a share of the map's width. */
const MOAT = 0.042;
const ASPECT = { wide: 1.3, tall: 0.75 };
const SEPARATIONS = 4;
const ORIGIN = { x: 0, y: 0 };

export interface MapInput {
  network: WeightedTopology;
  radius: Float32Array;
  /** A node of a small component has the leaf −1. */
  tree: RegionTree;
  /** The places in the last picture. NaN for a node that is new, or new in its region. */
  homes: Positions;
  /** Whether so little has changed that the nodes with a home may stay there. */
  mayMend: boolean;
  isTall: boolean;
  seed: number;
}

export interface MapResult extends Positions {
  /** Whether the nodes with a home have stayed. */
  isMended: boolean;
}

/** Some of the nodes, with the links between them. */
interface Part extends SizedLevel {
  nodes: Uint32Array;
}

function partOf({ network, radius }: MapInput, unit: number, has: (node: number) => boolean): Part {
  const { nodeCount, source, target } = network;
  const nodes = new Uint32Array(nodeCount).map((_, node) => node).filter(has);
  const place = new Uint32Array(nodeCount);
  nodes.forEach((node, i) => (place[node] = i));
  const weight = network.weights ? Float32Array.from(network.weights) : new Float32Array(source.length).fill(1);
  const mass = new Float32Array(nodes.length).fill(1);
  const level = withLinks({ nodeCount: nodes.length, source, target, weight, mass }, (a, b) => has(a) && has(b));
  for (const ends of [level.source, level.target]) for (let i = 0; i < ends.length; i++) ends[i] = place[ends[i]];
  return { nodes, level, unit, radius: mass.map((_, i) => radius[nodes[i]]) };
}

function pick(positions: Positions, nodes: Uint32Array): Positions {
  const [x, y] = AXES.map((axis) => new Float64Array(nodes.length).map((_, i) => positions[axis][nodes[i]]));
  return { x, y };
}

/** By region, the mean of its members' homes. */
function homesOfRegions({ parent, leafOf }: RegionTree, homes: Positions): (Point | undefined)[] {
  const sums = parent.map(() => ({ x: 0, y: 0, count: 0 }));
  leafOf.forEach((leaf, node) => {
    if (Number.isNaN(homes.x[node])) return;
    for (let at = sums[leaf], region = leaf; at; at = sums[(region = parent[region])]) {
      at.x += homes.x[node];
      at.y += homes.y[node];
      at.count++;
    }
  });
  return sums.map(({ x, y, count }) => (count ? { x: x / count, y: y / count } : undefined));
}

/** Moves each region's homes along with its cell. */
function moveHomes(homes: Positions, leafOf: Int32Array, cells: readonly Cell[]): void {
  const centers = meansBy(homes, leafOf, cells.length);
  for (const axis of AXES)
    leafOf.forEach((leaf, node) => (homes[axis][node] += cells[leaf][axis] - centers[axis][leaf]));
}

function weakenAcross({ source, target, weight }: Level, leafOf: Int32Array): Float32Array {
  const isInside = (link: number): boolean => leafOf[source[link]] === leafOf[target[link]];
  const inside = weight.reduce((total, own, link) => (isInside(link) ? total + own : total), 0);
  const factor = Math.min(ACROSS, (MAX_ACROSS * inside) / (sum(weight) - inside) || ACROSS);
  return weight.map((own, link) => (isInside(link) ? own : factor * own));
}

function* drawLand(land: Part, input: MapInput): Progress<MapResult> {
  const { nodes, level, radius, unit } = land;
  const { seed } = input;
  const leafOf = new Int32Array(nodes.length).map((_, i) => input.tree.leafOf[nodes[i]]);
  const tree = { parent: input.tree.parent, leafOf };
  const room = radius.map((own) => ROOM.units * unit * unit + ROOM.radii * own * own);
  const minGap = MIN_GAP * unit;
  const mended = pick(input.homes, nodes);
  if (input.mayMend && mend(land, tree, mended, gapAround(sum(room), minGap))) return { ...mended, isMended: true };

  const random = seededRandom(seed);
  const homes = pick(input.homes, nodes);
  const weights = weakenAcross(level, leafOf);
  if (isMesh(level, leafOf, tree.parent.length)) {
    const sheet = yield* start({ topology: level, weights, given: homes, radius, unit, center: ORIGIN, seed });
    if (liesFlat(level, leafOf, tree.parent.length, sheet)) return { ...sheet, isMended: false };
  }
  const aspect = ASPECT[input.isTall ? 'tall' : 'wide'];
  const plan = {
    tree,
    graph: { ...level, mass: room },
    minGap,
    aspect,
    seed,
    homes: homesOfRegions(tree, homes),
  };
  const cells = yield* planCells(plan, random);
  moveHomes(homes, leafOf, cells);
  const graph = { level: { ...level, weight: affinities(level, weights) }, radius, unit };
  const { x, y } = yield* fillCells(graph, cells, { cellOf: leafOf, homes }, random);
  const bodies = createBodies(x, y);
  for (let pass = 0; pass < SEPARATIONS && separate(bodies, radius, 0); pass++) yield 1;
  return { x, y, isMended: false };
}

export function* drawMap(input: MapInput): Progress<MapResult> {
  const { radius, tree, isTall, seed } = input;
  const bulk = Math.sqrt(sum(radius.map((own) => own * own)) / radius.length) / DEFAULT_RADIUS;
  const unit = UNIT * Math.max(1, bulk || 0);
  const result = { x: new Float64Array(radius.length), y: new Float64Array(radius.length), isMended: true };
  const place = ({ nodes }: Part, positions: Positions): void => {
    for (const axis of AXES) nodes.forEach((node, i) => (result[axis][node] = positions[axis][i]));
  };

  const land = partOf(input, unit, (node) => tree.leafOf[node] >= 0);
  const share = land.nodes.length / radius.length;
  const box = share ? emptyBox() : undefined;
  if (box) {
    const drawn = yield* within(drawLand(land, input), 0, share);
    place(land, drawn);
    result.isMended = drawn.isMended;
    const moat = unit * (6 + 1.9 * MOAT * Math.sqrt(land.nodes.length));
    drawn.x.forEach((x, i) => extendBox(box, x, drawn.y[i], land.radius[i] + moat));
  }
  if (share === 1) return result;
  const strays = partOf(input, unit, (node) => tree.leafOf[node] < 0);
  const homes = pick(input.homes, strays.nodes);
  const stay = result.isMended && !homes.x.includes(NaN);
  place(strays, stay ? homes : yield* within(layOutStrays(strays, { box, isBelow: isTall }, seed), share, 1));
  return result;
}
