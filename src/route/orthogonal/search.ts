// Finds a cheap right-angled route by A*. A step is a whole straight run along a track, so a search takes few steps.

import { clamp } from '../../graph/math.js';
import { GAP } from '../plan/board.js';
import { commonPlace, exitsOf, playOf, startOf, type Exit } from '../plan/exits.js';
import { Heap } from '../plan/heap.js';
import { EPSILON, middleOf, pointOn, type Path, type Rect } from '../plan/rects.js';
import type { Wish } from '../plan/types.js';
import type { Costs, Tolls } from './costs.js';
import type { Track, Tracks } from './tracks.js';

/** The most steps of a search, and those that it may take to improve on a route that it has. */
const [MAX_STEPS, EXTRA_STEPS] = [3000, 8];
/** The share of the usual tolls that an estimate counts on. More makes searches quicker, and routes worse. */
const RATE_SHARE = 0.9;
/** How far a first search looks beyond the two ends, there and back, in CSS pixels. */
const REACH = 800;
const [SMALL_GRAPH, HASTE] = [300, 1.3];
/** What a link pays for each unit by which it leaves off the best place of a side. */
const OFF_CENTER = 1.1;

/** The line on which a link leaves an exit. */
interface Ray {
  track: Track;
  exit: Exit;
  cost: number;
  tolls?: Tolls;
}

/** A route so far. It has just turned on to `track`, at `place`. */
interface Step {
  track: Track;
  place: number;
  cost: number;
  estimate: number;
  before?: Step;
}

const distanceTo = (rect: Rect, axis: number, at: number): number => Math.max(0, rect[axis] - at, at - rect[axis + 2]);

/** The least length of a link. */
function gapBetween({ ends }: Wish): number {
  const a = ends[0].body.rect;
  const b = ends[1].body.rect;
  return Math.max(0, a[0] - b[2], b[0] - a[2]) + Math.max(0, a[1] - b[3], b[1] - a[3]);
}

class Search {
  path?: Path;
  readonly #id: number;
  readonly #open = new Heap<Step>();
  readonly #exits: Exit[][];
  readonly #exitCosts: number[][];
  /** How far a run may lead, with the way back from there. */
  readonly #reach: number;
  /** Estimates are raised by this factor, which makes a search quicker and its route a little worse. */
  readonly #haste: number;
  #goals: Ray[] = [];
  #cheapestGoal = 0;
  /** By axis, the tracks that only this link has. */
  readonly #own: Track[][] = [[], []];

  constructor(
    private readonly tracks: Tracks,
    private readonly costs: Costs,
    /** Only a cheaper route is wanted. */
    public bound: number,
    isThorough: boolean,
  ) {
    this.#id = ++tracks.searches;
    this.#haste = tracks.board.plan.wishes.length > SMALL_GRAPH ? HASTE : 1;
    this.#reach = isThorough ? Infinity : gapBetween(costs.wish) + REACH * tracks.board.unit;
    this.#exits = [0, 1].map((end) => exitsOf(tracks.board.plan, costs.wish, end));
    this.#exitCosts = this.#exits.map((exits, end) => exits.map((exit) => costs.ofExit(exit, end)));
  }

  run(): void {
    const { costs } = this;
    this.#joinFacingExits();
    const least =
      gapBetween(costs.wish) + costs.bend + Math.min(...this.#exitCosts[0]) + Math.min(...this.#exitCosts[1]);
    if (this.bound <= least) return;
    this.#goals = this.#raysOf(1);
    this.#cheapestGoal = Math.min(...this.#goals.map(({ cost }) => cost));
    const target = costs.wish.ends[1].body.rect;
    for (const { track, exit, cost } of this.#goals.length ? this.#raysOf(0) : []) {
      const { axis, sign, edge } = exit;
      const isAway = (target[axis + 1 + sign] - edge) * sign <= 0;
      const way = distanceTo(target, axis, edge) + distanceTo(target, 1 - axis, track.at);
      track.best = cost + way + (isAway ? 2 : 1) * costs.bend + this.#cheapestGoal;
      this.#open.push({ track, place: edge, cost, estimate: track.best, before: undefined });
    }
    // A small graph can afford more, and a route through foreign groups deserves it.
    const effort = costs.board.hasFrames ? 9 : clamp((1.5 * SMALL_GRAPH) / costs.board.plan.wishes.length, 1, 9);
    let left = MAX_STEPS;
    for (let step; (step = this.#open.pop()) && step.estimate < this.bound;) {
      if (step.estimate > step.track.best || (left <= 0 && step.before)) continue;
      left = Math.min(left, this.bound < Infinity ? (effort * EXTRA_STEPS) / this.tracks.rate : left) - 1;
      this.#expand(step);
    }
  }

  #raysOf(end: number): Ray[] {
    const { tracks, costs } = this;
    const { ends } = costs.wish;
    const rays: Ray[] = [];
    this.#exits[end].forEach((exit, i) => {
      const { axis, sign, edge } = exit;
      const run = Math.max(costs.runOf(end), tracks.margin);
      const add = (at: number): boolean => {
        const track = tracks.through(axis, edge + sign * EPSILON, at, ends[end].body);
        if (!track) return false;
        track[sign > 0 ? 'low' : 'high'] = edge + sign * tracks.margin * (1 - EPSILON);
        rays.push({
          track,
          exit,
          cost: this.#exitCosts[end][i] + OFF_CENTER * Math.abs(at - exit.at),
          tolls: undefined,
        });
        this.#addTrack(1 - axis, at, edge + sign * run);
        return track.high - track.low > 3 * run;
      };
      if (add(exit.at) || ends[end].port?.isCorner) return;
      // Something stands before the middle of this side.
      const { low, high } = exit;
      const toward = clamp(middleOf(ends[1 - end].body.rect, 1 - axis), low, high);
      if (high - low > 2 * GAP * tracks.board.unit)
        for (const at of new Set([low, high, toward])) if (at !== exit.at) add(at);
    });
    return rays;
  }

  #addTrack(axis: number, along: number, at: number): void {
    const track = this.tracks.through(axis, along, at);
    if (track) this.#own[axis].push(track);
  }

  /** Tries a straight line between sides that face each other, and adds the track halfway between them. */
  #joinFacingExits(): void {
    const { costs } = this;
    this.#exits[0].forEach((from, i) => {
      this.#exits[1].forEach((to, j) => {
        const { axis } = from;
        if (axis !== to.axis || from.sign === to.sign || (to.edge - from.edge) * from.sign <= 0) return;
        this.#addTrack(1 - axis, from.at, (from.edge + to.edge) / 2);
        const [a, b] = [playOf(from), playOf(to)];
        const [low, high] = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
        for (const at of low > high ? [] : [clamp(commonPlace(from, to), low, high), low, high]) {
          const path = [startOf(from, at), startOf(to, at)];
          if (!costs.board.isFree(path, costs.wish)) continue;
          const tolls = costs.tollsAlong(axis, at, Math.min(from.edge, to.edge), Math.max(from.edge, to.edge));
          const way = tolls.between(from.edge, to.edge);
          const cost = way + this.#exitCosts[0][i] + this.#exitCosts[1][j];
          if (cost < this.bound) [this.path, this.bound] = [path, cost];
          break;
        }
      });
    });
  }

  #expand(step: Step): void {
    const { costs, tracks } = this;
    const { track, place } = step;
    const { axis, at } = track;
    const slack = Math.min(this.bound - step.cost, this.#reach);
    const target = costs.wish.ends[1].body.rect;
    // A run that leads away from the target has to be made good.
    const low = Math.max(track.low, (place + Math.min(place, target[axis + 2]) - slack) / 2);
    const high = Math.min(track.high, (place + Math.max(place, target[axis]) + slack) / 2);
    const tolls = costs.tollsAlong(axis, at, Math.min(low, place), Math.max(high, place));
    const entry = tolls.upTo(place);
    const costAt = (turn: number): number =>
      step.cost +
      costs.bend +
      Math.abs(tolls.upTo(turn) - entry) +
      (step.before ? 0 : costs.ofRun(Math.abs(turn - place), 0));
    const meets = (other: Track): boolean =>
      other.low <= at && at <= other.high && low <= other.at && other.at <= high && other.at !== place;
    tracks.board.work++;

    for (const goal of this.#goals) {
      const line = goal.track;
      if (line.axis === axis || !meets(line)) continue;
      const { edge } = goal.exit;
      goal.tolls ??= costs.tollsAlong(line.axis, line.at, Math.min(line.low, edge), Math.max(line.high, edge));
      const cost = costAt(line.at) + goal.tolls.between(at, edge) + goal.cost + costs.ofRun(Math.abs(at - edge), 1);
      if (cost < this.bound) [this.path, this.bound] = [pathOf(step, goal), cost];
    }

    const middle = middleOf(target, axis);
    const half = middle - target[axis];
    const across = distanceTo(target, 1 - axis, at);
    const turnOnTo = (next: Track): void => {
      // The way ends in the middle of a side, after one more bend at least.
      const isAbreast = next.low <= target[3 - axis] && next.high >= target[1 - axis];
      const way = across + Math.abs(Math.abs(next.at - middle) - half);
      const rest = this.#haste * (tracks.rate * way + (isAbreast ? 1 : 2) * costs.bend) + this.#cheapestGoal;
      const limit = next.search === this.#id ? Math.min(this.bound, next.best - EPSILON) : this.bound;
      if (step.cost + costs.bend + Math.abs(next.at - place) + rest >= limit) return;
      const cost = costAt(next.at);
      if (cost + rest >= limit) return;
      next.search = this.#id;
      next.best = cost + rest;
      this.#open.push({ track: next, place: at, cost, estimate: cost + rest, before: step });
    };
    for (const next of this.#own[1 - axis]) if (meets(next)) turnOnTo(next);
    const numbers = tracks.numbers[1 - axis];
    // The obstacles of one row have their track in common.
    let last = place;
    for (let i = 3 * tracks.firstFrom(1 - axis, low); i < numbers.length && numbers[i] <= high; i += 3) {
      if (numbers[i + 1] > at || numbers[i + 2] < at || numbers[i] === last || numbers[i] === place) continue;
      last = numbers[i];
      turnOnTo(tracks.along[1 - axis][i / 3]);
    }
  }
}

function pathOf(last: Step, goal: Ray): Path {
  const path = [startOf(goal.exit, goal.track.at), pointOn(last.track.axis, goal.track.at, last.track.at)];
  for (let step: Step | undefined = last; step; step = step.before) {
    path.push(pointOn(step.track.axis, step.place, step.track.at));
  }
  return path.reverse();
}

/** The cheapest route that is found below a cost. It runs between the boxes of the link's ends. */
export function searchRoute(tracks: Tracks, costs: Costs, bound: number): { path?: Path; cost: number } {
  let search = new Search(tracks, costs, bound, false);
  search.run();
  if (search.bound === Infinity) (search = new Search(tracks, costs, bound, true)).run();
  const [way, bends] = [gapBetween(costs.wish), (search.path?.length ?? 0) * costs.bend];
  if (search.path && way > bends)
    tracks.rate += (Math.max(1, (RATE_SHARE * (search.bound - bends)) / way) - tracks.rate) / 16;
  return { path: search.path, cost: search.bound };
}
