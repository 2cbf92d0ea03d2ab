// What a right-angled route costs besides its length. Prices are lengths in CSS pixels.

import { GAP, isForeign, type Board } from '../plan/board.js';
import { exitTaken, startOf, type Exit } from '../plan/exits.js';
import { axisOf, EPSILON, grown, middleOf, rectBetween, type Path } from '../plan/rects.js';
import type { Wish } from '../plan/types.js';
import { shareTrunk, type Wires } from '../plan/wires.js';

export const BEND = 45;
const CROSSING = 70;
/** For running on another route's line, which one of them will have to leave. */
const SHARING = 9;
/** For passing through a label, over the border of a frame that holds neither end, and over that of another. */
const [LABEL, FOREIGN_BORDER, OWN_BORDER] = [140, 220, 20];
/** For a side that does not suit the flow of the layout or of a tree. */
const WRONG_SIDE = 60;
/** For leaving no room at all for the straight run at an end. */
const SHORT_RUN = 200;
/** What an end runs straight beyond its marker, so that its corner can be round. */
export const RUN_EXTRA = 9;

/** The prices along one line. */
export class Tolls {
  readonly #places: number[] = [];
  readonly #prices: number[] = [];

  add(place: number, price: number): void {
    const places = this.#places;
    const prices = this.#prices;
    let i = places.length;
    for (; i && places[i - 1] > place; i--) {
      places[i] = places[i - 1];
      prices[i] = prices[i - 1];
    }
    places[i] = place;
    prices[i] = price;
  }

  /** The cost of the way between two places, with its length. A toll at one of them counts half. */
  between(from: number, to: number): number {
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    const places = this.#places;
    let sum = high - low;
    for (let i = 0; i < places.length && places[i] <= high; i++) {
      if (places[i] >= low) sum += places[i] === low || places[i] === high ? this.#prices[i] / 2 : this.#prices[i];
    }
    return sum;
  }
}

/** The costs for one link, among the routes that have been laid. */
export class Costs {
  readonly bend: number;

  constructor(
    readonly board: Board,
    private readonly wires: Wires,
    readonly wish: Wish,
  ) {
    this.bend = BEND * board.unit;
  }

  /** Of the line along `axis` at `at`, from `low` to `high`. */
  tollsAlong(axis: number, at: number, low: number, high: number): Tolls {
    const { wish, board } = this;
    const { unit } = board;
    const tolls = new Tolls();
    const across = 1 - axis;
    for (const obstacle of board.obstacles.along(axis, at)) {
      const { rect, kind } = obstacle;
      if (at <= rect[across] || at >= rect[across + 2] || rect[axis] > high || rect[axis + 2] < low) continue;
      if (kind === 'label' ? obstacle.link === wish.link : kind !== 'frame') continue;
      const price = kind === 'label' ? LABEL / 2 : isForeign(obstacle, wish) ? FOREIGN_BORDER : OWN_BORDER;
      tolls.add(rect[axis], price * unit);
      tolls.add(rect[axis + 2], price * unit);
    }
    const near = (GAP * unit) / 2;
    for (const { rect, wish: other } of this.wires.along(axis, at)) {
      if (at < rect[across] - near || at > rect[across + 2] + near || rect[axis] > high || rect[axis + 2] < low)
        continue;
      if (shareTrunk(wish, other)) continue;
      if (rect[across] === rect[across + 2]) tolls.add(middleOf(rect, axis), SHARING * unit);
      else {
        // Whether routes that only meet will cross is decided when they are parted.
        const isClear = at > rect[across] + near && at < rect[across + 2] - near;
        tolls.add(rect[axis], (isClear ? CROSSING : CROSSING / 4) * unit);
      }
    }
    return tolls;
  }

  /** Of taking an exit: more where its side is crowded, or faces the wrong way. */
  ofExit(exit: Exit, end: number): number {
    const { board, wish } = this;
    const { body, port } = wish.ends[end];
    let others = 0;
    const side = grown(rectBetween(startOf(exit, exit.low), startOf(exit, exit.high)), EPSILON);
    for (const { wish: other, index, path } of this.wires.near(side)) {
      const isHere =
        (!index && other.ends[0].body === body) || (index === path.length - 2 && other.ends[1].body === body);
      if (isHere && !shareTrunk(wish, other)) others++;
    }
    const gap = GAP * board.unit;
    const crowding = (others * gap * (body.isBox ? 1 : 2)) / (exit.high - exit.low + gap);
    const flow = wish.ends[0].heading ?? board.plan.flow;
    const isWrong = flow !== undefined && !port && exit.side !== (flow + 2 * end) % 4;
    return this.bend * crowding + (isWrong ? WRONG_SIDE * board.unit : 0);
  }

  /** How far an end likes to run straight. */
  runOf(end: number): number {
    return this.wish.ends[end].run + RUN_EXTRA * this.board.unit;
  }

  /** Of turning after `length` at an end. */
  ofRun(length: number, end: number): number {
    return SHORT_RUN * this.board.unit * Math.max(0, 1 - length / this.runOf(end));
  }

  /** Infinity for a path that is blocked. */
  ofPath(path: Path): number {
    const { board, wish } = this;
    if (!board.isFree(path, wish)) return Infinity;
    let sum = (path.length - 2) * this.bend;
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [path[i - 1], path[i]];
      const axis = axisOf(a, b);
      const [low, high] = [Math.min(a[axis], b[axis]), Math.max(a[axis], b[axis])];
      sum += this.tollsAlong(axis, a[1 - axis], low, high).between(low, high);
      if (path.length > 2 && (i === 1 || i === path.length - 1)) sum += this.ofRun(high - low, +(i > 1));
    }
    for (const end of [0, 1]) {
      const exit = exitTaken(board.plan, wish, path, end);
      sum += exit ? this.ofExit(exit, end) : Infinity;
    }
    return sum;
  }
}
