// What a right-angled route costs besides its length. Prices are lengths in CSS pixels.

import { GAP, isForeign, type Board } from '../plan/board.js';
import { exitTaken, type Exit } from '../plan/exits.js';
import { axisOf, EPSILON, grown, type Path } from '../plan/rects.js';
import type { Body, Wish } from '../plan/types.js';
import { shareTrunk, type Wire, type Wires } from '../plan/wires.js';

const BEND = 45;
const CROSSING = 70;
/** For running on another route's line, which one of them will have to leave. */
const [SHARING, SHY_SHARING] = [9, 400];
/** For passing through a label, over the border of a frame that holds neither end, and over that of another. */
const [LABEL, FOREIGN_BORDER, OWN_BORDER] = [140, 220, 20];
const LOOSE_LABEL = 50;
/** For a side that does not suit the flow of the layout or of a tree. */
const WRONG_SIDE = 60;
/** For leaving no room at all for the straight run at an end. */
const SHORT_RUN = 200;
/** So many tolls take as long as a step of a search. */
const TOLLS_PER_STEP = 12;
const MAX_WIRES = 160;
/** What an end runs straight beyond its marker, so that its corner can be round. */
export const RUN_EXTRA = 9;

/** The factor for the prices of crossings, labels and foreign frames, where those are avoided. */
const WARY = 4;

/** What a search shuns more than usual: the lines of other routes, or crossing anything. */
export type Avoided = 'sharing' | 'crossing';

/** The prices along one line. */
export class Tolls {
  readonly #places: number[] = [];
  /** Each toll's price, and once all are there, the sum up to it. */
  readonly #sums: number[] = [];

  get count(): number {
    return this.#places.length;
  }

  add(place: number, price: number): void {
    const places = this.#places;
    const prices = this.#sums;
    let i = places.length;
    for (; i && places[i - 1] > place; i--) {
      places[i] = places[i - 1];
      prices[i] = prices[i - 1];
    }
    places[i] = place;
    prices[i] = price;
  }

  close(): this {
    for (let i = 1; i < this.#sums.length; i++) this.#sums[i] += this.#sums[i - 1];
    return this;
  }

  /** The cost of the way between two places, with its length. */
  between(from: number, to: number): number {
    return Math.abs(this.upTo(to) - this.upTo(from));
  }

  /** The cost of the way to a place, from some fixed one before all tolls. */
  upTo(place: number): number {
    const places = this.#places;
    let low = 0;
    for (let high = places.length; low < high;) {
      const middle = (low + high) >> 1;
      if (places[middle] > place) high = middle;
      else low = middle + 1;
    }
    return place + (low ? this.#sums[low - 1] : 0);
  }
}

/** The costs for one link, among the routes that have been laid. */
export class Costs {
  readonly bend: number;
  readonly #neighbors: Wire[][] = [];

  constructor(
    readonly board: Board,
    private readonly wires: Wires,
    readonly wish: Wish,
    private readonly avoids?: Avoided,
  ) {
    this.bend = BEND * board.unit;
  }

  /** Of the line along `axis` at `at`, from `low` to `high`. */
  tollsAlong(axis: number, at: number, low: number, high: number): Tolls {
    const { wish, board } = this;
    const { unit } = board;
    const tolls = new Tolls();
    const across = 1 - axis;
    const wary = this.avoids === 'crossing' ? WARY : 1;
    for (const obstacle of board.obstacles.along(axis, at)) {
      const { rect, kind } = obstacle;
      if (at <= rect[across] || at >= rect[across + 2] || rect[axis] > high || rect[axis + 2] < low) continue;
      if (kind === 'label' ? obstacle.link === wish.link : kind !== 'frame') continue;
      const price =
        kind === 'label'
          ? (wary * (obstacle.isLoose ? LOOSE_LABEL : LABEL)) / 2
          : isForeign(obstacle, wish)
            ? wary * FOREIGN_BORDER
            : OWN_BORDER;
      tolls.add(rect[axis], price * unit);
      tolls.add(rect[axis + 2], price * unit);
    }
    const near = (GAP * unit) / 2;
    const wires = this.wires.along(axis, at);
    // In a tangle, a sample of the routes tells well enough where it is thickest.
    const stride = Math.ceil(wires.length / MAX_WIRES);
    for (let i = 0; i < wires.length; i += stride) {
      const { rect, wish: other } = wires[i];
      if (at < rect[across] - near || at > rect[across + 2] + near || rect[axis] > high || rect[axis + 2] < low)
        continue;
      if (shareTrunk(wish, other)) continue;
      if (rect[across] === rect[across + 2]) {
        const from = Math.max(low, rect[axis]);
        const to = Math.min(high, rect[axis + 2]);
        if (this.avoids !== 'sharing') tolls.add((from + to) / 2, stride * SHARING * unit);
        // A route that turns off before the middle must pay too.
        else
          for (const share of [0.02, 0.5, 0.98])
            tolls.add(from + share * (to - from), (stride * SHY_SHARING * unit) / 2);
      } else {
        // Whether routes that only meet will cross is decided when they are parted.
        const isClear = at > rect[across] + near && at < rect[across + 2] - near;
        tolls.add(rect[axis], stride * (isClear ? wary * CROSSING : CROSSING / 4) * unit);
      }
    }
    board.work += tolls.count / TOLLS_PER_STEP;
    return tolls.close();
  }

  /** Of taking an exit: more where its side is crowded, or faces the wrong way. */
  ofExit(exit: Exit, end: number): number {
    const { board, wish } = this;
    const { body, port } = wish.ends[end];
    const { axis, edge, low, high } = exit;
    let others = 0;
    for (const { rect } of (this.#neighbors[end] ??= this.#endsAt(body))) {
      const isAtEdge = rect[axis] <= edge + EPSILON && rect[axis + 2] >= edge - EPSILON;
      if (isAtEdge && rect[1 - axis] <= high + EPSILON && rect[3 - axis] >= low - EPSILON) others++;
    }
    const gap = GAP * board.unit;
    const crowding = (others * gap * (body.isBox ? 1 : 2)) / (high - low + gap);
    const flow = wish.ends[0].heading ?? board.plan.flow;
    const isWrong = flow !== undefined && !port && exit.side !== (flow + 2 * end) % 4;
    return this.bend * crowding + (isWrong ? WRONG_SIDE * board.unit : 0);
  }

  /** The first and last segments of the other routes at a body. */
  #endsAt(body: Body): Wire[] {
    return this.wires.near(grown(body.rect, EPSILON)).filter(({ wish: other, index, path }) => {
      const isHere =
        (!index && other.ends[0].body === body) || (index === path.length - 2 && other.ends[1].body === body);
      return isHere && !shareTrunk(this.wish, other);
    });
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
