// Step 6: places a sheet along the flow. A box can be much longer than the nodes of its rank, so ranks are not strips of
// one height: each thing only stays behind those before it that it overlaps across the flow. That changes no crossing.

import type { Progress } from '../../../steps.js';
import { networkSimplex, type Constraint } from '../steps/network-simplex.js';
import { roomForTracks } from '../steps/tracks.js';
import type { SheetGrid } from './grid.js';
import type { Caps } from './lanes/caps.js';
import type { Block } from './types.js';

/** The least space between two units, and that beside a label. */
const [RANK_GAP, LABEL_GAP] = [38, 22];
/** The least height of a bend beside the border. */
const BORDER_BEND = 18;
/** A bend's height grows with the root of its sideways run, so that links do not cross at a flat angle. */
const SLANT_GAP = 3.5;
/** A bend that is wider than this keeps a gap from other things, or it would seem to run along their sides. */
const [WIDE_RUN, WIDE_GAP] = [100, 8];
/** Where there is room, a bend grows to this share of its run. */
const GENTLE_BEND = 0.8;
/** What a bend keeps free on each side. */
const BEND_MARGIN = 5;
/** A link that moves sideways by less than this needs no room to do so. */
const STRAIGHT = 0.01;
/** Up to this many vertices, the exact method is quick enough. Larger sheets get strips. */
const MAX_COMPACTED = 6000;

export interface Along {
  /** By vertex. A link that only passes a rank has none. */
  blocks: (Block | undefined)[];
  /** By edge and segment, the block in which it bends. A straight segment leaves a hole. */
  bends: Block[][];
  /** The y of the last ports. The first have 0. */
  length: number;
}

/** Joins blocks that overlap, or else all of them. Returns, for each of `parts`, the block that holds it. */
function merge(parts: Block[], all: boolean): Block[] {
  const holders: Block[] = [];
  let open: Block | undefined;
  for (const i of [...parts.keys()].sort((a, b) => parts[a].x0 - parts[b].x0)) {
    const part = parts[i];
    if (open && (all || part.x0 < open.x1)) {
      for (const key of ['x1', 'above', 'below', 'gap', 'run'] as const) {
        if (part[key] !== undefined) open[key] = Math.max(open[key]!, part[key]);
      }
    } else open = all ? { ...part, x0: -Infinity, x1: Infinity } : part;
    holders[i] = open;
  }
  return holders;
}

/** Keeps each block behind the nearest earlier ones that it overlaps. */
function separate(blocks: Block[]): Constraint[] {
  const constraints: Constraint[] = [];
  /** What is seen from behind, from left to right. Each stretch ends where the next starts. */
  const skyline = [{ from: -Infinity, block: blocks[0] }];
  for (const block of blocks.slice(1)) {
    let [first, high] = [0, skyline.length - 1];
    while (first < high) {
      const middle = (first + high + 1) >> 1;
      if (skyline[middle].from <= block.x0) first = middle;
      else high = middle - 1;
    }
    let end = first;
    for (; end < skyline.length && skyline[end].from < block.x1; end++) {
      const before = skyline[end].block;
      const length = Math.ceil(before.below + Math.min(before.gap, block.gap) + block.above);
      constraints.push({ tail: before.index, head: block.index, length, weight: 0 });
    }
    const stretches = [{ from: block.x0, block }];
    if (skyline[first].from < block.x0) stretches.unshift(skyline[first]);
    if (block.x1 < (skyline[end]?.from ?? Infinity)) stretches.push({ from: block.x1, block: skyline[end - 1].block });
    skyline.splice(first, end - first, ...stretches);
  }
  return constraints;
}

/** Centres each block that its links pull both ways alike, and then lets the bends grow into the room around them. */
function relax(blocks: Block[], apart: Constraint[], links: Constraint[]): void {
  const pull = blocks.map(() => 0);
  for (const { tail, head } of links) [pull[tail], pull[head]] = [pull[tail] + 1, pull[head] - 1];
  const limits = blocks.map((): Constraint[] => []);
  for (const limit of apart) for (const end of [limit.tail, limit.head]) limits[end].push(limit);
  const roomOf = ({ index }: Block): [back: number, ahead: number] => {
    const room: [number, number] = [Infinity, Infinity];
    for (const { tail, head, length } of limits[index]) {
      room[+(tail === index)] = Math.min(room[+(tail === index)], blocks[head].y - blocks[tail].y - length);
    }
    return room;
  };
  const inner = blocks.slice(1, -1);
  for (let round = 0; round < 8; round++) {
    for (const block of inner) {
      const [back, ahead] = roomOf(block);
      if (!pull[block.index]) block.y += (ahead - back) / 2;
    }
  }
  for (const block of inner) {
    if (!block.run) continue;
    const [back, ahead] = roomOf(block);
    const share = Math.min(1, (GENTLE_BEND * block.run - block.below) / (back + ahead));
    if (!(share > 0)) continue;
    block.y -= share * back;
    block.below += share * (back + ahead);
    for (const limit of limits[block.index]) if (limit.tail === block.index) limit.length += share * (back + ahead);
  }
}

/** `courses` has, by edge, its x on each rank from its tail to its head. */
export function* placeAlong(
  grid: SheetGrid,
  x: Float64Array,
  courses: number[][],
  caps: Caps,
  hasBoxes: boolean,
  isSquare: boolean,
): Progress<Along> {
  const { graph, reach, margin, isBetween, firstWall, rankGap, isRuled } = grid;
  const [unitGap, labelGap] = rankGap ? [rankGap, rankGap / 2] : [RANK_GAP, LABEL_GAP];
  const { edges } = graph.ranked;
  const inStrips = !hasBoxes || isRuled || graph.count > MAX_COMPACTED;
  const last = graph.layers.length - 1;
  const slanted = graph.layers.map((): [edge: number, segment: number][] => []);
  courses.forEach((course, edge) => {
    const rank = graph.rank[edges[edge].tail];
    for (let i = 0; i + 1 < course.length; i++) {
      if (Math.abs(course[i + 1] - course[i]) > STRAIGHT) slanted[rank + i].push([edge, i]);
    }
  });
  const blocks: Block[] = [];
  const along: Along = { blocks: [], bends: edges.map(() => []), length: 0 };
  const add = (parts: Block[]): Block[] => {
    const holders = merge(parts, inStrips);
    for (const block of new Set(holders)) block.index = blocks.push(block) - 1;
    return holders;
  };
  const blank = { x0: -Infinity, x1: Infinity, above: 0, below: 0, y: 0, gap: 0, index: 0 };
  graph.layers.forEach((layer, rank) => {
    if (rank === 0 || rank === last) {
      const [border] = add([{ ...blank }]);
      for (const vertex of layer) along.blocks[vertex] = border;
    } else {
      const solid = layer.filter((vertex) => vertex < firstWall || reach[vertex].top);
      const parts = solid.map((vertex): Block => {
        const { left, right, top, bottom } = reach[vertex];
        const [x0, x1] = [x[vertex] - left - margin[vertex] + 0.5, x[vertex] + right + margin[vertex] - 0.5];
        return { ...blank, x0, x1, above: top, below: bottom, gap: vertex < graph.nodeCount ? unitGap : labelGap };
      });
      // A link that must be long may pass ranks that hold nothing.
      if (isRuled && !solid.length && !isBetween[rank]) add([{ ...blank, gap: unitGap }]);
      caps.addAt(rank, 0, add);
      add(parts).forEach((block, i) => (along.blocks[solid[i]] = block));
      caps.addAt(rank, 1, add);
    }
    const isAtLabels = isBetween[rank] || isBetween[rank + 1];
    const least = rank === 0 || rank === last - 1 ? BORDER_BEND : isAtLabels ? labelGap : unitGap;
    const parts = slanted[rank].map(([edge, i]): Block => {
      const [from, to] = [courses[edge][i], courses[edge][i + 1]];
      const [x0, x1, run] = [Math.min(from, to) - BEND_MARGIN, Math.max(from, to) + BEND_MARGIN, Math.abs(to - from)];
      return {
        ...blank,
        x0,
        x1,
        run,
        gap: run > WIDE_RUN && !rankGap ? WIDE_GAP : 0,
        below: Math.ceil(Math.max(least, rankGap || isSquare ? 0 : SLANT_GAP * Math.sqrt(run))),
      };
    });
    const runs = new Map<Block, number[][]>();
    add(parts).forEach((block, at) => {
      const [edge, i] = slanted[rank][at];
      along.bends[edge][i] = block;
      const run = courses[edge].slice(i, i + 2);
      if (isSquare && !runs.get(block)?.push(run)) runs.set(block, [run]);
    });
    for (const [block, own] of runs) block.below = Math.max(least, Math.min(least, RANK_GAP) + roomForTracks(own));
  });

  const forTitles = caps.titleLimits((rank) =>
    slanted[rank].map(([edge, i]) => [courses[edge][i], courses[edge][i + 1], along.bends[edge][i]]),
  );
  const apart = [...separate(blocks), ...forTitles].sort((a, b) => a.head - b.head);
  if (inStrips) {
    for (const { tail, head, length } of apart) blocks[head].y = Math.max(blocks[head].y, blocks[tail].y + length);
  } else {
    const indexOf = (vertex: number): number => along.blocks[vertex]!.index;
    const links = edges.map(({ tail, head }) => ({ tail: indexOf(tail), head: indexOf(head), length: 0, weight: 1 }));
    for (const [start, end] of caps.blocks.values())
      links.push({ tail: start.index, head: end.index, length: 0, weight: 1 });
    // The sheet is as short as it can be, and then its links are.
    const whole = { tail: 0, head: blocks.length - 1, length: 0, weight: links.length + 1 };
    const values = yield* networkSimplex(blocks.length, [...apart, ...links, whole]);
    for (const block of blocks) block.y = values[block.index];
    relax(blocks, apart, links);
  }
  along.length = blocks.at(-1)!.y;
  return along;
}
