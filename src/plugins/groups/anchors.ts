// Anchors are not drawn, and a link that ends on one ends on its group's outline.

import { Spline, splineOfPolyline } from '../../algorithms.js';
import { overrideLook, type LinkRoute, type Point, type Scene } from '../../plugin.js';
import { hullContains, type Hull } from './hull.js';
import { shownGroups, type Outlines } from './outlines.js';

/** In graph units: the radius of an empty group's anchor, and how far a loop on a group reaches out. */
const EMPTY_RADIUS = 10;
const LOOP_REACH = 14;
/** A route that ends this near an outline ends on it. */
const ON_OUTLINE = 0.6;
const CURVE_PIECES = 24;

const centerOf = ({ corners }: Hull): Point => ({
  x: corners.reduce((sum, [x]) => sum + x, 0) / corners.length,
  y: corners.reduce((sum, [, y]) => sum + y, 0) / corners.length,
});

const along = (from: Point, to: Point, t: number): Point => ({
  x: from.x + (to.x - from.x) * t,
  y: from.y + (to.y - from.y) * t,
});

/** Where the segment from a point inside a hull to one outside crosses it. */
function crossing(hull: Hull, inside: Point, outside: Point): Point {
  let [low, high] = [0, 1];
  for (let i = 0; i < 24; i++) {
    const middle = (low + high) / 2;
    if (hullContains(hull, along(inside, outside, middle))) low = middle;
    else high = middle;
  }
  return along(inside, outside, high);
}

/** The point of a hull that lies nearest to one inside it, in one of the four directions. */
function nearestOn(hull: Hull, { x, y }: Point): Point {
  const { x0, y0, x1, y1 } = hull.box;
  const exits = [
    { x: x0 - 1, y },
    { x: x1 + 1, y },
    { x, y: y0 - 1 },
    { x, y: y1 + 1 },
  ];
  const distance = (point: Point): number => Math.abs(point.x - x) + Math.abs(point.y - y);
  return exits.map((exit) => crossing(hull, { x, y }, exit)).reduce((a, b) => (distance(b) < distance(a) ? b : a));
}

function isOn(hull: Hull, { x, y }: Point): boolean {
  const around = [-1, 1].flatMap((dx) => [-1, 1].map((dy) => ({ x: x + dx * ON_OUTLINE, y: y + dy * ON_OUTLINE })));
  return new Set(around.map((point) => hullContains(hull, point))).size > 1;
}

/** Makes a line end on a hull: it is cut where it first enters, or led on until it does. */
function endOn(hull: Hull, line: Point[]): Point[] {
  if (isOn(hull, line.at(-1)!)) return line;
  if (hullContains(hull, line[0])) return [line[0], nearestOn(hull, line[0])];
  const points = [...line, centerOf(hull)];
  const inside = points.findIndex((point) => hullContains(hull, point));
  return inside < 0 ? line : [...points.slice(0, inside), crossing(hull, points[inside], points[inside - 1])];
}

/** Bends to one side as `linkCurvature` does. */
function curveBetween(from: Point, to: Point, curvature: number): Point[] {
  if (!curvature) return [from, to];
  const middle = along(from, to, 0.5);
  const control = { x: middle.x + curvature * (to.y - from.y), y: middle.y - curvature * (to.x - from.x) };
  return Array.from({ length: CURVE_PIECES + 1 }, (_, i) => {
    const t = i / CURVE_PIECES;
    return along(along(from, control, t), along(control, to, t), t);
  });
}

function loopOn(hull: Hull): Point[] {
  const center = centerOf(hull);
  const edge = crossing(hull, center, { x: hull.box.x1 + 1, y: center.y });
  const circle = Array.from({ length: CURVE_PIECES + 1 }, (_, i) => {
    const angle = Math.PI * ((2 * i) / CURVE_PIECES - 1);
    return { x: edge.x + (LOOP_REACH / 2) * (0.8 + Math.cos(angle)), y: edge.y + (LOOP_REACH / 2) * Math.sin(angle) };
  });
  return circle.filter((point) => !hullContains(hull, point));
}

/** The course of a link with an end on one or two hulls. `given` is its route, and `ends` are its nodes' places. */
function courseOf(ends: Point[], [from, to]: (Hull | undefined)[], curvature: number, given?: LinkRoute): Point[] {
  const flat = given?.flatten(0.1) ?? [];
  let line = Array.from({ length: flat.length / 2 }, (_, i) => ({ x: flat[2 * i], y: flat[2 * i + 1] }));
  if (from && from === to) return given && isOn(from, line[0]) ? line : loopOn(from);
  if (!given) line = curveBetween(from ? centerOf(from) : ends[0], to ? centerOf(to) : ends[1], curvature);
  const area = ({ box }: Hull): number => (box.x1 - box.x0) * (box.y1 - box.y0);
  const cutEnd = (): unknown => to && (line = endOn(to, line));
  const cutStart = (): unknown => from && (line = endOn(from, line.reverse()).reverse());
  // Between a group and one inside it, the outer one decides the way.
  for (const cut of from && to && area(from) > area(to) ? [cutStart, cutEnd] : [cutEnd, cutStart]) cut();
  return line;
}

/** A group's box may have moved without its anchor. Then the route is bent until it reaches the box again. */
function reaching(route: LinkRoute, places: Parameters<LinkRoute['between']>, hulls: (Hull | undefined)[]): LinkRoute {
  const bent = route.between(...places);
  const [start, end] = hulls.map((hull, t) => {
    const point = bent.point(t);
    const goal =
      !hull || hullContains(hull, point) || isOn(hull, point) ? point : crossing(hull, centerOf(hull), point);
    return [places[2 * t] + (goal.x - point.x), places[2 * t + 1] + (goal.y - point.y)] as const;
  });
  return route.between(...start, ...end);
}

/** A route that is worked out when it is asked for, and kept until something moves. */
function routeToOutline(scene: Scene, link: number, outlines: () => Outlines): LinkRoute {
  const { graph, groupTree, links } = scene;
  const inner = links.routes?.[link];
  let [moves, route] = [-1, inner];
  const between: LinkRoute['between'] = (...places) => {
    const given = inner?.between(...places);
    if (given?.isExposed) return given;
    if (moves === graph.moves) return route!;
    moves = graph.moves;
    const [x0, y0, x1, y1] = places;
    const hulls = [graph.source[link], graph.target[link]].map((node) =>
      groupTree.isAnchor[node] ? outlines().of(groupTree.groupOf[node])?.hull : undefined,
    );
    const bent = given && reaching(inner!.box ? inner! : given, places, hulls);
    const line = courseOf(
      [
        { x: x0, y: y0 },
        { x: x1, y: y1 },
      ],
      hulls,
      links.curvature?.[link] ?? 0,
      bent,
    );
    const points = (
      line.length > 1
        ? line
        : [
            { x: x0, y: y0 },
            { x: x1, y: y1 },
          ]
    ).flatMap(({ x, y }) => [x, y]);
    return (route = new Spline(splineOfPolyline(points), places, bent?.label));
  };
  // A route in the scene is only ever read through `between`.
  return { between } as LinkRoute;
}

function hideAnchors({ groupTree: { groups, groupOf, isAnchor }, nodes }: Scene): void {
  const { look, radius, visible } = nodes;
  isAnchor.forEach((anchor, i) => {
    if (!anchor) return;
    visible[i] = 0;
    radius[i] = groups[groupOf[i]].members.every((node) => isAnchor[node]) ? EMPTY_RADIUS : 0;
  });
  if (!look) return;
  nodes.look = overrideLook(look, {
    extent: (i) => (isAnchor[i] ? [radius[i], radius[i]] : look.extent(i)),
    holdsText: look.holdsText && ((i) => !isAnchor[i] && look.holdsText!(i)),
  });
}

/** Call on a scene whose stylers have run. */
export function finishAnchors(scene: Scene, outlines: () => Outlines): void {
  const { graph, links } = scene;
  const { groupOf, isAnchor } = scene.groupTree;
  links.groupShape = (group) => {
    const outline = outlines().of(group);
    if (!outline) return undefined;
    const { hull, title } = outline;
    return { box: hull.box, title, isBox: !!hull.isBox, contains: (x, y) => hullContains(hull, { x, y }) };
  };
  if (!isAnchor.includes(1)) return;
  hideAnchors(scene);
  const shown = shownGroups(scene);
  graph.source.forEach((source, link) => {
    const anchors = [source, graph.target[link]].filter((node) => isAnchor[node]);
    if (!anchors.length) return;
    if (anchors.some((node) => !shown[groupOf[node]])) links.visible[link] = 0;
    else (links.routes ??= new Array(graph.links.length).fill(undefined))[link] = routeToOutline(scene, link, outlines);
  });
}
