// A layered layout leads its curves from rank to rank. Where nothing is in the way, one gentle curve does better.

import { squared } from '../orthogonal/paths.js';
import { isForeign, isSolid, type Board } from '../plan/board.js';
import { splineAlong } from '../plan/course.js';
import { grown, lengthOf, mix, pointOn, rectBetween, shifted, stretchInside } from '../plan/rects.js';
import type { Pair, Path } from '../plan/rects.js';
import type { End, Obstacle, Wish } from '../plan/types.js';
import type { Wires } from '../plan/wires.js';
import { flattened } from './bezier.js';

/** The shares of the old route's bulge that are tried in turn. */
const BULGES = [0, 0.5, 1, 1.35, 1.7];
/** In CSS pixels: what the curve keeps clear, and how far it may move from the room of its label. */
const [PAD, LABEL_REACH] = [5, 18];
/** The flattest angle at which a link meets a box, as its sine. */
const FLATTEST = 0.3;

/** How a route starts: its part inside the node, and for a box the way out of its side. */
interface Lead {
  points: Path;
  normal?: Pair;
  isSquare?: boolean;
}

function leadOf(spline: Path, { body, run, hasMarker }: End, room: number): Lead {
  const { rect, isBox } = body;
  const [center, port] = [spline[0], spline[3]];
  const side = isBox ? rect.findIndex((edge, i) => Math.abs(port[i & 1] - edge) < 1e-3) : -1;
  if (side < 0) return { points: [center] };
  const normal = pointOn(side & 1, side < 2 ? -1 : 1, 0);
  const length = hasMarker ? Math.min(run, room) : 0;
  const corners = [center, port, ...(length ? shifted([port], length * normal[0], length * normal[1]) : [])];
  return { points: splineAlong(corners), normal, isSquare: hasMarker };
}

const turnOf = (a: Pair, b: Pair, c: Pair): boolean => (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);

function crossingsOf(wires: Wires, wish: Wish, line: Path): number {
  let count = 0;
  for (let i = 1; i < line.length; i++) {
    const [a, b] = [line[i - 1], line[i]];
    for (const { path, index, wish: other } of wires.near(rectBetween(a, b))) {
      const [c, d] = [path[index], path[index + 1]];
      const meetsAtNode =
        [a, b].some((point) => point[0] === c[0] && point[1] === c[1]) ||
        [a, b].some((point) => point[0] === d[0] && point[1] === d[1]);
      if (other !== wish && !meetsAtNode && turnOf(a, b, c) !== turnOf(a, b, d) && turnOf(c, d, a) !== turnOf(c, d, b))
        count++;
    }
  }
  return count;
}

function touches(board: Board, wish: Wish, line: Path): boolean {
  const pad = PAD * board.unit;
  const counts = (obstacle: Obstacle): boolean =>
    isSolid(obstacle)
      ? wish.ends.every(({ body }) => body !== obstacle.body)
      : obstacle.kind === 'label'
        ? obstacle.link !== wish.link
        : isForeign(obstacle, wish);
  return line
    .slice(1)
    .some((b, i) =>
      board.obstacles
        .near(grown(rectBetween(line[i], b), pad))
        .some((obstacle) => counts(obstacle) && stretchInside(line[i], b, grown(obstacle.rect, pad))),
    );
}

/** The point of a polyline at a share of its length. */
function pointAlong(line: Path, share: number): Pair {
  let left = share * line.reduce((sum, point, i) => sum + (i && lengthOf(line[i - 1], point)), 0);
  for (let i = 1; i < line.length; i++) {
    const length = lengthOf(line[i - 1], line[i]);
    if (length > left) return mix(line[i - 1], line[i], left / length);
    left -= length;
  }
  return line[line.length - 1];
}

function distanceTo(line: Path, point: Pair): number {
  const samples = Array.from({ length: 41 }, (_, i) => lengthOf(pointAlong(line, i / 40), point));
  return Math.min(...samples);
}

/** A simpler spline between the same ends, which touches nothing and crosses no more. Undefined where there is none. */
export function relaxed(board: Board, wires: Wires, wish: Wish, spline: Path, line: Path): Path | undefined {
  const { ends, guide, lane } = wish;
  if (ends[0].body === ends[1].body || ends.some(({ body }) => body.isGroup) || spline.length < 7) return undefined;
  // The trunks of a tree, and links within a rank, have their corners on purpose.
  const { path, isExact } = squared(spline, wish);
  if (isExact && path.length > 2) return undefined;
  const room = lengthOf(spline[3], spline.at(-4)!) / 3;
  const leads = [leadOf(spline, ends[0], room), leadOf(spline.toReversed(), ends[1], room)];
  // Parallel links between round nodes would fall on one line.
  if (lane && !leads.some(({ normal }) => normal)) return undefined;
  const tips = leads.map(({ points }) => points.at(-1)!);
  const outside = flattened(spline.slice(leads[0].normal ? 3 : 0, leads[1].normal ? -3 : undefined), board.unit / 2);
  const crossings = crossingsOf(wires, wish, line);
  const label = guide!.label && shifted([guide!.label], ...mix(...guide!.moves, 0.5))[0];
  for (const bulge of BULGES) {
    const handles = leads.map(({ normal, isSquare }, end) => {
      const [tip, far] = [tips[end], tips[1 - end]];
      const handle = mix(mix(tip, far, 1 / 3), pointAlong(outside, (1 + end) / 3), bulge);
      const lift = normal ? (handle[0] - tip[0]) * normal[0] + (handle[1] - tip[1]) * normal[1] : Infinity;
      if (isSquare && lift > 0) return shifted([tip], 1.3 * lift * normal![0], 1.3 * lift * normal![1])[0];
      return lift > FLATTEST * lengthOf(tip, handle) ? handle : undefined;
    });
    if (!handles[0] || !handles[1]) continue;
    const points = [...leads[0].points, handles[0], handles[1], ...leads[1].points.toReversed()];
    const course = flattened(points, board.unit / 2);
    if (label && distanceTo(course, label) > distanceTo(line, label) + LABEL_REACH * board.unit) continue;
    if (!touches(board, wish, course) && crossingsOf(wires, wish, course) <= crossings) return points;
  }
}
