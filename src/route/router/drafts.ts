// A link's route before it is parted from the others, and how that is made and mended.

import { flattened } from '../curved/bezier.js';
import { curveOf, isBlocked } from '../curved/curves.js';
import { fanOut } from '../curved/fan.js';
import { bentLine, straightLine } from '../curved/polylines.js';
import { relaxed } from '../curved/relax.js';
import { needsSides } from '../curved/tips.js';
import { Layer } from '../orthogonal/layer.js';
import { elbow } from '../orthogonal/paths.js';
import type { Tracks } from '../orthogonal/tracks.js';
import { stillFits, type Board } from '../plan/board.js';
import { commonMove, hasMoved } from '../plan/changes.js';
import type { Shape } from '../plan/course.js';
import { exitsOf } from '../plan/exits.js';
import { centerOf, lengthOf, numbersOf, pathOf, shifted, type Path } from '../plan/rects.js';
import type { Obstacle, Wish } from '../plan/types.js';
import { Spline } from '../spline.js';

/**
 * `squared` has right angles, and may yet be nudged. `guide` is the layout's own route. `bends` are those of the data.
 * A `line` minds no obstacles.
 */
export type Kind = 'squared' | 'curve' | 'guide' | 'bends' | 'line';

/** The steps after which curved links no longer resort to right angles. */
const MAX_RESORT_WORK = 2500;

/** It is replaced, and never changed. */
export interface Draft {
  kind: Kind;
  /** The polyline that it runs along. */
  path: Path;
  shape?: Shape;
  isFixed?: boolean;
  /** Whether it was sought with no room beside other routes. */
  isShy?: boolean;
}

/** Of a layout's route, bent to its nodes as the scene would show it. */
function bentGuide({ guide }: Wish): Path {
  const { points, moves } = guide!;
  return pathOf(new Spline(numbersOf(points), [0, 0, 0, 0]).between(...moves[0], ...moves[1]).points);
}

export class Drafter {
  readonly layer: Layer;
  /** The steps that searches for right angles have taken. */
  #spent = 0;

  constructor(
    readonly board: Board,
    tracks: Tracks[],
  ) {
    this.layer = new Layer(board, tracks);
  }

  /** A draft that needs no search, where a link has one. */
  given(wish: Wish): Draft | undefined {
    const { routing, guide, bends, ends } = wish;
    const isLoop = ends[0].body === ends[1].body;
    if (bends) {
      const draft = this.#draftOf('bends', bentLine(this.board.plan, wish));
      if (this.isFree(wish, draft)) return draft;
    }
    if (routing === 'orthogonal') {
      const squared = this.layer.fromGuide(wish);
      return squared && { kind: 'squared', ...squared };
    }
    if (routing === 'straight' && !isLoop) return this.#draftOf('line', straightLine(this.board.plan, wish));
    if (!guide) return undefined;
    const points = bentGuide(wish);
    const hasPort = ends.some(({ port }) => port);
    if (hasPort && !this.#meetsPorts(wish, points)) return undefined;
    const draft = hasPort
      ? this.#draftOf('curve', { points, isExposed: true })
      : this.#draftOf('guide', { points, isExposed: false });
    return this.isFree(wish, draft) ? draft : undefined;
  }

  /** The last draft of a link, moved with its ends. It stands in until there is time for a search. */
  follow(wish: Wish, before?: Wish, draft?: Draft): Draft {
    const move = before && draft && commonMove(before, wish);
    if (move && draft.kind !== 'guide') {
      const { shape } = draft;
      const moved = shape && {
        ...shape,
        points: shifted(shape.points, ...move),
        corners: shape.corners && shifted(shape.corners, ...move),
      };
      return { ...draft, path: shifted(draft.path, ...move), shape: moved };
    }
    if (wish.routing !== 'orthogonal') return this.#draftOf('line', straightLine(this.board.plan, wish));
    if (draft?.kind !== 'squared') return { kind: 'squared', path: elbow(this.board.plan, wish) };
    const moved = wish.ends.map((end, i) => hasMoved(before!.ends[i], end));
    return { kind: 'squared', path: this.layer.follow(wish, draft.path, moved) };
  }

  /** Searches. A `present` draft stays unless another is clearly better. Undefined where no way is free. */
  find(wish: Wish, present?: Draft): Draft | undefined {
    const curve = wish.routing === 'orthogonal' ? undefined : curveOf(this.board, wish);
    const draft = curve && this.#draftOf('curve', curve.shape);
    // Right angles with wide corners do better than a curve that has hairpins, or is blocked.
    if (draft && (this.#spent > MAX_RESORT_WORK || (!curve.isAwkward && this.isFree(wish, draft)))) return draft;
    const { work } = this.board;
    const path = this.layer.find(wish, present?.kind === 'squared' ? present.path : undefined);
    this.#spent += this.board.work - work;
    return !path ? draft : path === present?.path ? present : { kind: 'squared', path };
  }

  /** A layout's curve, made simpler if it can be. All routes must have been laid. */
  relaxed(wish: Wish, draft: Draft): Draft {
    const { board, layer } = this;
    const points = relaxed(board, layer.wires, wish, draft.shape!.points, draft.path);
    return points ? this.#draftOf('curve', { points, isExposed: false }) : draft;
  }

  /** The drafts of a layout's curves, with room for their markers at round nodes. */
  fanned(links: { wish: Wish; draft: Draft }[]): Draft[] {
    const curves = links.map(({ wish, draft }) => ({ wish, points: draft.shape!.points }));
    fanOut(curves, this.board.unit);
    return links.map(({ wish, draft }, i) => {
      const { points } = curves[i];
      const moved = points !== draft.shape!.points && this.#draftOf('curve', { points, isExposed: false });
      return moved && this.isFree(wish, moved) ? moved : draft;
    });
  }

  isFree(wish: Wish, { kind, path }: Draft): boolean {
    if (kind === 'squared') return this.board.isFree(path, wish);
    // What the author drew holds, whatever it touches.
    if (wish.routing === 'straight' || (kind === 'bends' && stillFits(wish.bends!))) return true;
    const isOther = ({ body }: Obstacle): boolean => wish.ends.every((end) => end.body !== body);
    return !isBlocked(this.board, path, 0, isOther);
  }

  #draftOf(kind: Kind, shape: Shape): Draft {
    return { kind, shape, path: shape.corners ?? flattened(shape.points, this.board.unit / 2) };
  }

  /** Whether a layout's route, or a saved one, was made for the link's ports. */
  #meetsPorts(wish: Wish, points: Path): boolean {
    const { plan, unit } = this.board;
    const meets = (end: number): boolean => {
      const point = points.at(-end)!;
      const isOffCenter = lengthOf(point, centerOf(wish.ends[end].body.rect)) > unit;
      const isAtSide = ({ axis, sign, low, high }: ReturnType<typeof exitsOf>[0]): boolean =>
        point[1 - axis] > low - unit &&
        point[1 - axis] < high + unit &&
        (points.at(end ? -2 : 1)![axis] - point[axis]) * sign > 0;
      return isOffCenter && (!wish.ends[end].port || exitsOf(plan, wish, end).some(isAtSide));
    };
    return needsSides(wish) && stillFits(wish.guide!) && meets(0) && meets(1);
  }
}
