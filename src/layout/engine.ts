import { log } from '../graph/portable-math.js';
import type { Reporter } from '../errors.js';
import { Graph } from '../graph/graph.js';
import type { LiveNode } from '../graph/types.js';
import type { Downloads } from '../on-demand.js';
import { createBodies, type Bodies } from './bodies.js';
import { measureChange, MOSTLY, type Occasion } from './change.js';
import { ForceSet, scaleOf } from './force-set.js';
import type { Kernel } from './kernel/kernel.js';
import { sharedKernel } from './kernel/shared-kernel.js';
import type { PositionMemory } from './memory.js';
import { readNodes, writeNodes } from './node-sync.js';
import { findUnplaced } from './placement.js';
import { seededRandom } from '../graph/random.js';
import {
  createAlphaState,
  D3_SCHEDULE,
  FAST_COOLING,
  FASTEST_COOLING,
  isDone,
  ticksLeft,
  watchableTicksPerFrame,
  type AlphaState,
  type Schedule,
} from './schedule.js';
import type { CustomStart, PendingStart } from './start/pending-start.js';
import { HUGE_SIZE, isHugeNetwork } from './start/smooth.js';
import { STILL_ALPHA } from './simulation.js';
import { Stabilizer } from './stabilizer.js';
import { WARM_START_ALPHA, type Strategy } from './strategy.js';
import { FRAME_BUDGET_MS, Ticker, type Pace, type Restraints } from './ticker.js';
import { WorkerSupply } from './worker/worker-supply.js';

/** From this many nodes and links on, a tick is worth a worker. */
const WORKER_SIZE = 3000;
/** With fewer nodes, d3's schedule ends close to where the forces cancel. */
const FAST_COOLING_NODES = 200;
/** In links for each node. */
const DENSE_DEGREE = 5;
/** With fewer nodes and links, a worker has the start within a few tenths of a second. */
const BRIEF_START_SIZE = 15_000;
/** A stream of patches counts as over after this many frames without one. */
const STREAM_FRAMES = 30;
/** When a greater share of the nodes is new, the old picture is not worth keeping. */
const MAX_NOVELTY = 0.92;
/** After a global start the ticks change little, and painting each step would take the processor from them. */
const FINISHING_SLICE_MS = 120;
const FINISHING_ITEMS_PER_MS = 3000;
/** Most small graphs get their start within this, and so never show their provisional places. */
const SMALL_START_BUDGET_MS = 40;

export interface EngineInfo {
  thread: 'main' | 'worker';
  kernel: Kernel['kind'];
}

/**
 * | state       | the engine                                       | next                                   |
 * | ----------- | ------------------------------------------------ | -------------------------------------- |
 * | `idle`      | rests                                            | `waiting` on `load`; `start` runs      |
 * | `waiting`   | has provisional positions, and is not yet started | `starting` on `start`                  |
 * | `starting`  | computes the global start                        | `ticking`                              |
 * | `returning` | glides the nodes back to remembered positions    | `ticking`                              |
 * | `ticking`   | runs the simulation                              | `idle` when it has cooled              |
 *
 * `stop` ends any run. A `load` during a run leads to whichever of the last three states the new graph needs.
 */
type State =
  { name: 'idle' | 'returning' | 'ticking'; start?: undefined } | { name: 'waiting' | 'starting'; start: PendingStart };

interface Run {
  /** `warm` begins from a good shape. `incremental` follows a change of a graph at rest, and must keep its picture. */
  kind: 'cold' | 'warm' | 'incremental';
  /** The part of its progress that the global start makes. */
  startShare: number;
}

/** What `load` found. */
export interface Loaded {
  /** The alpha that so much change calls for. */
  alpha: number;
  /** So many links changed that the old positions would only lead to a tangle. */
  needsRestart: boolean;
}

/** Lays out one graph at a time, on whichever thread suits it, and keeps its live nodes and columns in step. */
export class LayoutEngine {
  readonly forces: ForceSet;
  readonly alphaState: AlphaState = createAlphaState(0);
  /** A small graph is slowed down for the eye, unless the run is not shown. */
  speed: 'watchable' | 'full' = 'watchable';
  /** That of a force, or of a live `Layout`. */
  customStart?: CustomStart;
  #state: State = { name: 'idle' };
  #run: Run = { kind: 'cold', startShare: 0 };
  /** The run that the last `load` has prepared, until `start` begins it. */
  #prepared?: 'incremental';
  #schedule = D3_SCHEDULE;
  #graph = new Graph();
  #seed = 1;
  readonly #stabilizer = new Stabilizer();
  /** The nodes rest where someone else put them, and the residual there has yet to be measured. */
  #residualIsDue = false;
  /** Frames to wait before ticking, so that a huge graph is painted first, and no frame has too much to do. */
  #framesToSkip = 0;
  /** Frames left to tick on the main thread. Streaming updates arrive faster than a worker can start. */
  #streamFrames = 0;
  readonly #workers: WorkerSupply;
  #ticker: Ticker;

  /** `downloads` fetches the worker's code. Without it, all work stays on this thread. */
  constructor(reporter: Reporter, downloads?: Downloads) {
    this.forces = new ForceSet(reporter);
    const prelude = (): string => (this.forces.needsMainThread ? 'self.forceTypes={};' : this.forces.workerPrelude);
    this.#workers = new WorkerSupply(() => this.#size, prelude, downloads);
    this.#ticker = new Ticker(createBodies(this.#graph.x, this.#graph.y), this.#graph, this.#workers);
  }

  get running(): boolean {
    return this.#state.name !== 'idle' && this.#state.name !== 'waiting';
  }

  /** Whether the nodes are on their way back to an earlier picture. */
  get returning(): boolean {
    return this.#stabilizer.returning;
  }

  get strategy(): Strategy {
    return this.forces.strategy;
  }

  set strategy(strategy: Strategy) {
    this.forces.strategy = strategy;
  }

  get info(): EngineInfo {
    const inWorker = this.#pending?.begun ? this.#hasWorker : this.#ticksInWorker;
    const workerKernel = inWorker ? (this.#pending?.kernel ?? this.#ticker.workerKernel) : undefined;
    return { thread: inWorker ? 'worker' : 'main', kernel: workerKernel ?? sharedKernel().kind };
  }

  get large(): boolean {
    return this.#size >= WORKER_SIZE;
  }

  /** To paint the provisional positions delays the start. That does not pay for a brief one, or for a dense hairball. */
  get hidesStart(): boolean {
    const { nodeCount, links } = this.#graph;
    const isDense = links.length > DENSE_DEGREE * nodeCount || isHugeNetwork(this.#graph);
    return (
      !!this.#pending &&
      this.#run.kind !== 'incremental' &&
      this.#hasWorker &&
      (isDense || this.#size < BRIEF_START_SIZE)
    );
  }

  /** The schedule of the present run. */
  get schedule(): Readonly<Schedule> {
    if (!this.strategy.adapts) return { ...this.#schedule, adaptive: false };
    const coolsFast = this.#run.kind !== 'cold' && this.#allowsFastCooling;
    return coolsFast
      ? { ...this.#schedule, ...(isHugeNetwork(this.#graph) ? FASTEST_COOLING : FAST_COOLING) }
      : this.#schedule;
  }

  /** How far the run has come, from 0 to 1. */
  get progress(): number {
    const { startShare } = this.#run;
    if (this.#pending) return startShare * this.#pending.progress;
    const { ticks } = this.alphaState;
    return startShare + (1 - startShare) * (ticks / (ticks + ticksLeft(this.alphaState, this.schedule) + 1));
  }

  /** Whether the whole graph waits for a global start that has not begun. */
  get awaitsStart(): boolean {
    return this.#pending?.begun === false;
  }

  /** Whether a node has only a provisional place: none was given, pinned or written to it. */
  awaitsPlace(index: number): boolean {
    return this.#pending?.graph === this.#graph && this.#pending.awaits(index);
  }

  /** Takes a graph and places its new nodes. */
  load(graph: Graph, seed: number, occasion: Occasion = {}): Loaded {
    const stabilizer = this.#stabilizer;
    const whole = measureChange(this.#graph, graph);
    const { turnover, kept } = whole;
    const hadPicture = this.strategy.adapts && (!this.#pending || this.#run.kind === 'incremental');
    const wasAtRest = hadPicture && (!this.running || this.#run.kind === 'incremental' || this.#isNearlyDone);
    if (kept && graph !== this.#graph) this.measureResidual();
    this.#residualIsDue = false;
    this.#stepBack(true);
    const appends = graph.base === this.#graph && !this.#pending;
    // A stream of small patches must not keep a long start from ever finishing.
    if (!this.#pending?.begun || turnover > 0.1 || seed !== this.#seed) this.#endStart();
    if (this.#streamFrames || this.#ticker.awaitsWorker) this.#streamFrames = STREAM_FRAMES;
    this.#releaseSimulation();

    const assessment = stabilizer.assess(whole, !hadPicture, occasion);
    this.#graph = graph;
    this.#seed = seed;
    const placed = this.#placeNodes(appends ? this.#ticker.bodies : undefined);
    this.#framesToSkip = this.#size >= HUGE_SIZE ? 1 : 0;
    this.forces.initialize(graph, seededRandom(seed));

    const { relinked, returned, targets, isFinal } = assessment;
    const novelty = Math.max(placed / graph.nodeCount, relinked);
    const keepsShape = relinked <= 0.5 && (returned || (kept > 0 && novelty <= MAX_NOVELTY));
    const adopts = (!kept || graph === whole.before) && !placed && this.#allowsFastCooling;
    // Without decay, a run never ends, and must not be held back for ever.
    const { alphaDecay, alphaTarget } = this.#schedule;
    const restrains = keepsShape && (targets ? !alphaTarget : turnover > 0 && wasAtRest) && alphaDecay > 0;
    // A run that is under way must not stir up the picture that comes back.
    if (restrains && targets) this.alphaState.alpha = 0;
    const incremental = restrains || (adopts && stabilizer.adopt(graph));
    if (restrains) stabilizer.restrain(assessment, this.#allowsFastCooling, this.alphaState.ticks, occasion.restraint);
    else if (!incremental && (turnover || placed)) stabilizer.release();
    this.#prepared = incremental ? 'incremental' : undefined;
    this.#enter(this.running, this.#pending);
    return {
      alpha: restrains && isFinal ? 0 : this.strategy.alphaFor(incremental ? 0 : novelty, turnover),
      needsRestart: relinked > MOSTLY && placed < graph.nodeCount && this.#allowsFastCooling,
    };
  }

  configure(changes: Partial<Schedule>): void {
    this.#schedule = { ...this.#schedule, ...changes };
    if (changes.alphaTarget) this.#releaseRestraints();
    this.#ticker.send(this.#pace);
  }

  /** `stretch` is by how much the links' lengths have changed. A fast-cooling run is too short for them to get there alone. */
  start(alpha: number, warmup = 0, stretch = 1): void {
    const growth = (this.running ? this.alphaState.growth : 0) + log(stretch);
    Object.assign(
      this.alphaState,
      createAlphaState(alpha, warmup, this.#allowsFastCooling && !this.#pending ? growth : 0),
    );
    const kind = alpha > WARM_START_ALPHA ? 'cold' : (this.#prepared ?? 'warm');
    this.#prepared = undefined;
    if (kind === 'cold') [this.#stabilizer.residual, this.#residualIsDue] = [undefined, false];
    else this.measureResidual();
    if (kind !== 'incremental') this.#releaseRestraints();
    this.#run = { kind, startShare: this.#pending ? 0.5 : 0 };
    this.#enter(this.#graph.nodeCount > 0, this.#pending);
    this.#ticker.send({ alphaState: this.alphaState, ...this.#pace });
  }

  /** Starts the worker that the next `step` will need. */
  prepare(): void {
    if (this.#hasWorker && this.awaitsStart && !this.customStart) this.#workers.warmUp();
  }

  /** The nodes stay where they are, even in provisional places. */
  stop(): void {
    this.alphaState.warmup = this.#streamFrames = 0;
    this.#stepBack(true);
    this.#stabilizer.mobility = this.#prepared = undefined;
    this.release();
    this.#enter(false);
  }

  /** Without a memory, nodes that return count as new. `compat` has none, as its callers keep their own nodes. */
  get memory(): PositionMemory | undefined {
    return this.#stabilizer.memory;
  }

  set memory(memory: PositionMemory) {
    this.#stabilizer.memory = memory;
  }

  /** Each way of grouping has pictures of its own. Returns whether this one has a picture of the present graph. */
  regroup(grouping: string): boolean {
    return !!this.memory?.regroup(grouping, this.#graph);
  }

  /** Forgets earlier graphs. With `absent`, those nodes and the present ones are where they belong. */
  forget(absent?: readonly LiveNode[], keepsPictures = false): void {
    this.#stabilizer.reset(this.#graph, absent, keepsPictures);
    this.#residualIsDue = !!absent;
  }

  /** Measures the residual if that is due. It costs a tick, so call it only just before the forces or the nodes change. */
  measureResidual(): void {
    if (!this.#residualIsDue) return;
    this.#residualIsDue = false;
    const { forces } = this;
    this.#stabilizer.residual =
      this.#isAdaptive && !forces.outdated ? this.#ticker.measureResidual(forces.physics) : undefined;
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
    if (2 * changed.length > this.#graph.nodeCount) {
      this.#stabilizer.residual = undefined;
      this.#residualIsDue = !this.running;
    }
    this.#ticker.sendEdits(changed);
  }

  /** Does one frame's work. Returns whether the nodes moved. */
  step(): boolean {
    if (this.#framesToSkip-- > 0 || !this.running) {
      // With nothing to paint, this frame has room to compile the forces.
      if (this.hidesStart) void this.forces.physics;
      return false;
    }
    if (this.#state.name === 'starting') return this.#stepStart(this.#state.start);
    if (this.#state.name === 'returning') return this.#stepBack(this.speed === 'full' || this.#size >= HUGE_SIZE);
    const moved =
      !isDone(this.alphaState, this.schedule) && (this.#ticksInWorker ? this.#stepRemote() : this.#stepLocal());
    if (moved) {
      writeNodes(this.#ticker.bodies, this.#graph.nodes);
      this.#graph.moves++;
    }
    if (isDone(this.alphaState, this.schedule)) {
      // A small graph can work off in later drags what this one has left undone.
      this.#residualIsDue = this.#allowsFastCooling || !this.#stabilizer.residual;
      this.measureResidual();
      this.stop();
    }
    return moved;
  }

  #enter(running: boolean, start?: PendingStart): void {
    if (start) this.#state = { name: running ? 'starting' : 'waiting', start };
    else this.#state = { name: !running ? 'idle' : this.#stabilizer.returning ? 'returning' : 'ticking' };
  }

  #releaseRestraints(): void {
    this.#stepBack(true);
    this.#stabilizer.release();
    if (this.#run.kind === 'incremental') this.#run.kind = 'warm';
  }

  /** Moves the nodes towards where they were before a departure. Returns whether there was a way to go. */
  #stepBack(atOnce: boolean): boolean {
    if (!this.#stabilizer.returning) return false;
    this.readNodes();
    this.#stabilizer.stepBack(this.#ticker.bodies, atOnce);
    writeNodes(this.#ticker.bodies, this.#graph.nodes);
    this.#graph.moves++;
    this.#enter(this.running, this.#pending);
    return true;
  }

  /** A stream of changes may never let a run end, as after a drag. */
  get #isNearlyDone(): boolean {
    return !this.#schedule.alphaTarget && this.alphaState.alpha < STILL_ALPHA;
  }

  get #pending(): PendingStart | undefined {
    return this.#state.start;
  }

  get #size(): number {
    return this.#graph.nodeCount + this.#graph.links.length;
  }

  get #hasWorker(): boolean {
    return this.large && this.#workers.available;
  }

  get #ticksInWorker(): boolean {
    return this.#hasWorker && !this.forces.needsMainThread && !(this.#streamFrames && this.#size < HUGE_SIZE);
  }

  /** Whether nothing that the user has set calls for d3's own behaviour. */
  get #isAdaptive(): boolean {
    return this.#schedule.adaptive && this.strategy.adapts && this.forces.plain;
  }

  get #allowsFastCooling(): boolean {
    return this.#isAdaptive && this.#graph.nodeCount >= FAST_COOLING_NODES;
  }

  get #pace(): Pace {
    const { schedule } = this;
    const sliceMs = this.#run.startShare ? FINISHING_SLICE_MS + this.#size / FINISHING_ITEMS_PER_MS : undefined;
    return {
      schedule,
      sliceMs,
      lockstep: !this.strategy.adapts || schedule.alphaTarget > 0 || schedule.alphaDecay === 0,
    };
  }

  get #restraints(): Restraints {
    const { residual, mobility } = this.#stabilizer;
    return { residual: this.#isAdaptive ? residual : undefined, mobility };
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
    const start = this.strategy.place(graph, unplaced, this.#seed, this.#stabilizer.residual);
    this.#enter(this.running, earlierStart ?? start);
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
    this.#enter(this.running);
  }

  #stepStart(pending: PendingStart): boolean {
    if (!pending.begun) {
      this.#stepBack(true);
      this.readNodes();
      pending.begin({ scale: scaleOf(this.forces.physics), center: this.forces.center, seed: this.#seed });
      if (pending.done) {
        this.#enter(this.running);
        return this.step();
      }
      // The layout's start runs elsewhere, so the worker for the ticks can boot meanwhile.
      if (this.customStart && this.#ticksInWorker) this.#workers.warmUp();
    }
    if (this.customStart) pending.workWith(this.customStart);
    else if (this.#hasWorker) pending.workIn(this.#workers);
    else pending.workHere(this.large ? FRAME_BUDGET_MS : SMALL_START_BUDGET_MS);
    if (!pending.done) return false;
    // A new worker is worth its wait here, as the old one's heap has grown by tens of megabytes.
    if (this.#size >= HUGE_SIZE && !this.customStart) this.#workers.release();
    this.#endStart();
    this.#placeNodes();
    if (this.#allowsFastCooling) {
      this.alphaState.alpha = Math.min(this.alphaState.alpha, WARM_START_ALPHA);
      if (this.#run.kind === 'cold') this.#run.kind = 'warm';
    }
    // The worker can tick while this frame is painted. For a huge graph, the frame is long enough without the copy.
    const ticksNow = this.#ticksInWorker && this.#size < HUGE_SIZE && !this.#pending;
    if (ticksNow && !isDone(this.alphaState, this.schedule)) this.#stepRemote();
    return true;
  }

  #stepRemote(): boolean {
    // Reading every node is the dearest part of a frame, and can wait until a snapshot is about to overwrite them.
    if (this.#ticker.exchangeIsDue) this.readNodes();
    return this.#ticker.tickInWorker(this.forces.physics, this.#restraints, this.alphaState, this.#pace);
  }

  #stepLocal(): boolean {
    this.readNodes();
    const { alphaState } = this;
    const { schedule, lockstep } = this.#pace;
    const count = lockstep
      ? 1
      : this.large || this.speed === 'full'
        ? Infinity
        : watchableTicksPerFrame(alphaState, schedule);
    this.#ticker.tickHere({ ...this.forces.physics, ...this.#restraints }, alphaState, schedule, count);
    this.#streamFrames &&= this.#streamFrames - 1;
    return true;
  }
}
