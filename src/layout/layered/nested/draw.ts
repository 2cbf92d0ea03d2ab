// The layered layout of a diagram with groups, step by step. It runs on either thread.

import { emptyBox, extendBox } from '../../../graph/geometry.js';
import type { Box } from '../../../graph/types.js';
import { within, type Progress } from '../../../steps.js';
import { isHorizontal } from '../direction.js';
import { MAX_VERTICES } from '../steps/draw.js';
import { planWithLanes } from './lanes/choose.js';
import { countWalls } from './lanes/ranks.js';
import { orderSystems } from './order.js';
import { outline, type Outlined } from './outline.js';
import { pack, type Content } from './pack.js';
import { drawLone, drawPlain, drawSheet } from './pieces.js';
import type { Plan } from './plan.js';
import { sideOf } from './ports.js';
import { countVertices, rankSheet } from './ranks.js';
import { Shapes } from './shapes.js';
import { simplify } from './spline.js';
import {
  TITLE_SPACE,
  type Level,
  type NestedDiagram,
  type NestedDrawing,
  type Pair,
  type Piece,
  type Sheet,
} from './types.js';

/** The steps that crossing reduction may take: this many for each leg, between the two limits. */
const [WORK_PER_LEG, MIN_WORK, MAX_WORK] = [8000, 500_000, 100_000_000];
/** Many long lanes cost their number times their length. Their walls may take this many vertices for each node and link. */
const [WALLS_PER_ITEM, MIN_WALLS] = [100, 100_000];
/** The least content of a group, so that an empty one is still a box. */
const NO_CONTENT: Box = { x0: 0, y0: 0, x1: 24, y1: 4 };

/** Whether the steps for a diagram without groups can draw a sheet. They expect no node's label to be in the flow's way. */
const isPlain = (plan: Plan, sheet: Sheet): boolean =>
  sheet !== sheet.level.ported &&
  !sheet.lanes.length &&
  !sheet.flat &&
  isHorizontal(sheet.level.frame) === isHorizontal(plan.diagram.direction) &&
  !sheet.units.some((unit) => plan.isBox(unit));

const sizeOf = ({ legs, flat }: Sheet): number => legs.length + (flat ? flat.length + 1 : 0);
const isLone = ({ units, lanes }: Sheet): boolean => units.length === 1 && !lanes.length;

/** The sheets that must be ordered together, the outermost first. */
function findSystems(plan: Plan): Sheet[][] {
  const systems: Sheet[][] = [];
  for (const { group, ported, free } of plan.levels) {
    // Links between a group and its own members give it ports that lead nowhere.
    const isClosed = ported.legs.length && !plan.legsAt[plan.diagram.nodeCount + group].length;
    const roots = free.filter((sheet) => !isLone(sheet) && !isPlain(plan, sheet));
    for (const root of isClosed ? [ported, ...roots] : roots) {
      const sheets = [root];
      for (const { units } of sheets) for (const unit of units) if (plan.isBox(unit)) sheets.push(plan.inside(unit));
      systems.push(sheets);
    }
  }
  return systems;
}

function* drawLevel(shapes: Shapes, level: Level, workPerLeg: number, rankShift: Int32Array): Progress<Piece> {
  const { plan } = shapes;
  const { nodeCount, groups, rankGap, nodeGap } = plan.diagram;
  const { ported, frame, group } = level;
  if (!level.units.length) return { box: NO_CONTENT, centers: new Map(), legs: new Map(), labels: new Map() };
  shapes.makeRoomForLoops(level);
  const taken = [0, 1].filter((end) => ported.layers.at(-end)!.length).map((end) => sideOf(frame, end));
  const isFree = (axis: number): boolean => !taken.some((side) => side.axis === axis && side.sign > 0);
  const content: Content = {
    ported: ported.units.length ? yield* drawSheet(shapes, ported) : undefined,
    isFree: [isFree(0), isFree(1)],
    pieces: [],
    nodes: [],
    freeWidth: group < 0 ? 0 : groups[group].title.width - TITLE_SPACE.side,
    isFitted: group < 0 && plan.diagram.isDiagram,
    gaps: isHorizontal(frame) ? [rankGap, nodeGap] : [nodeGap, rankGap],
  };
  // Sheets with groups come first.
  const keyOf = ({ units }: Sheet): number =>
    units.reduce((least, unit) => Math.min(least, groups[unit - nodeCount]?.ordinal ?? Infinity), Number.MAX_VALUE);
  const keys = new Map(level.free.map((sheet) => [sheet, keyOf(sheet)]));
  for (const sheet of [...level.free].sort((a, b) => keys.get(a)! - keys.get(b)!)) {
    const { units, legs } = sheet;
    if (isLone(sheet)) content[plan.isBox(units[0]) ? 'pieces' : 'nodes'].push(drawLone(shapes, units[0]));
    else if (!isPlain(plan, sheet)) content.pieces.push(yield* drawSheet(shapes, sheet));
    else content.pieces.push(yield* drawPlain(shapes, sheet, workPerLeg * legs.length, rankShift));
  }
  return pack(content);
}

/** Moves each level into its box, and joins the legs of each link. */
function assemble(plan: Plan, contents: Piece[], outlined: Outlined[], rankShift: Int32Array): NestedDrawing {
  const { nodeCount, nodes, groups, source } = plan.diagram;
  const [x, y] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  const drawing: NestedDrawing = {
    ...{ x, y, rankShift, outlines: [], titles: [] },
    routes: Array.from(source, () => []),
    labels: Array.from(source, () => undefined),
  };
  const offsets: Pair[] = [[0, 0]];
  const moverOf =
    ({ group }: Level) =>
    (point: Pair): Pair => [point[0] + offsets[group + 1][0], point[1] + offsets[group + 1][1]];
  const corners = new Map<number, Pair>();
  plan.levels.forEach((level, i) => {
    const { centers, labels, legs } = contents[i];
    const move = moverOf(level);
    for (const [unit, center] of centers) {
      const [atX, atY] = move(center);
      if (unit < nodeCount) [x[unit], y[unit]] = [atX, atY];
      else if (!plan.isBox(unit)) corners.set(unit, [atX, atY]);
      else {
        const { x0, y0, x1, y1 } = outlined[unit - nodeCount].box;
        offsets[unit - nodeCount + 1] = [atX - (x0 + x1) / 2, atY - (y0 + y1) / 2];
      }
    }
    for (const [link, center] of labels) drawing.labels[link] = move(center);
    const flat = [level.ported, ...level.free].flatMap((sheet) => sheet.flat?.map(({ link }) => link) ?? []);
    for (const link of [...level.loops, ...flat]) drawing.routes[link] = legs.get(link)!.flatMap(move);
    // A lane with no block of other members has no place as a box.
    if (!i || !offsets[i]) return;
    const { box, title } = outlined[level.group];
    const [[x0, y0], [x1, y1]] = [move([box.x0, box.y0]), move([box.x1, box.y1])];
    drawing.outlines[level.group] = { x0, y0, x1, y1 };
    drawing.titles[level.group] = move(title);
  });
  for (const { box, tips } of plan.lanes) {
    const [bounds, { width, height }] = [emptyBox(), groups[box - nodeCount].title];
    for (const tip of tips) extendBox(bounds, ...corners.get(tip)!);
    drawing.outlines[box - nodeCount] = bounds;
    drawing.titles[box - nodeCount] = [
      bounds.x0 + TITLE_SPACE.side + width / 2,
      bounds.y0 + TITLE_SPACE.above + height / 2,
    ];
  }
  nodes.forEach(({ isAnchor, group }, node) => {
    if (!isAnchor) return;
    const { x0, y0, x1, y1 } = drawing.outlines[group];
    // The centre of a box with content may lie in an inner box.
    const hasContent = plan.levels[group + 1].units.length || plan.isLane(group);
    [x[node], y[node]] = hasContent ? drawing.titles[group] : [(x0 + x1) / 2, (y0 + y1) / 2];
  });
  for (const { links, legs, tail } of plan.wires) {
    for (const link of links) {
      const parts = legs.map(({ sheet: { level } }) => contents[level.group + 1].legs.get(link)!.map(moverOf(level)));
      const points = simplify(parts.flatMap((part, i) => (i ? part.slice(1) : part)));
      drawing.routes[link] = (plan.unitOf(source[link]) === tail ? points : points.reverse()).flat();
    }
  }
  return drawing;
}

/** Null when the links pass too many ranks and borders. */
export default function* drawNested(diagram: NestedDiagram): Progress<NestedDrawing | null> {
  const plan = yield* within(planWithLanes(diagram, MAX_VERTICES), 0, 0.03);
  if (!plan) return null;
  const { levels } = plan;
  const maxWalls = Math.max(MIN_WALLS, WALLS_PER_ITEM * (diagram.nodeCount + diagram.source.length));
  const sheets = levels.flatMap(({ ported, free }) => [ported, ...free]);
  let [vertices, walls, legCount] = [0, 0, 0];
  for (const [i, sheet] of sheets.entries()) {
    const share = 0.03 + (0.07 * i) / sheets.length;
    yield* within(rankSheet(plan, sheet), share, share);
    vertices += countVertices(plan, sheet);
    legCount += sizeOf(sheet);
    walls += countWalls(plan, sheet);
    if (vertices + walls > MAX_VERTICES || walls > maxWalls) return null;
  }

  const workPerLeg = Math.min(MAX_WORK, Math.max(MIN_WORK, WORK_PER_LEG * legCount)) / legCount;
  const shortest = plan.rank.slice();
  const systems = findSystems(plan);
  const legsIn = (system: Sheet[]): number => system.reduce((sum, sheet) => sum + sizeOf(sheet), 0);
  // Plain sheets are ordered as they are drawn.
  const ordered = 0.1 + (0.7 * legsIn(systems.flat())) / (legCount || 1);
  yield* within(
    orderSystems(plan, systems, (system) => workPerLeg * legsIn(system)),
    0.1,
    ordered,
  );
  for (const sheet of sheets)
    if (sheet.level.isMirrored) sheet.layers = sheet.layers.map((layer) => [...layer].reverse());

  const rankShift = plan.rank.map((rank, unit) => rank - shortest[unit]);
  const shapes = new Shapes(plan);
  const [contents, outlined]: [Piece[], Outlined[]] = [new Array(levels.length), new Array(levels.length - 1)];
  let done = ordered;
  for (const level of [...levels].reverse()) {
    const { group, units } = level;
    const steps = drawLevel(shapes, level, workPerLeg, rankShift);
    // Its sheets each count from 0, so the share moves only from level to level.
    contents[group + 1] = yield* within(steps, done, done);
    yield (done += ((1 - ordered) * units.length) / plan.unitCount);
    if (group < 0) continue;
    const content = contents[group + 1];
    const bare: Outlined = { box: content.box, title: [0, 0], ports: new Map() };
    const { box, ports } = (outlined[group] = plan.isLane(group) ? bare : outline(shapes, level, content));
    shapes.setBox(diagram.nodeCount + group, box, ports);
  }
  return assemble(plan, contents, outlined, rankShift);
}
