// Brings a drawing to its pinned nodes, and moves aside what they would cover. Only a graph with pins loads this.

import { overlap } from '../../graph/geometry.js';
import type { Box, LiveNode } from '../../graph/types.js';
import { reachOf } from '../../measure/boxes.js';
import type { LayoutInput, LayoutResult } from '../contract.js';
import { isotonicRegression } from '../isotonic-regression.js';
import { isHorizontal } from './direction.js';
import type { Pair } from './elbows.js';

/** Between a pinned node and what has given way to it, in CSS pixels at the room's zoom. */
const GAP = 16;
/** Nodes that are nearer than this on an axis are in line. */
const IN_LINE = 0.01;

type Stretch = (value: number) => number;

/**
 * Moves the drawing along one axis, and stretches it between pins that are further apart than their nodes. It never
 * shrinks, so ranks stay in line and nothing comes to overlap. Each pin is where its node was drawn, and its goal.
 */
function stretchFor(pins: Pair[], isRigid: boolean): Stretch {
  const knots: { at: number; moves: number[] }[] = [];
  for (const [at, goal] of pins.sort((a, b) => a[0] - b[0])) {
    if (!knots.length || (!isRigid && at - knots.at(-1)!.at > IN_LINE)) knots.push({ at, moves: [] });
    knots.at(-1)!.moves.push(goal - at);
  }
  const moves = knots.map(({ moves }) => moves.sort((a, b) => a - b)[moves.length >> 1]);
  isotonicRegression(
    moves,
    knots.map(({ moves }) => moves.length),
  );
  return (value) => {
    let [low, high] = [0, knots.length - 1];
    if (high < 0 || value <= knots[0].at) return value + (moves[0] ?? 0);
    if (value >= knots[high].at) return value + moves[high];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (knots[middle].at <= value) low = middle;
      else high = middle;
    }
    return (
      value + moves[low] + ((moves[high] - moves[low]) * (value - knots[low].at)) / (knots[high].at - knots[low].at)
    );
  };
}

function stretched(input: LayoutInput, result: LayoutResult, stretches: Stretch[]): LayoutResult {
  const move = ([x, y]: readonly number[]): Pair => [stretches[0](x), stretches[1](y)];
  const [x, y] = [Array.from(result.x, stretches[0]), Array.from(result.y, stretches[1])];
  // What lies on a node's outline stays there.
  const moveWith = (point: readonly number[], ends: number[]): Pair => {
    for (const node of ends) {
      const [dx, dy] = [point[0] - result.x[node], point[1] - result.y[node]];
      const isOnNode = Math.max(Math.abs(dx) - input.width[node] / 2, Math.abs(dy) - input.height[node] / 2) < IN_LINE;
      if (isOnNode) return [x[node] + dx, y[node] + dy];
    }
    return move(point);
  };
  return {
    ...result,
    ...{ x, y },
    routes: result.routes?.map((route, i) =>
      route?.map((point) => moveWith(point, [input.source[i], input.target[i]])),
    ),
    labelPositions: result.labelPositions?.map((label) => label && move(label)),
    titlePositions: result.titlePositions?.map((title) => title && move(title)),
    outlines: (result.outlines as Box[] | undefined)?.map((box) => {
      const [[x0, y0], [x1, y1]] = [move([box.x0, box.y0]), move([box.x1, box.y1])];
      return { x0, y0, x1, y1 };
    }),
  };
}

/** Moves nodes across the flow, within their rank, until none overlaps a pinned one, or another that has moved. */
function giveWay(
  input: LayoutInput,
  { x: drawnX, y: drawnY, room, outlines }: LayoutResult,
  pinned: number[],
): LayoutResult['displaced'] {
  const { boxes, fx, fy, groupTree, direction, settings } = input;
  const { zoom, labelSide } = room!;
  const [x, y] = [Float64Array.from(drawnX), Float64Array.from(drawnY)];
  const reach = Array.from(x, (_, node) => reachOf(boxes!, node, zoom, labelSide));
  const boxOf = (node: number): Box => {
    const { left, right, top, bottom } = reach[node];
    return {
      x0: x[node] - left / zoom,
      y0: y[node] - top / zoom,
      x1: x[node] + right / zoom,
      y1: y[node] + bottom / zoom,
    };
  };
  const gap = settings?.nodeGap || GAP / zoom;
  const isFixed = new Set(pinned);
  const strayed = pinned.filter(
    (node) => Math.abs(fx[node] - x[node]) > IN_LINE || Math.abs(fy[node] - y[node]) > IN_LINE,
  );
  if (!strayed.length) return undefined;
  for (const node of pinned)
    [x[node], y[node]] = [Number.isNaN(fx[node]) ? x[node] : fx[node], Number.isNaN(fy[node]) ? y[node] : fy[node]];

  // Boxes give way as wholes, as they do in a drag.
  const groupOf = (node: number): number => (outlines ? groupTree.groupOf[node] : -1);
  for (const group of new Set(strayed.map(groupOf))) {
    const [across, low, high] = isHorizontal(groupTree.groups[group]?.direction ?? direction)
      ? ([y, 'y0', 'y1'] as const)
      : ([x, 'x0', 'x1'] as const);
    const members = [...x.keys()].filter((node) => groupOf(node) === group && !groupTree.isAnchor[node]);
    const intruders = strayed.filter((node) => groupOf(node) === group).map(boxOf);
    const taken = members.filter((node) => isFixed.has(node)).map(boxOf);
    outlines?.forEach((box, i) => groupTree.groups[i].parent === group && taken.push(box as Box));
    const covers = (box: Box, other: Box): boolean =>
      overlap(other, { x0: box.x0 - gap / 2, y0: box.y0 - gap / 2, x1: box.x1 + gap / 2, y1: box.y1 + gap / 2 });
    /** By node, the way in which it has been pushed. Those that it meets are pushed the same way. */
    const pushed = new Map<number, number>();
    const queue = intruders.map((box) => ({ box, way: 0 }));
    for (const { box, way } of queue) {
      const middle = (box[low] + box[high]) / 2;
      const met = members.filter((node) => !isFixed.has(node) && !pushed.has(node) && covers(boxOf(node), box));
      const wayOf = (node: number): number => way || (across[node] < middle ? -1 : 1);
      for (const node of met.sort((a, b) => wayOf(a) * across[a] - wayOf(b) * across[b])) {
        const sign = wayOf(node);
        for (let other; (other = taken.find((one) => covers(boxOf(node), one)));) {
          across[node] += sign > 0 ? other[high] + gap - boxOf(node)[low] : other[low] - gap - boxOf(node)[high];
        }
        pushed.set(node, sign);
        taken.push(boxOf(node));
        queue.push({ box: boxOf(node), way: sign });
      }
    }
  }
  return { x, y };
}

const pinnedIn = ({ fx, fy }: LayoutInput): number[] =>
  [...fx.keys()].filter((node) => !Number.isNaN(fx[node]) || !Number.isNaN(fy[node]));

/**
 * A first picture moves to meet its pins, and those that continue it keep to the same places. So a pin that comes later,
 * as from a drag, never makes the picture jump.
 */
export class Pins {
  readonly #first = new WeakMap<LiveNode, Pair>();

  constructor(input: LayoutInput) {
    if (!input.incremental)
      for (const i of pinnedIn(input)) this.#first.set(input.nodes[i], [input.fx[i], input.fy[i]]);
  }

  /** Stretching would take right-angled routes off their ports, and bend rings, so such a drawing `isRigid`. */
  makeRoom(input: LayoutInput, drawn: LayoutResult, isRigid = input.settings?.routing === 'orthogonal'): LayoutResult {
    const stretches = [drawn.x, drawn.y].map((places, axis) => {
      const pins = input.nodes.map((node, i): Pair => [places[i], this.#first.get(node)?.[axis] ?? NaN]);
      return stretchFor(
        pins.filter(([, goal]) => !Number.isNaN(goal)),
        isRigid,
      );
    });
    const result = stretched(input, drawn, stretches);
    return { ...result, displaced: giveWay(input, result, pinnedIn(input)) };
  }
}
