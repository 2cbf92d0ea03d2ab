// Lays right-angled routes on a board, one after another, each with regard to those that are there.

import { CLEARANCE, MARGIN, stillFits, type Board } from '../plan/board.js';
import { exitTaken } from '../plan/exits.js';
import { centerOf, grown, lengthOf, rectAround, shifted, type Path, type Rect } from '../plan/rects.js';
import type { Wish } from '../plan/types.js';
import { Wires } from '../plan/wires.js';
import { cutCorners } from './corners.js';
import { Costs, type Avoided } from './costs.js';
import { centerSteps, straighten } from './improve.js';
import { attached, elbow, loopsOf, squared } from './paths.js';
import type { Line } from './room.js';
import { searchRoute } from './search.js';
import { Tracks } from './tracks.js';

/** A route that costs this many bends more than the way straight there may have missed a narrow passage. */
const DETOUR = 9;
/** What a route through narrow passages must save, in bends. */
const SQUEEZE = 3;
/** Between a layout's label and its link, in CSS pixels. */
const LABEL_GAP = 4;

export class Layer {
  readonly wires: Wires;
  readonly #hasFlatFlow: boolean;
  /** The ends of the routes that a layout may have drawn on one trunk. */
  readonly #trunks = new Set<string>();

  /** `tracks` holds the wide and the narrow ones of the latest board that has needed them. */
  constructor(
    readonly board: Board,
    private readonly tracks: (Tracks | undefined)[],
  ) {
    this.wires = new Wires(board);
    this.#hasFlatFlow = board.plan.flow !== undefined && !board.all.some(({ kind }) => kind === 'title');
  }

  lineOf(wish: Wish, path: Path, isFixed?: boolean): Line | undefined {
    const exits = path.length > 1 ? [0, 1].map((end) => exitTaken(this.board.plan, wish, path, end)!) : [];
    return exits[0] && exits[1] && { wish, path, exits, isFixed };
  }

  /** The right-angled form of a layout's route, if that is usable. One that was meant as it is stays so. */
  fromGuide(wish: Wish): { path: Path; isFixed: boolean } | undefined {
    const { guide, ends } = wish;
    if (!guide || !stillFits(guide)) return undefined;
    const points = shifted(guide.points, ...guide.moves[0]);
    const { path, isExact } = squared(points, wish);
    const startsAtCenter = ends.some(({ body }, end) => lengthOf(points.at(-end)!, centerOf(body.rect)) < 1e-3);
    // The layered layout draws the trunks of a tree, and links within a rank, from centre to centre.
    const isMeant = startsAtCenter ? this.#hasFlatFlow && path.length > 2 : !ends.every(({ body }) => body.isGroup);
    const isFixed = isExact && (isMeant || (guide.isSaved && !startsAtCenter));
    // A link with a label stays beside the room for that.
    const recenters = !guide.label && (!isExact || (!isFixed && path.length === 2));
    const fitted =
      ends[0].body !== ends[1].body || isFixed
        ? attached(this.board.plan, wish, path, [recenters, recenters])
        : undefined;
    if (!fitted || !this.board.isFree(fitted, wish)) return undefined;
    if (isFixed && startsAtCenter) for (const end of [0, -1]) this.#trunks.add(String(fitted.at(end)));
    return { path: fitted, isFixed };
  }

  /** Takes bends out of routes that came from a layout's curves. All routes must have been laid. */
  simplify(lines: Line[]): void {
    const { board, wires } = this;
    for (const line of lines) {
      line.isFixed = line.path.length === 2 && line.path.some((end) => this.#trunks.has(String(end)));
      straighten(board, wires, line, this.#labelRoom(line.wish));
      wires.lay(line.wish, line.path);
    }
    if (board.plan.flow !== undefined) cutCorners(board, wires, lines);
  }

  /** The best route for a link. The `present` one stays unless another is clearly better. Undefined where none is free. */
  find(wish: Wish, present?: Path, avoids?: Avoided): Path | undefined {
    const { board } = this;
    const costs = new Costs(board, this.wires, wish, avoids);
    let path = present;
    let bound = present ? costs.ofPath(present) - costs.bend / 2 : Infinity;
    if (bound === Infinity) path = undefined;
    const [from, to] = wish.ends.map(({ body }) => centerOf(body.rect));
    const isLoop = wish.ends[0].body === wish.ends[1].body;
    for (const loop of isLoop ? loopsOf(board.plan, wish).reverse() : []) {
      const cost = costs.ofPath(loop) + this.#distanceFromGuide(wish, loop);
      if (cost < bound) [path, bound] = [loop, cost];
    }
    if (isLoop && (path || !wish.ends.some(({ port }) => port))) return path;
    const wide = searchRoute(this.#tracksFor(0), costs, bound);
    path = wide.path ?? path;
    const direct = Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]);
    if (!path || (wide.path && lengthAlong(path) > 2 * direct + DETOUR * costs.bend)) {
      path = searchRoute(this.#tracksFor(1), costs, wide.cost - SQUEEZE * costs.bend).path ?? path;
    }
    const line = path && path !== present && this.lineOf(wish, path);
    if (line && avoids !== 'sharing') centerSteps(board, line);
    return path;
  }

  /** An earlier path of a link, led to where the ends that have `moved` now stand. */
  follow(wish: Wish, path: Path, moved: boolean[]): Path {
    const { plan } = this.board;
    const isLoop = wish.ends[0].body === wish.ends[1].body;
    const line = this.lineOf(wish, (!isLoop && attached(plan, wish, path, moved)) || elbow(plan, wish));
    if (!line) return elbow(plan, wish);
    if (this.board.isFree(line.path, wish)) {
      straighten(this.board, this.wires, line);
      centerSteps(this.board, line);
    }
    return line.path;
  }

  #tracksFor(isNarrow: number): Tracks {
    const { board, tracks } = this;
    const earlier = tracks[isNarrow];
    if (earlier?.board === board) return earlier;
    return (tracks[isNarrow] = new Tracks(board, (isNarrow ? CLEARANCE : MARGIN) * board.unit, earlier));
  }

  #labelRoom({ guide, label }: Wish): Rect | undefined {
    if (!guide?.label || !label) return undefined;
    const [center] = shifted([guide.label], ...guide.moves[0]);
    return grown(rectAround(center, ...label), LABEL_GAP * this.board.unit);
  }

  /** A loop belongs on the side where the layout has left room for it. */
  #distanceFromGuide({ guide }: Wish, loop: Path): number {
    const [tip] = guide ? shifted([guide.points[guide.points.length >> 1]], ...guide.moves[0]) : [];
    return tip ? 4 * lengthOf(tip, loop[1]) : 0;
  }
}

function lengthAlong(path: Path): number {
  return path.reduce((sum, point, i) => sum + (i && lengthOf(path[i - 1], point)), 0);
}
