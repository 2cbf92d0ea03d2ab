// Draws one sheet.

import { emptyBox, extendBox } from '../../../graph/geometry.js';
import type { Box, Sides } from '../../../graph/types.js';
import { within, type Progress } from '../../../steps.js';
import { pointOnScreen } from '../direction.js';
import { FlatLinks } from '../ranked/flat-links.js';
import { placeAcross } from '../steps/coordinates.js';
import { drawComponent } from '../steps/draw.js';
import { LABEL_GAP } from '../steps/grid.js';
import type { Diagram, RankedGraph } from '../steps/types.js';
import { placeAlong } from './along.js';
import { centerPorts, findCourses } from './ends.js';
import { buildGrid } from './grid.js';
import { Caps } from './lanes/caps.js';
import { routeEdge } from './routes.js';
import { boxOnScreen, toPairs, type Shapes } from './shapes.js';
import type { Pair, Piece, Sheet } from './types.js';

const emptyPiece = (box: Box): Piece => ({ box, centers: new Map(), legs: new Map(), labels: new Map() });

const boxOfReach = ({ left, right, top, bottom }: Sides): Box => ({ x0: -left, y0: -top, x1: right, y1: bottom });

/** A unit that has no links but loops. Its centre is at the origin. */
export function drawLone(shapes: Shapes, unit: number): Piece {
  const piece = emptyPiece(boxOnScreen(boxOfReach(shapes.reach[unit]), shapes.plan.levelOf(unit)));
  shapes.place(unit, 0, 0, piece);
  return piece;
}

/** A sheet with neither boxes nor ports is a diagram without groups. */
export function* drawPlain(shapes: Shapes, sheet: Sheet, budget: number, rankShift: Int32Array): Progress<Piece> {
  const { plan } = shapes;
  const { level, units, legs } = sheet;
  const links = legs.flatMap(({ wire }) => plan.wires[wire].links);
  const loops = units.flatMap((unit) => shapes.loopsOf(unit));
  const all = [...links, ...loops];
  const diagram: Diagram = shapes.diagramOf(level, units, all);
  const local = new Map(units.map((unit, i) => [unit, i]));
  let next = 0;
  const ranked: RankedGraph = {
    rank: units.map((unit) => plan.rank[unit] - 1),
    edges: legs.map(({ wire, from, to }) => ({
      tail: local.get(from)!,
      head: local.get(to)!,
      links: plan.wires[wire].links.map(() => next++),
    })),
  };
  const drawing = yield* drawComponent(diagram, ranked, budget);
  const piece = emptyPiece(boxOnScreen(drawing.box, level));
  units.forEach((unit, i) => {
    shapes.place(unit, drawing.x[i], drawing.y[i], piece);
    rankShift[unit] = drawing.rankShift[i];
  });
  for (const { tail, links: indices } of ranked.edges) {
    for (const i of indices) {
      const points = toPairs(drawing.routes[i]).map(([x, y]) => pointOnScreen(x, y, level.frame));
      piece.legs.set(links[i], diagram.source[i] === tail ? points : points.reverse());
      if (drawing.labels[i]) piece.labels.set(links[i], pointOnScreen(...drawing.labels[i], level.frame));
    }
  }
  // A link that leans beside the outermost node may pass the room of the vertices.
  for (const points of piece.legs.values()) for (const [x, y] of points) extendBox(piece.box, x, y);
  return piece;
}

/** The legs that meet the border reach the piece's edge. */
export function* drawSheet(shapes: Shapes, sheet: Sheet): Progress<Piece> {
  const { plan } = shapes;
  const { level, units } = sheet;
  const isSolid = (item: number): boolean =>
    item < plan.unitCount
      ? !plan.borderOf(item)
      : plan.wires[item - plan.unitCount].links.some((link) => plan.diagram.labels[link]);
  const flatLinks = new FlatLinks(sheet.flat ?? [], {
    ...plan.diagram,
    rows: sheet.flat?.length ? sheet.layers.map((layer) => layer.filter(isSolid)) : [],
    nodes: shapes.nodes,
    reach: shapes.reach,
  });
  const grid = buildGrid(shapes, sheet);
  const x = yield* within(placeAcross(grid, plan.diagram), 0, 0.7);
  const nodes = units.map((unit) => shapes.nodes[unit]);
  const leaves = units.map((unit, i) => (plan.isBox(unit) ? undefined : nodes[i]));
  centerPorts(grid, leaves, x);
  const courses = findCourses(grid, leaves, x);
  const caps = new Caps(grid.walls, level.frame, x);
  const isSquare = plan.diagram.routing === 'orthogonal';
  const along = yield* within(placeAlong(grid, x, courses, caps, leaves.includes(undefined), isSquare), 0.7, 1);
  const placed = { ...along, grid, shapes: nodes, leaves, x, courses };
  const box = emptyBox();
  grid.reach.forEach(({ left, right }, vertex) => {
    extendBox(box, x[vertex] - left, 0);
    extendBox(box, x[vertex] + right, along.length);
  });
  const piece = emptyPiece(boxOnScreen(box, level));
  units.forEach((unit, vertex) => shapes.place(unit, x[vertex], along.blocks[vertex]!.y, piece));
  const centers = new Map(units.map((unit, vertex): [number, Pair] => [unit, [x[vertex], along.blocks[vertex]!.y]]));
  for (const { link, points, label } of flatLinks.routes((unit) => centers.get(unit)!)) {
    piece.legs.set(
      link,
      toPairs(points).map((point) => pointOnScreen(...point, level.frame)),
    );
    if (label) piece.labels.set(link, pointOnScreen(...label, level.frame));
  }
  for (const [{ lane, sides }, ends] of caps.blocks) {
    lane.tips.forEach((tip, i) => piece.centers.set(tip, pointOnScreen(x[sides[i]], ends[i].y, level.frame)));
  }
  grid.graph.ranked.edges.forEach(({ links: [link] }, edge) => {
    const points = routeEdge(placed, edge, isSquare);
    piece.legs.set(
      link,
      points.map(([across, down]) => pointOnScreen(across, down, level.frame)),
    );
    for (const point of piece.legs.get(link)!) extendBox(piece.box, ...point);
    const slot = grid.labels[edge];
    if (!slot) return;
    const { left, right } = grid.reach[slot.vertex];
    const across = x[slot.vertex] + (slot.side * (left + right + LABEL_GAP)) / 2;
    piece.labels.set(link, pointOnScreen(across, along.blocks[slot.vertex]!.y, level.frame));
  });
  return piece;
}
