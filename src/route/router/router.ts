// Keeps the routes of a picture. After a change it mends those that are affected, and leaves the rest as they are.

import type { Tracks } from '../orthogonal/tracks.js';
import { unwind } from '../orthogonal/unwind.js';
import { Board, isForeign, isSolid, MARGIN } from '../plan/board.js';
import { asksAnew, Changes, commonMove, hasMoved } from '../plan/changes.js';
import type { Course } from '../plan/course.js';
import { centerOf, enters, grown, lengthOf } from '../plan/rects.js';
import type { Plan } from '../plan/types.js';
import { Drafter, type Draft } from './drafts.js';
import { finish, type Entry } from './finish.js';
import { glideOf } from './glide.js';
import { MAX_WORK, whyHopeless } from './limits.js';
import { sketchOf } from './sketch.js';

/** Until the searches have taken this many steps, each route is sought once more, now that the others are known. */
const SECOND_ROUND_WORK = 2500;
/** From this many searches on, their work tells that of all. */
const FORECAST_AFTER = 100;

/** A link that is sought in the same update needs no stand-in. */
const AWAITED: Draft = { kind: 'line', path: [] };

interface Job extends Entry {
  /** The number of the update since which it waits for a search. */
  waitsSince?: number;
  /** Whether its draft is only a stand-in. */
  isNew?: boolean;
  /** The draft that it had before some obstacles came in its way, with their indices. */
  home?: { draft: Draft; blockers: number[] };
}

const spanOf = ({ wish: { ends } }: Job): number => lengthOf(centerOf(ends[0].body.rect), centerOf(ends[1].body.rect));

export class Router {
  /** The size of the largest graph that it is meant for. */
  static readonly limits = { nodes: 2000, links: 3000 };
  /** A route that takes no time to make, and minds no obstacles. */
  static readonly sketch = sketchOf;
  /** The routes on the way from one picture to the next. */
  static readonly glide = glideOf;

  /** Why it has given up, as the start of a sentence. */
  problem?: string;
  #plan?: Plan;
  #jobs = new Map<object, Job>();
  readonly #tracks: Tracks[] = [];
  #updates = 0;
  #isTidy = true;
  #isDone = true;

  /** Whether no link waits for a search. */
  get isDone(): boolean {
    return this.#isDone;
  }

  /** False after an update with a budget, which parts only the routes near a change. */
  get isTidy(): boolean {
    return this.#isTidy;
  }

  /** Undefined for a link that keeps the route of its layout. */
  courseOf(id: object): Course | undefined {
    return this.#jobs.get(id)?.course;
  }

  /** Follows a plan. Searches stop after `budget` steps, and go on with the next call. */
  update(plan: Plan, budget = Infinity): void {
    const board = new Board(plan);
    if (!this.#plan || this.#plan.obstacles.length !== plan.obstacles.length) this.problem = whyHopeless(board);
    if (this.problem) return this.#giveUp(this.problem);
    const drafter = new Drafter(board, this.#tracks);
    const changes = new Changes(this.#plan, plan);
    const before = this.#jobs;
    const isWhole = budget === Infinity;
    const jobs: Job[] = [];
    const redrafted: [Job, Job | undefined][] = [];
    this.#plan = plan;
    this.#updates++;
    for (const wish of plan.wishes) {
      if (!wish) continue;
      const old = before.get(wish.id);
      const last = old && !asksAnew(old.wish, wish) ? old : undefined;
      const isStill = last && !wish.ends.some((end, i) => hasMoved(last.wish.ends[i], end));
      const job = isStill ? Object.assign(last, { wish }) : ({ wish } as Job);
      if (isStill) this.#check(drafter, job, changes);
      else redrafted.push([job, last]);
      if (isStill) this.#lay(drafter, job);
      jobs.push(job);
    }
    this.#jobs = new Map(jobs.map((job) => [job.wish.id, job]));
    const guided = redrafted.filter(([job, last]) => this.#draft(drafter, job, last, isWhole));
    const lines = guided.map(([{ wish, draft }]) => drafter.layer.lineOf(wish, draft.path)!);
    drafter.layer.simplify(lines);
    if (plan.flow !== undefined) unwind(drafter.layer, lines);
    lines.forEach(({ path, isFixed }, i) => (guided[i][0].draft = { kind: 'squared', path, isFixed }));
    if (plan.relaxes)
      this.#relax(
        drafter,
        redrafted.map(([job]) => job),
      );
    const waiting = jobs.filter(({ waitsSince }) => waitsSince);
    const isSame = !changes.all.length && !redrafted.length && !waiting.length && before.size === jobs.length;
    if (isSame && (this.#isTidy || !isWhole)) return;
    this.#isTidy = isWhole;
    this.#search(drafter, waiting, budget);
    if (board.work > MAX_WORK) return this.#giveUp('The links are too tangled to be routed in reasonable time');
    finish(drafter.layer, jobs, changes, isWhole);
  }

  #relax(drafter: Drafter, jobs: Job[]): void {
    const curves = jobs.filter(({ draft, wish }) => draft.kind === 'guide' && !wish.guide!.isSaved);
    for (const job of curves) {
      job.draft = drafter.relaxed(job.wish, job.draft);
      this.#lay(drafter, job);
    }
    drafter.fanned(curves).forEach((draft, i) => (curves[i].draft = draft));
  }

  #giveUp(problem: string): void {
    this.problem = problem;
    this.#isDone = this.#isTidy = true;
    this.#jobs.clear();
  }

  #lay({ layer, board }: Drafter, { wish, draft, isNew }: Job): void {
    if ((draft.kind === 'squared' || board.plan.relaxes) && !isNew) layer.wires.lay(wish, draft.path);
  }

  /** Gives a first draft to a link that is new or has moved. Returns whether that is a layout's route, newly squared. */
  #draft(drafter: Drafter, job: Job, last: Job | undefined, isWhole: boolean): boolean {
    const { wish } = job;
    const isCarried = !!last && !!commonMove(last.wish, wish);
    const keepsShape = last?.draft.kind === 'squared' ? !wish.bends : isCarried && last.draft.kind === 'curve';
    const given = keepsShape ? undefined : drafter.given(wish);
    job.draft = given ?? (isWhole && !last ? AWAITED : drafter.follow(wish, last?.wish, last?.draft));
    job.isNew = !given && (!last || last.isNew);
    const isSettled = given || (keepsShape && isCarried && !last.waitsSince && drafter.isFree(wish, job.draft));
    job.waitsSince = isSettled ? undefined : (last?.waitsSince ?? this.#updates);
    this.#lay(drafter, job);
    return given?.kind === 'squared' && !given.isFixed;
  }

  /** Has a link that has not moved searched for if something now stands in its way, and sends it home when that is gone. */
  #check(drafter: Drafter, job: Job, changes: Changes): void {
    if (!changes.all.length) return;
    const { wish, home } = job;
    const { obstacles, unit } = drafter.board.plan;
    const isClear = (index: number): boolean =>
      !obstacles[index] || !enters(home!.draft.path, grown(obstacles[index].rect, (MARGIN * unit) / 2));
    if (home?.blockers.every(isClear) && drafter.isFree(wish, home.draft))
      [job.draft, job.home] = [home.draft, undefined];
    const { draft } = job;
    const blockers = changes.near(draft.path).filter((change) => {
      if (isSolid(change)) return enters(draft.path, grown(change.rect, unit)) && !drafter.isFree(wish, draft);
      const isEntered = change.kind === 'frame' && draft.kind === 'squared' && enters(draft.path, change.rect);
      return isEntered && isForeign(change, wish) && !!change.was && !enters(draft.path, change.was);
    });
    if (!blockers.length) return;
    job.waitsSince ??= this.#updates;
    job.home ??= { draft, blockers: blockers.map(({ index }) => index) };
  }

  #search(drafter: Drafter, waiting: Job[], budget: number): void {
    const { board, layer } = drafter;
    // Short links have the least choice.
    waiting.sort((a, b) => a.waitsSince! - b.waitsSince! || spanOf(a) - spanOf(b));
    const fresh = waiting.filter(({ isNew, wish }) => isNew && wish.routing === 'orthogonal');
    const seek = (job: Job): void => {
      layer.wires.lift(job.wish);
      const found = drafter.find(job.wish, job.isNew ? undefined : job.draft);
      job.draft = found ?? (job.draft === AWAITED ? drafter.follow(job.wish) : job.draft);
      job.waitsSince = job.isNew = undefined;
      this.#lay(drafter, job);
    };
    for (const [done, job] of waiting.entries()) {
      // The later links are longer, so a tangle shows early.
      if (budget === Infinity && done > FORECAST_AFTER && (board.work / done) * waiting.length > MAX_WORK)
        board.work = Infinity;
      if (board.work <= Math.min(budget, MAX_WORK)) seek(job);
    }
    this.#isDone = !waiting.some(({ waitsSince }) => waitsSince);
    for (const job of fresh) if (board.work < Math.min(budget, SECOND_ROUND_WORK)) seek(job);
  }
}
