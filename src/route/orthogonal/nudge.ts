// Parts the routes that share a channel or a node's side, one axis at a time.

import { clamp } from '../../graph/math.js';
import type { Board } from '../plan/board.js';
import { axisOf, EPSILON, lengthOf, type Path } from '../plan/rects.js';
import type { Body } from '../plan/types.js';
import { preferenceOf, type Segment } from './order.js';
import { tidied } from './paths.js';
import { gapOf, moveSegment, roomOf, type Line } from './room.js';
import { separate } from './separate.js';

/** An end segment changes places with a stranger only within this many gaps, as it would leave the middle of its side. */
const SWAP_REACH = 2;

function segmentsOf(board: Board, line: Line, wanted?: number): Segment[] {
  const { path, isFixed } = line;
  const segments: Segment[] = [];
  for (let index = 0; index < path.length - 1; index++) {
    const [a, b] = [path[index], path[index + 1]];
    const axis = axisOf(a, b);
    const at = a[1 - axis];
    const isStill = isFixed || (wanted !== undefined && axis !== wanted);
    const { min, max, padMin, padMax } = isStill
      ? { min: at, max: at, padMin: 0, padMax: 0 }
      : roomOf(board, line, index);
    const sideOf = (i: number): number => (path[i] ? Math.sign(path[i][1 - axis] - at) : 0);
    const turns = [
      { place: a[axis], side: sideOf(index - 1), next: segments[index - 1] },
      { place: b[axis], side: sideOf(index + 2), next: undefined },
    ];
    if (a[axis] > b[axis]) turns.reverse();
    const [low, high, gap] = [turns[0].place, turns[1].place, gapOf(board, line, index)];
    segments.push({
      line,
      index,
      axis,
      at,
      low,
      high,
      turns,
      goal: at,
      gap,
      min,
      max,
      padMin,
      padMax,
      members: undefined,
    });
    const before = segments[index - 1];
    if (before) before.turns[+(a[before.axis] === before.high)].next = segments[index];
  }
  return segments;
}

/** What the segments of one trunk have in common, and the body that it starts from. */
function trunkOf({ line: { wish, path, exits }, index, at }: Segment): [Body, string] | undefined {
  const [source, target] = wish.ends;
  if (target.trunk !== undefined && index === path.length - 2) return [target.body, `${target.trunk} ${exits[1].side}`];
  // The links into a port part at once. A tree's may share a bar, and a spine beside a column of leaves.
  if (source.trunk === undefined || (index && (source.port || index === path.length - 2))) return undefined;
  return [source.body, `${source.trunk} ${exits[0].side} ${index} ${index > 1 ? at : ''}`];
}

/** Makes one segment of those that may run on one line. */
function withTrunks(segments: Segment[]): Segment[] {
  const trunks = new Map<Body, Map<string, Segment>>();
  return segments.filter((segment) => {
    const [body, key] = trunkOf(segment) ?? [];
    if (!body) return true;
    if (!trunks.has(body)) trunks.set(body, new Map());
    const trunk = trunks.get(body)!.get(key!);
    if (!trunk) trunks.get(body)!.set(key!, segment);
    const [min, max] = [Math.max(segment.min, trunk?.min ?? Infinity), Math.min(segment.max, trunk?.max ?? 0)];
    if (!trunk || min > max) return true;
    (trunk.members ??= []).push(segment);
    trunk.turns = [...trunk.turns, ...segment.turns];
    trunk.padMin = Math.max(trunk.min + trunk.padMin, segment.min + segment.padMin) - min;
    trunk.padMax = max - Math.min(trunk.max - trunk.padMax, segment.max - segment.padMax);
    [trunk.min, trunk.max, trunk.goal] = [min, max, clamp(trunk.goal, min, max)];
    [trunk.low, trunk.high] = [Math.min(trunk.low, segment.low), Math.max(trunk.high, segment.high)];
    return false;
  });
}

const isEnd = ({ turns }: Segment): boolean => !turns[0].side || !turns[1].side;

/** Above 0 where `a` should lie below `b`. */
function wishOf(a: Segment, b: Segment, pass: number): number {
  if (a.max <= b.min + EPSILON || b.max <= a.min + EPSILON || a.line === b.line) return b.at - a.at;
  const distance = Math.abs(a.at - b.at);
  if (pass === 2 && distance > EPSILON) return b.at - a.at;
  if (distance > SWAP_REACH * a.gap && (isEnd(a) || isEnd(b))) {
    const isOnOneSide = a.turns.some((s) => !s.side && b.turns.some((t) => !t.side && t.place === s.place));
    if (!isOnOneSide) return 0;
  }
  return preferenceOf(a, b, pass === 0);
}

function part(board: Board, lines: Line[], axis: number, pass: number): void {
  const all = lines.flatMap((line) => segmentsOf(board, line, pass ? axis : undefined));
  const segments = withTrunks(all.filter((segment) => segment.axis === axis)).sort((a, b) => a.min - b.min);
  const neighbors = segments.map((): number[] => []);
  const before = segments.map((): number[] => []);
  segments.forEach((a, i) => {
    // Once their ends are final, segments on one line keep a little apart too.
    const reach = pass ? a.gap / 2 : -EPSILON;
    for (let j = i + 1; j < segments.length && segments[j].min < a.max + a.gap; j++) {
      const b = segments[j];
      const near = a.line === b.line ? EPSILON : reach;
      if (a.low >= b.high + near || b.low >= a.high + near) continue;
      if (a.min === a.max && b.min === b.max) continue;
      neighbors[i].push(j);
      neighbors[j].push(i);
      const wish = wishOf(a, b, pass);
      if (wish) before[wish > 0 ? j : i].push(wish > 0 ? i : j);
    }
  });
  // Each bundle is placed by itself, so that a crowded one costs the others no time.
  const local = new Int32Array(segments.length).fill(-1);
  segments.forEach((_, first) => {
    if (local[first] >= 0) return;
    const bundle = [first];
    local[first] = 0;
    for (const i of bundle) for (const j of neighbors[i]) if (local[j] < 0) local[j] = bundle.push(j) - 1;
    const listsOf = (lists: number[][]): number[][] => bundle.map((i) => lists[i].map((j) => local[j]));
    const items = bundle.map((i) => segments[i]);
    const places = items.length > 1 ? separate(items, listsOf(neighbors), listsOf(before)) : [placeAlone(items[0])];
    items.forEach((item, i) => {
      if (Math.abs(places[i] - item.at) < EPSILON && !item.members) return;
      for (const { line, index } of [item, ...(item.members ?? [])]) moveSegment(line.path, index, 1 - axis, places[i]);
    });
  });
}

function placeAlone({ goal, min, max, padMin, padMax }: Segment): number {
  const share = Math.min(1, (max - min) / (padMin + padMax) || 0);
  return clamp(goal, min + padMin * share, max - padMax * share);
}

const hasEmptySegment = (path: Path): boolean => path.some((point, i) => i && lengthOf(path[i - 1], point) < 1e-4);

/** Moves the segments of the lines' paths, in place. */
export function nudge(board: Board, lines: Line[]): void {
  // The ends go first, since the order in a channel follows from theirs. The last pass parts what the second has brought together.
  const first = (board.plan.flow ?? 1) & 1;
  [first, 1 - first, first].forEach((axis, pass) => {
    part(board, lines, axis, pass);
    for (const line of lines) if (hasEmptySegment(line.path)) line.path = tidied(line.path);
  });
}
