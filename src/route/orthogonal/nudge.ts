// Parts the routes that share a channel or a node's side, one axis at a time.

import { clamp } from '../../graph/math.js';
import type { Board } from '../plan/board.js';
import { axisOf, EPSILON, lengthOf, type Path } from '../plan/rects.js';
import type { Body } from '../plan/types.js';
import { preferenceOf, type Segment, type Turn } from './order.js';
import { tidied } from './paths.js';
import { gapOf, moveSegment, roomOf, type Line } from './room.js';
import { separate } from './separate.js';

/** An end segment changes places with a stranger only within this many gaps, as it would leave the middle of its side. */
const SWAP_REACH = 2;
/** Segments that are nearer than this share of their gap look like one. */
const STUCK = 0.12;

/** They cannot move until they are measured. */
function segmentsOf(board: Board, line: Line): Segment[] {
  const { path } = line;
  // A link that runs straight between the middles of its nodes holds its place. Parallel ones spread evenly.
  const isAlone = path.length === 2 && !line.wish.lane;
  const segments: Segment[] = [];
  for (let index = 0; index < path.length - 1; index++) {
    const axis = axisOf(path[index], path[index + 1]);
    const across = 1 - axis;
    const at = path[index][across];
    const before = index ? segments[index - 1] : undefined;
    const first: Turn = {
      place: path[index][axis],
      side: before ? Math.sign(path[index - 1][across] - at) : 0,
      next: before,
    };
    const side = index + 2 < path.length ? Math.sign(path[index + 2][across] - at) : 0;
    const last: Turn = { place: path[index + 1][axis], side, next: undefined };
    const turns = first.place < last.place ? [first, last] : [last, first];
    // prettier-ignore
    const segment = {
      line, index, axis, at, turns, low: turns[0].place, high: turns[1].place, goal: at, gap: gapOf(board, line, index),
      min: at, max: at, padMin: 0, padMax: 0, isMeasured: !!line.isFixed, isFirm: isAlone, members: undefined,
    };
    segments.push(segment);
    if (before) before.turns[+(at === before.high)].next = segment;
  }
  return segments;
}

function segmentsAlong(board: Board, lines: Line[], axis: number): Segment[] {
  const all: Segment[] = [];
  for (const line of lines) for (const segment of segmentsOf(board, line)) if (segment.axis === axis) all.push(segment);
  return all;
}

function measure(board: Board, segment: Segment): Segment {
  if (!segment.isMeasured) Object.assign(segment, roomOf(board, segment.line, segment.index)).isMeasured = true;
  return segment;
}

/** The segments that lie nearer to each other than a `share` of their gap, in pairs. */
function crowded(segments: Segment[], share: number): Segment[] {
  const sorted = segments.toSorted((a, b) => a.at - b.at);
  const found: Segment[] = [];
  sorted.forEach((a, i) => {
    for (let j = i + 1; j < sorted.length && sorted[j].at - a.at < share * a.gap; j++) {
      const b = sorted[j];
      if (a.low < b.high + share * a.gap && b.low < a.high + share * a.gap) found.push(a, b);
    }
  });
  return found;
}

/** What the segments of one trunk have in common, and the body that it starts from. */
function trunkOf({ line: { wish, path, exits }, index, at }: Segment): [Body, string] | undefined {
  const source = wish.ends[0];
  const target = wish.ends[1];
  if (target.trunk !== undefined && index === path.length - 2) return [target.body, `${target.trunk} ${exits[1].side}`];
  if (target.trunk !== undefined && !target.port && index && index === path.length - 3)
    return [target.body, `${target.trunk} ${exits[1].side} bar`];
  // The links into a port part at once. A tree's may share a bar, and a spine beside a column of leaves.
  if (source.trunk === undefined || (index && (source.port || index === path.length - 2))) return undefined;
  return [source.body, `${source.trunk} ${exits[0].side} ${index} ${index > 1 ? at : ''}`];
}

/** Makes one segment of those that may run on one line. */
function withTrunks(segments: Segment[]): Segment[] {
  const trunks = new Map<Body, Map<string, Segment>>();
  return segments.filter((segment) => {
    const found = trunkOf(segment);
    if (!found) return true;
    const [body, key] = found;
    if (!trunks.has(body)) trunks.set(body, new Map());
    const trunk = trunks.get(body)!.get(key);
    if (!trunk) trunks.get(body)!.set(key, segment);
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
function wishOf(board: Board, a: Segment, b: Segment, pass: number): number {
  if (a.max <= b.min + EPSILON || b.max <= a.min + EPSILON || a.line === b.line) return b.at - a.at;
  const distance = Math.abs(a.at - b.at);
  if (pass === 2 && distance > EPSILON) return b.at - a.at;
  if (distance > SWAP_REACH * a.gap && (isEnd(a) || isEnd(b))) {
    const isOnOneSide = a.turns.some((s) => !s.side && b.turns.some((t) => !t.side && t.place === s.place));
    if (!isOnOneSide) return 0;
  }
  return preferenceOf(a, b, pass ? undefined : (segment) => measure(board, segment));
}

function part(board: Board, lines: Line[], axis: number, pass: number): void {
  const all = segmentsAlong(board, lines, axis);
  const movable = pass < 2 ? all : crowded(all, 0.5);
  if (!movable.length) return;
  for (const segment of movable) measure(board, segment);
  const segments = withTrunks(all).sort((a, b) => a.min - b.min);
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
      const wish = wishOf(board, a, b, pass);
      if (wish) before[wish > 0 ? j : i].push(wish > 0 ? i : j);
    }
  });
  // Each bundle is placed by itself, so that a crowded one costs the others no time.
  const local = new Int32Array(segments.length).fill(-1);
  segments.forEach((segment, first) => {
    if (!neighbors[first].length) return moveTo(segment, placeAlone(segment));
    if (local[first] >= 0) return;
    const bundle = [first];
    local[first] = 0;
    for (const i of bundle) for (const j of neighbors[i]) if (local[j] < 0) local[j] = bundle.push(j) - 1;
    const listsOf = (lists: number[][]): number[][] => bundle.map((i) => lists[i].map((j) => local[j]));
    const items = bundle.map((i) => segments[i]);
    separate(items, listsOf(neighbors), listsOf(before)).forEach((place, i) => moveTo(items[i], place));
  });
}

function moveTo({ line, index, axis, at, members }: Segment, place: number): void {
  if (Math.abs(place - at) < EPSILON && !members) return;
  moveSegment(line.path, index, 1 - axis, place);
  for (const member of members ?? []) moveSegment(member.line.path, member.index, 1 - axis, place);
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

/** One of each two lines that have had no room to part. */
export function findStuck(board: Board, lines: Line[]): Set<Line> {
  const isFree = ({ isFixed, wish }: Line): boolean =>
    !isFixed && wish.ends.every(({ trunk, port }) => trunk === undefined || !port);
  const mayJoin = ([a, b]: Line[]): boolean =>
    a === b ||
    a.wish.ends.some(({ trunk, body }) => trunk !== undefined && b.wish.ends.some((end) => end.body === body));
  const stuck = new Set<Line>();
  for (const axis of [0, 1]) {
    const pairs = crowded(segmentsAlong(board, lines, axis), STUCK);
    for (let i = 0; i < pairs.length; i += 2) {
      const both = [pairs[i].line, pairs[i + 1].line].sort((a, b) => b.path.length - a.path.length);
      const line = !mayJoin(both) && !both.some((line) => stuck.has(line)) && both.find(isFree);
      if (line) stuck.add(line);
    }
  }
  return stuck;
}
