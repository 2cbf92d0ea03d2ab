import type { Reporter } from '../errors.js';
import { Graph } from '../graph/graph.js';
import { createBodies, type Bodies } from './bodies.js';
import { carryPairs, measureChange, MOSTLY } from './change.js';
import { ForceSet, scaleOf } from './force-set.js';
import type { Kernel } from './kernel/kernel.js';
import { sharedKernel } from './kernel/shared-kernel.js';
import { readNodes, writeNodes } from './node-sync.js';
import { findUnplaced, placeOnSpiral } from './placement.js';
import { seededRandom } from './random.js';
import {
  BRISK_COOLING,
  createHeat,
  D3_SCHEDULE,
  isDone,
  ticksLeft,
  watchableTicksPerFrame,
  type Heat,
  type Schedule,
} from './schedule.js';
import type { PendingStart } from './start/pending-start.js';
import { placeNewNodes } from './start/place-new-nodes.js';
import { FRAME_BUDGET_MS, Ticker, type Pace } from './ticker.js';
import { WorkerSupply } from './worker/worker-supply.js';

/** From this many nodes and links on, a tick is worth a worker. */
const WORKER_SIZE = 3000;
/** With fewer nodes, d3's schedule ends close to where the forces cancel. */
const BRISK_NODE_COUNT = 200;
/** From this many nodes and links on, getting ready to tick would hold up the picture of new data. */
const HUGE_SIZE = 150_000;
/** In links for each node. */
const DENSE_DEGREE = 5;
/** A stream of patches counts as over after this many frames without one. */
const STREAM_FRAMES = 30;
/** Most small graphs get their start within this, and so never show their provisional places. */
const SMALL_START_BUDGET_MS = 40;
const LEAST_ALPHA = 0.15;
export const GENTLE_ALPHA = 0.3;

export interface EngineInfo {
  thread: 'main' | 'worker';
  kernel: Kernel['kind'];
}

/** Lays out one graph at a time, on whichever thread suits it, and keeps its live nodes and columns in step. */
export class LayoutEngine {
  readonly forces: ForceSet;
  readonly heat: Heat = createHeat(0);
  running = false;
  /** One tick a frame, as the peer does, however fast ticks are. */
  lockstep = false;
  /** Nobody watches, so even a small graph runs at full speed. */
  unwatched = false;
  /** The last `load` changed so many links that the old places would only lead to a tangle. */
  outdated = false;
  #schedule = D3_SCHEDULE;
  #graph = new Graph();
  #seed = 1;
  /** The run began from a good shape, and needs only a few ticks. */
  #gentle = false;
  #residual?: Float32Array;
  #pending?: PendingStart;
  /** The share of the run's progress that its global start makes. */
  #startShare = 0;
  #skipsFrame = false;
  /** While graphs come faster than a worker starts, none would ever tick. So many more frames tick here instead. */
  #streamFrames = 0;
  readonly #workers = new WorkerSupply(() => this.#size);
  #ticker = new Ticker(createBodies(this.#graph.x, this.#graph.y), this.#graph, this.#workers);

  constructor(reporter: Reporter) {
    this.forces = new ForceSet(reporter);
  }

  /** Plain d3-force, as the peer runs it: a spiral start, alpha 1 for all new data, no convergence test, no gravity. */
  get classic(): boolean {
    return this.forces.classic;
  }

  set classic(classic: boolean) {
    this.forces.classic = classic;
  }

  get info(): EngineInfo {
    const inWorker = this.#pending?.begun ? this.#hasWorker : this.#ticksInWorker;
    const workerKernel = inWorker ? (this.#pending?.kernel ?? this.#ticker.workerKernel) : undefined;
    return { thread: inWorker ? 'worker' : 'main', kernel: workerKernel ?? sharedKernel().kind };
  }

  get large(): boolean {
    return this.#size >= WORKER_SIZE;
  }

  /** A dense graph gets its start in a moment, and its provisional places are a hairball that is slow to paint. */
  get startsSoon(): boolean {
    const { nodeCount, links } = this.#graph;
    return !!this.#pending && this.#hasWorker && links.length > DENSE_DEGREE * nodeCount && this.#size < HUGE_SIZE;
  }

  /** The schedule of the present run. */
  get schedule(): Readonly<Schedule> {
    if (this.classic) return { ...this.#schedule, adaptive: false };
    const brisk = this.#gentle && this.#suitsBriskRuns;
    return brisk ? { ...this.#schedule, ...BRISK_COOLING } : this.#schedule;
  }

  /** How far the run has come, from 0 to 1. */
  get progress(): number {
    if (this.#pending) return this.#startShare * this.#pending.progress;
    const { ticks } = this.heat;
    return this.#startShare + (1 - this.#startShare) * (ticks / (ticks + ticksLeft(this.heat, this.schedule) + 1));
  }

  /** Whether a node has only a provisional place: none was given, pinned or written to it. */
  awaitsPlace(index: number): boolean {
    return this.#pending?.graph === this.#graph && this.#pending.awaits(index);
  }

  /** Takes a graph and places its new nodes. Returns the alpha that so much change calls for. */
  load(graph: Graph, seed: number): number {
    const previous = this.#graph;
    const { turnover, newLinks } = measureChange(previous, graph);
    const appends = graph.base === previous && !this.#pending;
    // A stream of small patches must not keep a long start from ever finishing.
    if (!this.#pending?.begun || turnover > 0.1 || seed !== this.#seed) this.#endStart();
    if (this.#streamFrames || this.#ticker.awaitsWorker) this.#streamFrames = STREAM_FRAMES;
    this.#releaseSimulation();
    this.#residual = this.#residual && turnover < 0.5 ? carryPairs(this.#residual, previous, graph) : undefined;
    [this.#graph, this.#seed] = [graph, seed];
    const placed = this.#placeNodes(appends ? this.#ticker.bodies : undefined);
    this.#skipsFrame = this.#size >= HUGE_SIZE;
    this.forces.initialize(graph, seededRandom(seed));
    const relinked = previous.nodeCount > 0 && placed < graph.nodeCount ? newLinks : 0;
    this.outdated = relinked > MOSTLY && this.#suitsBriskRuns;
    if (this.classic || Math.max(placed / graph.nodeCount, relinked) > 0.5) return 1;
    return Math.min(GENTLE_ALPHA, LEAST_ALPHA + turnover);
  }

  configure(changes: Partial<Schedule>): void {
    this.#schedule = { ...this.#schedule, ...changes };
    this.#ticker.send(this.#pace);
  }

  /** `stretch` is by how much the links' lengths have changed. A brisk run is too short for them to get there alone. */
  start(alpha: number, warmup = 0, stretch = 1): void {
    const growth = (this.running ? this.heat.growth : 0) + Math.log(stretch);
    Object.assign(this.heat, createHeat(alpha, warmup, this.#suitsBriskRuns && !this.#pending ? growth : 0));
    this.running = this.#graph.nodeCount > 0;
    this.#gentle = alpha <= GENTLE_ALPHA;
    this.#startShare = this.#pending ? 0.5 : 0;
    if (!this.#gentle) this.#residual = undefined;
    this.#ticker.send({ heat: this.heat, ...this.#pace });
  }

  /** Starts the worker that the next `step` will need. */
  prepare(): void {
    if (this.#hasWorker && this.#pending?.begun === false) this.#workers.keep(this.#workers.take());
  }

  /** The nodes stay where they are, even in provisional places. */
  stop(): void {
    this.running = false;
    this.heat.warmup = this.#streamFrames = 0;
    this.release();
    this.#pending = undefined;
  }

  /** Frees the worker and the compiled forces. A run that is not over goes on at the next `step`. */
  release(): void {
    this.#pending?.release();
    this.#workers.release();
    this.#releaseSimulation();
  }

  /** Takes over what was written to the live nodes' positions, velocities and pins. */
  readNodes(): void {
    const changed = readNodes(this.#graph.nodes, this.#ticker.bodies);
    if (!changed.length) return;
    this.#graph.moves++;
    if (2 * changed.length > this.#graph.nodeCount) this.#residual = undefined;
    this.#ticker.sendEdits(changed);
  }

  /** Does one frame's work. Returns whether the nodes moved. */
  step(): boolean {
    const skips = this.#skipsFrame;
    this.#skipsFrame = false;
    if (!this.running || skips) return false;
    if (this.#pending) return this.#stepStart(this.#pending);
    const moved = !isDone(this.heat, this.schedule) && (this.#ticksInWorker ? this.#stepRemote() : this.#stepLocal());
    if (moved) {
      writeNodes(this.#ticker.bodies, this.#graph.nodes);
      this.#graph.moves++;
    }
    if (isDone(this.heat, this.schedule)) {
      // A small graph can work off in later runs what this one has left undone.
      if (this.#suitsBriskRuns || !this.#residual) {
        this.#residual = this.#ownsTheRun ? this.#ticker.measureResidual() : undefined;
      }
      this.stop();
    }
    return moved;
  }

  get #size(): number {
    return this.#graph.nodeCount + this.#graph.links.length;
  }

  get #hasWorker(): boolean {
    return this.large && !this.#workers.failed;
  }

  get #ticksInWorker(): boolean {
    return this.#hasWorker && !this.forces.needsMainThread && !(this.#streamFrames && this.#size < HUGE_SIZE);
  }

  /** Whether nothing that the user has set calls for d3's own behaviour. */
  get #ownsTheRun(): boolean {
    return this.#schedule.adaptive && !this.classic && this.forces.plain;
  }

  get #suitsBriskRuns(): boolean {
    return this.#ownsTheRun && this.#graph.nodeCount >= BRISK_NODE_COUNT;
  }

  get #pace(): Pace {
    const { schedule } = this;
    return { schedule, lockstep: this.lockstep || schedule.alphaTarget > 0 || schedule.alphaDecay === 0 };
  }

  get #activeResidual(): Float32Array | undefined {
    return this.#ownsTheRun ? this.#residual : undefined;
  }

  #releaseSimulation(): void {
    this.#ticker.release();
    this.forces.invalidate();
  }

  /** Reads the live nodes, but for those in `base`, and finds places for those that have none. Returns their count. */
  #placeNodes(base?: Bodies): number {
    const graph = this.#graph;
    const first = base?.x.length ?? 0;
    const bodies = createBodies(graph.x.fill(NaN, first), graph.y.fill(NaN, first), base);
    this.#ticker = new Ticker(bodies, graph, this.#workers);
    readNodes(graph.nodes, bodies, first);
    graph.moves++;
    const unplaced = findUnplaced(graph);
    if (!unplaced.length) return 0;
    const earlierStart = this.#pending;
    if (this.classic) placeOnSpiral(graph, unplaced);
    const start = this.classic ? undefined : placeNewNodes(graph, unplaced, this.#seed, this.#residual);
    this.#pending ??= start;
    for (const i of unplaced) {
      const node = graph.nodes[i];
      node.x = graph.x[i];
      node.y = graph.y[i];
      earlierStart?.addLatecomer(node, { x: node.x, y: node.y });
    }
    return unplaced.length;
  }

  #endStart(): void {
    this.#pending?.finish();
    this.#pending = undefined;
  }

  #stepStart(pending: PendingStart): boolean {
    if (!pending.begun) {
      this.readNodes();
      pending.begin({ scale: scaleOf(this.forces.physics), center: this.forces.center, seed: this.#seed });
      if (pending.done) {
        this.#pending = undefined;
        return this.step();
      }
    }
    if (this.#hasWorker) pending.workIn(this.#workers);
    else pending.workHere(this.large ? FRAME_BUDGET_MS : SMALL_START_BUDGET_MS);
    if (!pending.done) return false;
    // A new worker is worth its wait here, as the old one's heap has grown by tens of megabytes.
    if (this.#size >= HUGE_SIZE) this.#workers.release();
    this.#endStart();
    this.#placeNodes();
    if (this.#suitsBriskRuns) {
      this.heat.alpha = Math.min(this.heat.alpha, GENTLE_ALPHA);
      this.#gentle = true;
    }
    // The worker can tick while this frame is painted.
    if (this.#ticksInWorker && !this.#pending && !isDone(this.heat, this.schedule)) this.#stepRemote();
    return true;
  }

  #stepRemote(): boolean {
    // Reading every node is the dearest part of a frame, and can wait until a snapshot is about to overwrite them.
    if (this.#ticker.exchangeIsDue) this.readNodes();
    return this.#ticker.tickInWorker(this.forces.physics, this.#activeResidual, this.heat, this.#pace);
  }

  #stepLocal(): boolean {
    this.readNodes();
    const { heat } = this;
    const { schedule, lockstep } = this.#pace;
    const count = lockstep ? 1 : this.large || this.unwatched ? Infinity : watchableTicksPerFrame(heat, schedule);
    this.#ticker.tickHere({ ...this.forces.physics, residual: this.#activeResidual }, heat, schedule, count);
    this.#streamFrames &&= this.#streamFrames - 1;
    return true;
  }
}
