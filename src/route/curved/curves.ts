// Smooth routes that keep out of nodes and titles.

import { clamp } from '../../graph/math.js';
import { loopsOf } from '../orthogonal/paths.js';
import { GAP, isSolid, MARGIN, stillFits, type Board } from '../plan/board.js';
import { splineAlong, type Shape } from '../plan/course.js';
import { exitTaken, type Exit } from '../plan/exits.js';
import { centerOf, grown, lengthOf, mix, rectBetween, shifted, stretchInside } from '../plan/rects.js';
import type { Pair, Path, Rect } from '../plan/rects.js';
import type { Obstacle, Wish } from '../plan/types.js';
import { flattened } from './bezier.js';
import { detour } from './detour.js';
import { ahead, needsSides, rankExits, tipOf, type Knot } from './tips.js';

/** In CSS pixels: what a new curve keeps clear, and the least and the most reach of a handle at a side. */
const [PAD, MIN_HANDLE, MAX_HANDLE] = [3, 26, 150];
/** The lengths of handles that are tried in turn, as shares of the best. */
const TENSIONS = [1, 0.6, 0.3];

const isIn = ([x, y]: Pair, rect: Rect): boolean => x > rect[0] && x < rect[2] && y > rect[1] && y < rect[3];

function directionOf(from: Pair, to: Pair): Pair {
  const length = lengthOf(from, to) || 1;
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

const turned = ({ point, heading }: Knot): Knot => ({ point, heading: heading && [-heading[0], -heading[1]] });

function facesAway({ point, heading }: Knot, other: Knot, unit: number): boolean {
  return (other.point[0] - point[0]) * heading![0] + (other.point[1] - point[1]) * heading![1] < -MARGIN * unit;
}

/** Leads a spline on to two tips, in straight lines. */
function withRuns([{ point: start }, { point: end }]: Knot[], middle: Path): Path {
  const [first, last] = [middle[0], middle.at(-1)!];
  return [
    ...(lengthOf(start, first) ? splineAlong([start, first]).slice(0, -1) : []),
    ...middle,
    ...(lengthOf(last, end) ? splineAlong([last, end]).slice(1) : []),
  ];
}

/** Whether a polyline runs through an obstacle that `counts`. Without a `pad`, shapes count by their true outlines. */
export function isBlocked(board: Board, line: Path, pad: number, counts: (obstacle: Obstacle) => boolean): boolean {
  board.work += 0.2;
  for (let i = 1; i < line.length; i++) {
    const [a, b] = [line[i - 1], line[i]];
    for (const obstacle of board.obstacles.near(grown(rectBetween(a, b), pad))) {
      const { rect, body } = obstacle;
      const inside = isSolid(obstacle) && counts(obstacle) && stretchInside(a, b, grown(rect, pad || -board.unit / 4));
      if (!inside) continue;
      const isWithin = (share: number): boolean =>
        body!.contains(...mix(a, b, inside[0] + share * (inside[1] - inside[0])));
      if (pad || !body || body.isBox || [0.1, 0.3, 0.5, 0.7, 0.9].some(isWithin)) return true;
    }
  }
  return false;
}

/** Makes the curves of one link. */
class Curver {
  /** Whether its curve between two sides has hairpins at both, or is blocked. */
  isAwkward = false;
  readonly #pad: number;
  /** Its first and its last point. */
  #tips: Pair[] = [];

  constructor(
    private readonly board: Board,
    private readonly wish: Wish,
  ) {
    this.#pad = PAD * board.unit;
  }

  /** From centre to centre. Parallel links bulge apart. */
  direct(): Path {
    const { wish, board } = this;
    const [from, to] = (this.#tips = wish.ends.map(({ body }) => centerOf(body.rect)));
    const [dx, dy] = directionOf(from, to);
    const bulge = wish.lane * 2.6 * Math.max(GAP * board.unit, (wish.label?.[1] ?? 0) / 2);
    const plain = [from, ...shifted([mix(from, to, 0.25), mix(from, to, 0.75)], dy * bulge, -dx * bulge), to];
    return this.#isClear(plain) ? plain : (this.#around({ point: from }, { point: to }) ?? plain);
  }

  /** From side to side, with a straight run at each end. */
  sided(): Path {
    const { wish, board } = this;
    let first: Path | undefined;
    for (const exits of rankExits(board.plan, wish).slice(0, 4)) {
      const tips = exits.map((exit, end) => tipOf(wish, exit, end, this.#placeOn(exit, end)));
      this.#tips = tips.map(({ point }) => point);
      const room = lengthOf(tips[0].point, tips[1].point) / 3;
      const [from, back] = tips.map((tip, end) => ({ ...tip, point: ahead(tip, Math.min(wish.ends[end].run, room)) }));
      const to = turned(back);
      const plains = TENSIONS.map((tension) => this.#curve(from, to, tension, true));
      const middle = plains.find((curve) => this.#isClear(curve)) ?? this.#guided(from, to) ?? this.#around(from, to);
      if (middle) {
        this.isAwkward = facesAway(from, back, board.unit) && facesAway(back, from, board.unit);
        return withRuns(tips, middle);
      }
      first ??= withRuns(tips, plains[0]);
    }
    this.isAwkward = true;
    return first!;
  }

  /** On a side that is free, and that few other links take. */
  loop(): Path | undefined {
    const { wish, board } = this;
    const { body } = wish.ends[0];
    const center = centerOf(body.rect);
    const others = board.plan.wishes.flatMap((other) => {
      const end = other?.ends.findIndex((end) => end.body === body) ?? -1;
      return end < 0 ? [] : [directionOf(center, centerOf(other!.ends[1 - end].body.rect))];
    });
    const loops = loopsOf(board.plan, wish).map((path) => {
      const tips = [0, 1].map((end) => {
        const exit = exitTaken(board.plan, wish, path, end)!;
        return tipOf(wish, exit, end, path.at(-end)![1 - exit.axis]);
      });
      const [x, y] = tips[0].heading!;
      const crowd = others.reduce((sum, [dx, dy]) => sum + Math.max(0, dx * x + dy * y), 0);
      return { points: this.#loopBetween(tips, lengthOf(path[0], path[1])), crowd };
    });
    const ranked = loops.reverse().sort((a, b) => a.crowd - b.crowd);
    const inTurn = ranked.map((_, i) => ranked[(i + wish.lane) % ranked.length].points);
    return inTurn.find((loop) => this.#isClear(loop)) ?? inTurn[0];
  }

  #loopBetween(tips: Knot[], length: number): Path {
    const { ends, lane } = this.wish;
    const { unit } = this.board;
    const [from, to] = tips;
    const reach = 1.7 * length + 2 * Math.floor(lane / 4) * GAP * unit;
    if (ends.some(({ port }) => port)) {
      const run = Math.max(ends[0].run, ends[1].run);
      const far = run + (reach - run) / 2 + lengthOf(from.point, to.point) / 6;
      return withRuns(tips, [ahead(from, run), ahead(from, far), ahead(to, far), ahead(to, run)]);
    }
    const [dx, dy] = directionOf(from.point, to.point);
    const splay = Math.max(0, reach / 2 - lengthOf(from.point, to.point) / 3);
    const [out] = shifted([ahead(from, reach)], -dx * splay, -dy * splay);
    return [from.point, out, ...shifted([ahead(to, reach)], dx * splay, dy * splay), to.point];
  }

  /** Parallel links stand side by side, and so do different markers at one row. */
  #placeOn({ at, low, high }: Exit, end: number): number {
    const { ends, lane } = this.wish;
    if (ends[end].port?.rect) return at + ((ends[end].slot ?? 0) * (high - low)) / 2;
    return clamp(at + 1.5 * lane * GAP * this.board.unit, low, high);
  }

  readonly #counts = ({ rect, body }: Obstacle): boolean =>
    !this.#isOwn(body) && !this.#tips.some((tip) => isIn(tip, grown(rect, this.#pad)));

  #isOwn(body: Obstacle['body']): boolean {
    return this.wish.ends.some((end) => end.body === body);
  }

  #isClear(spline: Path): boolean {
    const { board, wish } = this;
    const line = flattened(spline, board.unit);
    if (isBlocked(board, line, this.#pad, this.#counts)) return false;
    return !needsSides(wish) || !isBlocked(board, line, 0, ({ body }) => this.#isOwn(body));
  }

  /** One curve. Where it joins two sides, its handles reach out even if those face away from each other. */
  #curve(from: Knot, to: Knot, tension: number, joinsSides = false): Path {
    const { unit } = this.board;
    const distance = lengthOf(from.point, to.point);
    const reachOf = ({ heading = [0, 0] }: Knot): number => {
      if (!joinsSides) return 0.36 * distance;
      const along = (to.point[0] - from.point[0]) * heading[0] + (to.point[1] - from.point[1]) * heading[1];
      const least = Math.min(MIN_HANDLE * unit + 0.16 * distance, MAX_HANDLE * unit);
      return along > 0 ? Math.max(along / 2, Math.min(least, 0.8 * along + 0.1 * distance)) : least - along / 2;
    };
    let [out, back] = [ahead(from, tension * reachOf(from)), ahead(to, -tension * reachOf(to))];
    if (!from.heading) out = mix(from.point, back, 0.5);
    if (!to.heading) back = mix(to.point, out, 0.5);
    return [from.point, out, back, to.point];
  }

  /** The curves through some knots, each as gentle as it can be. Undefined where one is blocked, unless it `insists`. */
  #through(knots: Knot[], insists: boolean): Path | undefined {
    const spline = [knots[0].point];
    for (let i = 1; i < knots.length; i++) {
      const curves = [...TENSIONS, 0.12].map((tension) => this.#curve(knots[i - 1], knots[i], tension));
      const curve = curves.find((curve) => this.#isClear(curve));
      if (!curve && !insists) return undefined;
      spline.push(...(curve ?? this.#curve(knots[i - 1], knots[i], 0.02)).slice(1));
    }
    return spline;
  }

  /** Along the middle of the layout's route, which knows the way between the other links. */
  #guided(from: Knot, to: Knot): Path | undefined {
    const { guide, ends } = this.wish;
    if (!guide || !stillFits(guide)) return undefined;
    const points = shifted(guide.points, ...guide.moves[0]);
    const knots: Knot[] = [];
    for (let i = 3; i < points.length - 1; i += 3) {
      const isNearEnd = ends.some(({ body }) => isIn(points[i], grown(body.rect, 2 * MARGIN * this.board.unit)));
      if (!isNearEnd) knots.push({ point: points[i], heading: directionOf(points[i - 1], points[i + 1]) });
    }
    const leadsOn = (a: Knot, b: Knot): boolean => {
      const [dx, dy] = directionOf(a.point, b.point);
      return [a, b].every(({ heading }) => heading![0] * dx + heading![1] * dy > 0);
    };
    while (knots.length && !leadsOn(from, knots[0])) knots.shift();
    while (knots.length && !leadsOn(knots.at(-1)!, to)) knots.pop();
    return knots.length ? this.#through([from, ...knots, to], false) : undefined;
  }

  #around(from: Knot, to: Knot): Path | undefined {
    const { board, wish } = this;
    // Links that pass one corner each keep another distance from it.
    const spread = ((wish.link % 3) / 2 + Math.abs(wish.lane)) * GAP;
    const counts = (obstacle: Obstacle): boolean =>
      this.#isOwn(obstacle.body) ? !!from.heading : this.#counts(obstacle);
    for (const margin of [1.3 * MARGIN + spread, 2.2 * PAD].map((pixels) => pixels * board.unit)) {
      const stubs = [ahead(from, margin), ahead(to, -margin)];
      const way = detour(board, stubs[0], stubs[1], margin, counts);
      if (!way) continue;
      const knotsOf = (path: Path): Knot[] =>
        path.slice(1, -1).map((point, i) => {
          const [a, b] = [directionOf(path[i], point), directionOf(point, path[i + 2])];
          return { point, heading: directionOf([0, 0], [a[0] + b[0], a[1] + b[1]]) };
        });
      const gentle = this.#through([from, ...knotsOf([from.point, ...way.slice(1, -1), to.point]), to], !from.heading);
      return gentle ?? this.#through([from, ...knotsOf([from.point, ...way, to.point]), to], true);
    }
  }
}

export function curveOf(board: Board, wish: Wish): { shape: Shape; isAwkward: boolean } {
  const curver = new Curver(board, wish);
  const loop = wish.ends[0].body === wish.ends[1].body ? curver.loop() : undefined;
  const isExposed = !!loop || needsSides(wish);
  const points = loop ?? (isExposed ? curver.sided() : curver.direct());
  return { shape: { points, isExposed }, isAwkward: curver.isAwkward };
}
