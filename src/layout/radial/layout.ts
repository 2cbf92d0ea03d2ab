// Rings around a centre: a tidy tree, or the hops from one node.

import { emptyBox, extendBox } from '../../graph/geometry.js';
import { isPinned } from '../../graph/pins.js';
import { hypot } from '../../graph/portable-math.js';
import { TEXT_GAP, reachOf } from '../../measure/boxes.js';
import { OnDemand } from '../../on-demand.js';
import { run, within, type Progress } from '../../steps.js';
import type { LayoutInput, LayoutResult, LayoutRoom } from '../contract.js';
import { ASPECT } from '../layered/direction.js';
import type { Pair } from '../layered/elbows.js';
import type { Pins } from '../layered/pinned.js';
import { packComponents } from '../layered/steps/components.js';
import type { BuiltInLayout, Loader } from '../layered/types.js';
import { findHops, type Hops } from './hops.js';
import { orderChildren } from './order.js';
import { placeOnRings } from './rings.js';
import { pointAt, routeLinks, straighten } from './routes.js';
import { groupsOfSubtrees } from './sectors.js';
import type { Body, Wheel, WheelDrawing } from './types.js';

/** The zoom for plain nodes with labels beside them, and how much larger a small picture may be shown. */
const [PLAIN_ZOOM, MAX_ENLARGEMENT] = [1.25, 1.6];
/** Turned text is harder to read, so it shrinks less than that of other layouts. */
const MIN_LABEL_SCALE = 0.75;
const ARROW_LENGTH = 14;
/** A box is wide from this ratio of its sides on. */
const WIDE = 1.4;

const WINGS = new OnDemand('mind maps', () => import('./wings.js'));
const PINNED = new OnDemand('pins in a diagram', () => import('../layered/pinned.js'));

function roomFor({ boxes }: LayoutInput): LayoutRoom {
  const { textZoom: zoom = PLAIN_ZOOM, labelSide = 'bottom' } = boxes!;
  return { zoom, maxZoom: MAX_ENLARGEMENT * zoom, labelSide, minLabelScale: MIN_LABEL_SCALE };
}

function dependencies({ boxes, settings = {} }: LayoutInput): ArrayLike<unknown>[] {
  const { nodeLabels, linkLabels, linkEnds = [], labelSide, textZoom } = boxes!;
  const { isDiagram, hasArrows, root, rankGap, nodeGap, routing, size = [] } = settings;
  const sizes = [nodeLabels, linkLabels, ...linkEnds].flatMap(({ width, height }) => [width, height]);
  return [...sizes, [labelSide, textZoom, isDiagram, hasArrows, root, rankGap, nodeGap, routing], size];
}

function bodyOf({ boxes }: LayoutInput, { zoom, labelSide }: LayoutRoom, hops: Hops, node: number): Body {
  const { nodes, nodeLabels, fillsBox } = boxes!;
  const [width, height] = [nodeLabels.width[node], nodeLabels.height[node]];
  const turns = width > 0 && hops.depth[node] > 0 && (boxes!.labelSide ?? 'auto') === 'auto';
  const { left, right, top, bottom } = reachOf(boxes!, node, zoom, labelSide);
  const [halfWidth, halfHeight] = turns
    ? [(nodes.width[node] / 2) * zoom, (nodes.height[node] / 2) * zoom]
    : [Math.max(left, right), Math.max(top, bottom)];
  const isRound = !fillsBox[node] && (turns || !width) && halfWidth === halfHeight;
  const radius = isRound ? halfWidth : hypot(halfWidth, halfHeight);
  // Where links lead on, the label stands beside them.
  const sideways = hops.leadsOn[node] ? height : height / 2;
  return {
    halfWidth,
    halfHeight,
    radius,
    outward: turns ? radius + TEXT_GAP + width : 0,
    sideways: turns ? sideways : 0,
  };
}

function wheelsOf(input: LayoutInput, room: LayoutRoom, hops: Hops): Wheel[] {
  const { nodeCount, source, target, settings = {}, groupTree } = input;
  const { linkLabels, linkEnds = [] } = input.boxes!;
  const [rankGap, nodeGap] = [settings.rankGap, settings.nodeGap].map((gap) => gap && gap * room.zoom);
  const local = new Int32Array(nodeCount);
  const wheels = new Map<number, Wheel>();
  for (const nodes of hops.components) {
    nodes.forEach((node, i) => (local[node] = i));
    const parent = nodes.map((node) => local[hops.parent[node]] ?? -1);
    const children = nodes.map((): number[] => []);
    parent.forEach((own, i) => children[own]?.push(i));
    for (const own of children) own.sort((a, b) => groupTree.groupOf[nodes[a]] - groupTree.groupOf[nodes[b]]);
    const [bodies, depth] = [
      nodes.map((node) => bodyOf(input, room, hops, node)),
      nodes.map((node) => hops.depth[node]),
    ];
    const groups = groupsOfSubtrees(
      parent,
      nodes.map((node) => groupTree.groupOf[node]),
    );
    wheels.set(nodes[0], { bodies, depth, parent, children, groups, links: [], rankGap, nodeGap });
  }
  source.forEach((node, link) => {
    const [inner, outer] = [local[node], local[target[link]]].sort((a, b) => a - b);
    const label = linkLabels.width[link]
      ? { width: linkLabels.width[link], height: linkLabels.height[link] }
      : undefined;
    const ends = Math.max(
      settings.hasArrows ? ARROW_LENGTH : 0,
      ...linkEnds.map(({ width }) => width[link] * room.zoom),
    );
    if (inner !== outer) wheels.get(hops.center[node])!.links.push({ link, inner, outer, label, ends });
  });
  return [...wheels.values()];
}

function* drawRings(wheel: Wheel, seed: number, share: number): Progress<WheelDrawing> {
  yield* within(orderChildren(wheel, seed, share), 0, 0.5);
  const { rings, angle } = yield* within(placeOnRings(wheel), 0.5, 1);
  const [box, routes] = [emptyBox(), routeLinks(wheel, rings, angle)];
  const centers = wheel.bodies.map(({ halfWidth, halfHeight, outward, sideways }, i) => {
    const { radius } = rings[wheel.depth[i]];
    const center = pointAt(radius, angle[i]);
    extendBox(box, ...center, halfWidth, halfHeight);
    extendBox(box, ...pointAt(radius + outward, angle[i]), sideways, sideways);
    return center;
  });
  for (const { points } of routes) for (const point of points) extendBox(box, ...point);
  return { centers, routes, box };
}

/** Whether it has only upright things, most of which are much wider than high. */
function isOfBoxes({ bodies }: Wheel): boolean {
  const wide = bodies.filter(({ halfWidth, halfHeight }) => halfWidth > WIDE * halfHeight).length;
  return 2 * wide >= bodies.length && !bodies.some(({ outward }) => outward);
}

const suitsWings = (wheel: Wheel): boolean =>
  isOfBoxes(wheel) && wheel.links.every(({ inner, outer }) => wheel.parent[outer] === inner);

/** Wide boxes need less room on ellipses. Those are the rings for boxes that are `stretch` times narrower. */
function* drawEllipses(wheel: Wheel, seed: number, share: number, stretch: number): Progress<WheelDrawing> {
  const bodies = wheel.bodies.map((body): Body => {
    const halfWidth = body.halfWidth / stretch;
    return { ...body, halfWidth, radius: Math.min(body.radius, hypot(halfWidth, body.halfHeight)) };
  });
  const links = wheel.links.map(({ label, ...link }) => ({
    ...link,
    label: label && { ...label, width: label.width / stretch },
  }));
  const narrow = { ...wheel, bodies, links };
  const drawing = yield* drawRings(narrow, seed, share);
  straighten(narrow, drawing);
  const { centers, routes, box } = drawing;
  const widen = ([x, y]: Pair): Pair => [stretch * x, y];
  return {
    centers: centers.map(widen),
    routes: routes.map(({ points, middle }) => ({ points: points.map(widen), middle: widen(middle) })),
    box: { ...box, x0: stretch * box.x0, x1: stretch * box.x1 },
  };
}

interface Parts {
  room: LayoutRoom;
  hops: Hops;
  wheels: Wheel[];
  wings?: typeof WINGS.module;
}

function* drawRadially(input: LayoutInput, { room, hops, wheels, wings }: Parts): Progress<LayoutResult> {
  const { nodeCount, source, settings = {}, groupTree } = input;
  const aspect = settings.size ? settings.size[0] / settings.size[1] : ASPECT;
  const drawings: WheelDrawing[] = [];
  let done = 0;
  for (const wheel of wheels) {
    const share = wheel.bodies.length / nodeCount;
    const isOfText = settings.isDiagram && isOfBoxes(wheel);
    if (wings && suitsWings(wheel)) drawings.push(wings.drawWings(wheel, aspect));
    else if (!isOfText) drawings.push(yield* within(drawRings(wheel, input.seed, share), done, done + share));
    else drawings.push(yield* within(drawEllipses(wheel, input.seed, share, Math.max(1, aspect)), done, done + share));
    yield (done += share);
  }

  const gap = Math.max(32, wheels[0]?.nodeGap ?? 0);
  const offsets = packComponents(
    drawings.map(({ box }) => box),
    wheels.map(({ bodies }) => bodies.length === 1),
    wheels.map(() => NaN),
    { aspect, nodeGap: gap, rankGap: gap },
  );
  const [x, y] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  const [routes, labelPositions]: [Pair[][], Pair[]] = [[], []];
  drawings.forEach((drawing, i) => {
    // The first centre is the origin.
    const place = (point: Pair): Pair => [
      (point[0] + offsets[i].x - offsets[0].x) / room.zoom,
      (point[1] + offsets[i].y - offsets[0].y) / room.zoom,
    ];
    const nodes = hops.components[i];
    nodes.forEach((node, at) => ([x[node], y[node]] = place(drawing.centers[at])));
    wheels[i].links.forEach(({ link, inner, label }, at) => {
      const route = drawing.routes[at];
      const points = route.points.map(place);
      routes[link] = source[link] === nodes[inner] ? points : points.reverse();
      if (label) labelPositions[link] = place(route.middle);
    });
  });
  // The unseen node of a group would draw its outline away from the members.
  groupTree.isAnchor.forEach((isAnchor, node) => {
    const member =
      isAnchor && hops.size[hops.center[node]] === 1
        ? groupTree.groups[groupTree.groupOf[node]].members.find((other) => !groupTree.isAnchor[other])
        : undefined;
    if (member !== undefined) [x[node], y[node]] = [x[member], y[member]];
  });
  return { x, y, room, ...(settings.routing !== 'straight' && { routes, labelPositions, routeType: 'bezier' }) };
}

/**
 * Draws each component around its centre, with routed links and with room for labels. `load` gets the code that only
 * some graphs need.
 */
export function radialLayout(load: Loader = (code) => code.load()): BuiltInLayout {
  let pins: Pins | undefined;
  return {
    name: 'radial',
    dependencies,
    roomFor,
    async run(input, { signal, onProgress }) {
      const [room, hops] = [roomFor(input), findHops(input, input.settings?.root)];
      const wheels = wheelsOf(input, room, hops);
      const wings = input.settings?.isDiagram && wheels.some(suitsWings) ? await load(WINGS) : undefined;
      const pinned = input.nodes.some(isPinned) && (await load(PINNED));
      // A progress bar that shows for a few frames would only flicker.
      const control = { signal, onProgress: input.nodeCount > 5000 ? onProgress : undefined };
      const result = await run(drawRadially(input, { room, hops, wheels, wings }), control);
      if (!input.incremental) pins = undefined;
      if (pinned) pins ??= new pinned.Pins(input);
      return pins?.makeRoom(input, result, true) ?? result;
    },
  };
}
