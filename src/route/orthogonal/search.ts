// Finds a cheap right-angled route by A*. A step is a whole straight run along a track, so a search takes few steps.

import { clamp } from '../../graph/math.js';
import { GAP } from '../plan/board.js';
import { commonPlace, exitsOf, playOf, startOf, type Exit } from '../plan/exits.js';
import { Heap } from '../plan/heap.js';
import { EPSILON, firstAbove, middleOf, pointOn, type Path } from '../plan/rects.js';
import type { Costs, Tolls } from './costs.js';
import type { Track, Tracks } from './tracks.js';

/** The most steps of a search, and those that it may take to improve on a route that it has. */
const [MAX_STEPS, EXTRA_STEPS] = [500, 24];
/** What a link pays for each unit by which it leaves off the best place of a side. */
const OFF_CENTER = 1.1;

/** The line on which a link leaves an exit. */
interface Ray extends Track {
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

const atOf = ({ at }: Track): number => at;

class Search {
  path?: Path;
  readonly #id: number;
  readonly #open = new Heap<Step>();
  readonly #exits: Exit[][];
  readonly #exitCosts: number[][];
  readonly #goals: Ray[];
  readonly #cheapestGoal: number;
  /** By axis, the tracks that only this link has. */
  readonly #own: Track[][] = [[], []];

  constructor(
    private readonly tracks: Tracks,
    private readonly costs: Costs,
    /** Only a cheaper route is wanted. */
    public bound: number,
  ) {
    this.#id = ++tracks.searches;
    this.#exits = [0, 1].map((end) => exitsOf(tracks.board.plan, costs.wish, end));
    this.#exitCosts = this.#exits.map((exits, end) => exits.map((exit) => costs.ofExit(exit, end)));
    this.#goals = this.#raysOf(1);
    this.#cheapestGoal = Math.min(...this.#goals.map(({ cost }) => cost));
  }

  run(): void {
    this.#joinFacingExits();
    if (!this.#goals.length) return;
    for (const ray of this.#raysOf(0)) this.#expand({ track: ray, place: ray.exit.edge, cost: ray.cost, estimate: 0 });
    let left = MAX_STEPS;
    for (let step; left > 0 && (step = this.#open.pop()) && step.estimate < this.bound;) {
      if (step.estimate > step.track.best) continue;
      left = Math.min(left, this.bound < Infinity ? EXTRA_STEPS : left) - 1;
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
        rays.push({ ...track, exit, cost: this.#exitCosts[end][i] + OFF_CENTER * Math.abs(at - exit.at) });
        this.#addTrack(1 - axis, at, edge + sign * run);
        return track.high - track.low > 3 * run;
      };
      const isOpen = add(exit.at);
      const [low, high] = ends[end].port?.rect ? playOf(exit) : [exit.low, exit.high];
      const toward = clamp(middleOf(ends[1 - end].body.rect, 1 - axis), low, high);
      if (isOpen || high - low < 2 * GAP * tracks.board.unit || ends[end].port?.isCorner) return;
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
          const way = costs.tollsAlong(axis, at, -Infinity, Infinity).between(from.edge, to.edge);
          const cost = way + this.#exitCosts[0][i] + this.#exitCosts[1][j];
          if (cost < this.bound) [this.path, this.bound] = [path, cost];
        }
      });
    });
  }

  #expand(step: Step): void {
    const { costs, tracks } = this;
    const { track, place } = step;
    const { axis, at } = track;
    const slack = this.bound - step.cost;
    const [low, high] = [Math.max(track.low, place - slack), Math.min(track.high, place + slack)];
    const tolls = costs.tollsAlong(axis, at, Math.min(low, place), Math.max(high, place));
    const costAt = (turn: number): number =>
      step.cost + costs.bend + tolls.between(place, turn) + (step.before ? 0 : costs.ofRun(Math.abs(turn - place), 0));
    const meets = (other: Track): boolean =>
      other.low <= at && at <= other.high && low <= other.at && other.at <= high && other.at !== place;
    tracks.board.work++;

    for (const goal of this.#goals) {
      if (goal.axis === axis || !meets(goal)) continue;
      const { edge } = goal.exit;
      goal.tolls ??= costs.tollsAlong(goal.axis, goal.at, Math.min(goal.low, edge), Math.max(goal.high, edge));
      const cost = costAt(goal.at) + goal.tolls.between(at, edge) + goal.cost + costs.ofRun(Math.abs(at - edge), 1);
      if (cost < this.bound) [this.path, this.bound] = [pathOf(step, goal), cost];
    }

    const target = costs.wish.ends[1].body.rect;
    const middle = middleOf(target, axis);
    const half = middle - target[axis];
    const across = Math.max(0, target[1 - axis] - at, at - target[3 - axis]);
    const turnOnTo = (next: Track): void => {
      // The way ends in the middle of a side, after one more bend at least.
      const isAbreast = next.low <= target[3 - axis] && next.high >= target[1 - axis];
      const way = across + Math.abs(Math.abs(next.at - middle) - half);
      const rest = way + (isAbreast ? 1 : 2) * costs.bend + this.#cheapestGoal;
      const limit = next.search === this.#id ? Math.min(this.bound, next.best - EPSILON) : this.bound;
      if (step.cost + costs.bend + Math.abs(next.at - place) + rest >= limit) return;
      const cost = costAt(next.at);
      if (cost + rest >= limit) return;
      next.search = this.#id;
      next.best = cost + rest;
      this.#open.push({ track: next, place: at, cost, estimate: cost + rest, before: step });
    };
    for (const next of this.#own[1 - axis]) if (meets(next)) turnOnTo(next);
    const all = tracks.along[1 - axis];
    for (let i = firstAbove(all, low - EPSILON, atOf); i < all.length && all[i].at <= high; i++) {
      if (meets(all[i])) turnOnTo(all[i]);
    }
  }
}

function pathOf(last: Step, goal: Ray): Path {
  const path = [startOf(goal.exit, goal.at), pointOn(last.track.axis, goal.at, last.track.at)];
  for (let step: Step | undefined = last; step; step = step.before) {
    path.push(pointOn(step.track.axis, step.place, step.track.at));
  }
  return path.reverse();
}

/** The cheapest route that is found below a cost. It runs between the boxes of the link's ends. */
export function searchRoute(tracks: Tracks, costs: Costs, bound: number): { path?: Path; cost: number } {
  const search = new Search(tracks, costs, bound);
  search.run();
  return { path: search.path, cost: search.bound };
}
