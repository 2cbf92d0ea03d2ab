// A layout leads its links from rank to rank, and past the room for their labels. Those that wind may do better.

import { CLEARANCE, isForeign } from '../plan/board.js';
import { LabelPlacer } from '../plan/labels.js';
import { copyOf, grown, overlaps, rectBetween, type Path, type Rect } from '../plan/rects.js';
import type { Obstacle, Wish } from '../plan/types.js';
import { centerSteps, straighten } from './improve.js';
import type { Layer } from './layer.js';
import type { Line } from './room.js';

/** A route with this many corners is sought afresh, until the searches have taken so many steps. */
const [WINDING, MAX_WORK] = [3, 4000];

const waysOf = (path: Path): Rect[] => path.slice(1).map((to, i) => rectBetween(path[i], to));

/** Whether a path runs through a label, or a frame that holds neither end. */
function trespasses({ board }: Layer, wish: Wish, path: Path): boolean {
  const isBarred = (obstacle: Obstacle): boolean =>
    obstacle.kind === 'frame' ? isForeign(obstacle, wish) : obstacle.kind === 'label' && obstacle.link !== wish.link;
  return waysOf(path).some((way) =>
    board.obstacles.near(way).some((obstacle) => isBarred(obstacle) && overlaps(way, obstacle.rect)),
  );
}

/** The crossings that stay however the routes are parted. */
function crossingsAt({ board, wires }: Layer, path: Path): number {
  const reach = CLEARANCE * board.unit;
  const spans = (a: Rect, b: Rect, axis: number): boolean =>
    a[axis] + reach < b[axis] && b[axis + 2] < a[axis + 2] - reach;
  return waysOf(path).flatMap((way) =>
    wires.near(way).filter(({ rect }) => [0, 1].some((axis) => spans(way, rect, axis) && spans(rect, way, 1 - axis))),
  ).length;
}

/** The routes that a path touches, and so may cross once they are parted. Those that meet it at a node do not count. */
function strangersAt({ board, wires }: Layer, { ends }: Wish, path: Path): number {
  const touched = waysOf(path).flatMap((way) => wires.near(grown(way, CLEARANCE * board.unit)).map(({ wish }) => wish));
  const isStranger = (other: Wish): boolean => !other.ends.some(({ body }) => ends.some((end) => end.body === body));
  return new Set(touched.filter(isStranger)).size;
}

/** A new route must have fewer bends, cross no more, and have room for its label. All routes must have been laid. */
export function unwind(layer: Layer, lines: Line[]): void {
  const { board, wires } = layer;
  const labels = new LabelPlacer(board, wires);
  const winds = ({ wish, path, isFixed }: Line): boolean =>
    !isFixed && path.length - 2 >= WINDING && wish.ends.every(({ trunk }) => trunk === undefined);
  for (const line of lines.filter(winds).sort((a, b) => b.path.length - a.path.length)) {
    if (board.work > MAX_WORK) return;
    const { wish } = line;
    const offer = (other: Line): void => {
      const [path, present] = [other.path, line.path];
      if (path.length >= present.length) return;
      centerSteps(board, other);
      const isBetter =
        crossingsAt(layer, path) <= crossingsAt(layer, present) &&
        strangersAt(layer, wish, path) <= strangersAt(layer, wish, present) &&
        !trespasses(layer, wish, path) &&
        (!wish.label || labels.reserve(wish, path));
      if (isBetter) Object.assign(line, other);
    };
    wires.lift(wish);
    if (wish.label) {
      const straighter = { ...line, path: copyOf(line.path) };
      straighten(board, wires, straighter);
      offer(straighter);
    }
    const found = winds(line) && layer.lineOf(wish, layer.find(wish, line.path, 'crossing') ?? line.path);
    if (found) offer(found);
    wires.lay(wish, line.path);
  }
}
