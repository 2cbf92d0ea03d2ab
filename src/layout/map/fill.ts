// Lays out the nodes of all regions at once, each in its cell, with the levels and the forces of `clusters`.

import { within, type Progress } from '../../steps.js';
import { AXES, type Positions } from '../bodies.js';
import type { SizedLevel } from '../clusters/descent.js';
import { buildHierarchy } from '../clusters/hierarchy.js';
import { passesFor } from '../clusters/effort.js';
import { relaxationOf, rescale, SPLIT_RADIUS, spread } from '../clusters/multilevel.js';
import { relax } from '../clusters/relax.js';
import { contract, type Level } from '../start/coarsen.js';
import type { Cell } from './cell.js';
import { confine } from './confine.js';

/** The share of the time that building the hierarchy takes. */
const HIERARCHY_SHARE = 0.3;
/** A region is small, and settles sooner than a whole network. */
const MAX_PASSES = 64;

/** A level with what its nodes inherit from the finest. */
interface Stage {
  level: Level;
  cellOf: Int32Array;
  /** NaN where none of a node's members has one. */
  homes: Positions;
}

/** The links for which `keeps` holds. */
export function withLinks(level: Level, keeps: (source: number, target: number) => boolean): Level {
  const [source, target, weight] = [level.source.slice(), level.target.slice(), level.weight.slice()];
  let count = 0;
  for (let i = 0; i < source.length; i++) {
    if (!keeps(source[i], target[i])) continue;
    source[count] = source[i];
    target[count] = target[i];
    weight[count++] = weight[i];
  }
  return {
    ...level,
    source: source.subarray(0, count),
    target: target.subarray(0, count),
    weight: weight.subarray(0, count),
  };
}

/** The mean of the positions in each set, leaving out NaN. */
export function meansBy(positions: Positions, set: ArrayLike<number>, count: number): Positions {
  const [x, y] = AXES.map((axis) => {
    const [sums, counts] = [new Float64Array(count), new Float64Array(count)];
    positions[axis].forEach((value, node) => {
      if (Number.isNaN(value)) return;
      sums[set[node]] += value;
      counts[set[node]]++;
    });
    return sums.map((sum, i) => sum / counts[i]);
  });
  return { x, y };
}

function merge({ level, cellOf, homes }: Stage, parent: Int32Array, count: number): Stage {
  const merged = new Int32Array(count);
  parent.forEach((own, node) => (merged[own] = cellOf[node]));
  return { level: contract(level, parent, count), cellOf: merged, homes: meansBy(homes, parent, count) };
}

/** `cellOf` gives each node's index in `cells`. A node starts at its home, if it has one. */
export function* fillCells(
  graph: SizedLevel,
  cells: readonly Cell[],
  { cellOf, homes }: Omit<Stage, 'level'>,
  random: () => number,
): Progress<Positions> {
  const { level: finest, unit } = graph;
  const inner = withLinks(finest, (source, target) => cellOf[source] === cellOf[target] && source !== target);
  const { tiers, top } = yield* within(buildHierarchy(inner, random), 0, 0);
  const stages: Stage[] = [{ level: finest, cellOf, homes }];
  tiers.forEach(({ parent }, i) => stages.push(merge(stages[i], parent, (tiers[i + 1]?.level ?? top).nodeCount)));
  const parents = [...tiers.splice(0).map(({ parent }) => parent), stages.at(-1)!.cellOf];

  let coarse = contract(stages.at(-1)!.level, parents.at(-1)!, cells.length);
  let positions: Positions = { x: Float64Array.from(cells, ({ x }) => x), y: Float64Array.from(cells, ({ y }) => y) };
  const doneAt = ({ nodeCount }: Level): number =>
    HIERARCHY_SHARE + ((1 - HIERARCHY_SHARE) * nodeCount) / finest.nodeCount;
  for (let stage, done = HIERARCHY_SHARE; (stage = stages.pop()); coarse = stage.level, done = doneAt(coarse)) {
    const { level } = stage;
    positions = spread({ level, parent: parents.pop()! }, coarse, positions, SPLIT_RADIUS * unit, random);
    for (const axis of AXES) stage.homes[axis].forEach((home, i) => Number.isNaN(home) || (positions[axis][i] = home));
    const isFinest = level === finest;
    const sized = isFinest ? graph : rescale(level, unit);
    const confinement = confine(sized, cells, stage.cellOf, isFinest ? graph.radius : undefined);
    const { phaseAt } = relaxationOf(level, sized.unit / unit, false);
    const passes = Math.min(passesFor(finest.nodeCount), MAX_PASSES) / (isFinest ? 1 : 4);
    yield* within(relax(sized, positions, { phaseAt, passes, confinement }), done, doneAt(level));
  }
  return positions;
}
