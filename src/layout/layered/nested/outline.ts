// Step 9: puts a box with its title around the content of a group, and leads the links from the content to the border.

import { extendBox } from '../../../graph/geometry.js';
import type { Box } from '../../../graph/types.js';
import { isHorizontal } from '../direction.js';
import type { Size } from '../steps/types.js';
import { dropStraight } from './drops.js';
import { keyOf, portsOf, sideOf, type Port, type Side } from './ports.js';
import type { Shapes } from './shapes.js';
import { lineTo, moved, turnTo } from './spline.js';
import { TITLE_SPACE, type Level, type Pair, type Piece } from './types.js';

/** Between the content and the border. */
const PADDING = 14;
/** A title leaves the left corner only where that saves this much width. */
const LEFT_BONUS = 48;
/** Links turn into a group that has another direction in lanes: this far from the content, and from each other. */
const [FIRST_LANE, LANE_GAP] = [20, 10];
const TURN_RADIUS = 12;
/** The least and the usual space between links that end on an outline. */
const [MIN_END_GAP, END_GAP] = [8, 20];
/** The least length of a link between a member and its own group, which must hold an arrow. */
const INNER_LENGTH = 26;

export interface Outlined {
  box: Box;
  title: Pair;
  /** By link, where it meets the outline from outside, relative to the centre. */
  ports: Map<number, number>;
}

/** Leads links out of the content on the side `from`, and round a corner. Extends `bounds` to hold their lanes. */
function turn(shapes: Shapes, level: Level, content: Piece, ports: Port[], from: Side, bounds: Box): void {
  const { axis, sign } = ports[0].side;
  const tip = ({ points }: Port): Pair => points!.at(-1)!;
  // The link nearest to where they are all going takes the innermost lane.
  ports.sort((a, b) => sign * (tip(b)[axis] - tip(a)[axis]));
  dropStraight(shapes, level, content, ports, from.sign).forEach((port, lane) => {
    const corner = moved(tip(port), from.axis, content.box[keyOf(from)] + from.sign * (FIRST_LANE + lane * LANE_GAP));
    turnTo(port.points!, corner, moved(corner, axis, corner[axis] + sign * TURN_RADIUS), TURN_RADIUS);
    extendBox(bounds, ...corner);
  });
}

/** Widens a box until its title fits between the links that pass its top at `xs`. Returns the title's left end. */
function fitTitle(box: Box, { width }: Size, xs: number[]): number {
  const { side, link } = TITLE_SPACE;
  if (!xs.length) {
    const lack = Math.max(0, width + 2 * side - (box.x1 - box.x0)) / 2;
    box.x1 += lack;
    return (box.x0 -= lack) + side;
  }
  xs.sort((a, b) => a - b);
  const onLeft = Math.max(0, box.x0 + side + width + link - xs[0]);
  const onRight = Math.max(0, xs.at(-1)! + link + width + side - box.x1);
  const gap = xs.findIndex((x, i) => xs[i + 1] - x >= width + 2 * link);
  if (onLeft <= LEFT_BONUS + (gap < 0 ? onRight : 0)) return (box.x0 -= onLeft) + side;
  if (gap >= 0) return xs[gap] + link;
  box.x1 += onRight;
  return xs.at(-1)! + link;
}

/** Places along a side for its ports, which are in order. Those that end on it are spread between those that pass. */
function spread(passing: (number | undefined)[], low: number, high: number): number[] {
  const places = passing.map((place) => place ?? NaN);
  for (let first = 0, end = 0; first < places.length; first = ++end) {
    while (end < places.length && passing[end] === undefined) end++;
    const [from, to] = [places[first - 1] ?? low, places[end] ?? high];
    const gap = Math.min(END_GAP, (to - from) / (end - first + 1));
    for (let i = first; i < end; i++) places[i] = (from + to) / 2 + (i - (first + end - 1) / 2) * gap;
  }
  return places;
}

/** Extends the legs of `content` that meet the border. */
export function outline(shapes: Shapes, level: Level, content: Piece): Outlined {
  const { plan } = shapes;
  const { nodeCount, groups } = plan.diagram;
  const { frame, group } = level;
  const outer = plan.levelOf(nodeCount + group);
  const isTurned = outer.frame !== frame;
  const ends = [0, 1].map((end) => portsOf(plan, level, content, end));
  // For now, all legs run outward.
  for (const { points } of ends[0]) points?.reverse();
  const bounds = { ...content.box };
  ends.forEach((ports, end) => {
    const turning = ports.filter(({ points, isOuter }) => points && isOuter);
    if (isTurned && turning.length) turn(shapes, level, content, turning, sideOf(frame, end), bounds);
  });

  const { title } = groups[group];
  const box = {
    x0: bounds.x0 - PADDING,
    y0: bounds.y0 - TITLE_SPACE.above - title.height - TITLE_SPACE.below,
    x1: bounds.x1 + PADDING,
    y1: bounds.y1 + PADDING,
  };
  const inner = ends.flat().filter(({ points }) => points);
  const reachAtLeast = (side: Side, value: number): void => {
    box[keyOf(side)] = side.sign * Math.max(side.sign * box[keyOf(side)], side.sign * value);
  };
  for (const { side, isOuter } of inner) {
    if (!isOuter) reachAtLeast(side, content.box[keyOf(side)] + side.sign * INNER_LENGTH);
  }
  const across = isHorizontal(outer.frame) ? 1 : 0;
  const [low, high] = [-1, 1].map((sign) => keyOf({ axis: across, sign }));
  const outside = ends.map((ports) => ports.filter(({ isOuter }) => isOuter));
  const lack = Math.max(0, MIN_END_GAP * (Math.max(outside[0].length, outside[1].length) + 1) - box[high] + box[low]);
  box[low] -= lack / 2;
  box[high] += lack / 2;
  const atTop = inner.filter(({ side }) => keyOf(side) === 'y0').map(({ points }) => points!.at(-1)![0]);
  const titleLeft = fitTitle(box, title, atTop);
  for (const { points, side } of inner) lineTo(points!, moved(points!.at(-1)!, side.axis, box[keyOf(side)]));
  for (const { points } of ends[0]) points?.reverse();

  const offsets = new Map<number, number>();
  outside.forEach((ports, end) => {
    if (level.isMirrored !== outer.isMirrored) ports.reverse();
    const tips = ports.map(({ points }) => points?.at(-end)![across]);
    spread(tips, box[low], box[high]).forEach((place, i) => {
      offsets.set(ports[i].link, place - (box[low] + box[high]) / 2);
    });
  });
  return { box, title: [titleLeft + title.width / 2, box.y0 + TITLE_SPACE.above + title.height / 2], ports: offsets };
}
