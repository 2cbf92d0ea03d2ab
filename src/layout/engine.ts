import type { Reporter } from '../errors.js';
import { Graph } from '../graph/graph.js';
import { createBodies, packBodies, type Bodies } from './bodies.js';
import { ForceSet } from './force-set.js';
import type { Kernel } from './kernel/kernel.js';
import { sharedKernel } from './kernel/shared-kernel.js';
import { readNodes, writeNodes } from './node-sync.js';
import { placeNewNodes } from './placement.js';
import { seededRandom } from './random.js';
import { isDone, Simulation, type ColumnForce, type Heat, type Schedule } from './simulation.js';
import { RemoteSimulation } from './worker/remote-simulation.js';

/** From this many nodes and links on, a tick is worth a worker. */
const WORKER_SIZE = 3000;
const FRAME_BUDGET_MS = 10;
const MAX_TICKS_PER_FRAME = 8;
const GENTLE_ALPHA = 0.3;

export interface EngineInfo {
  thread: 'main' | 'worker';
  kernel: Kernel['kind'];
}

/** Lays out one graph at a time, on whichever thread suits it, and keeps its live nodes and columns in step. */
export class LayoutEngine {
  readonly forces: ForceSet;
  readonly heat: Heat = { alpha: 0, ticks: 0, warmup: 0 };
  running = false;
  /** One tick a frame, as the peer does, however fast ticks are. */
  lockstep = false;
  /** Plain d3-force, as the peer runs it: a spiral start, alpha 1 for all new data, no convergence test, no gravity. */
  classic = false;
  #schedule: Schedule = { alphaMin: 0.001, alphaDecay: 0.0228, alphaTarget: 0, velocityDecay: 0.4, maxTicks: Infinity };
  #graph = new Graph();
  #bodies: Bodies = createBodies(this.#graph.x, this.#graph.y);
  #local?: Simulation;
  #remote?: RemoteSimulation;
  #workerFailed = false;

  constructor(reporter: Reporter) {
    this.forces = new ForceSet(reporter);
  }

  get info(): EngineInfo {
    return { thread: this.#suitsWorker ? 'worker' : 'main', kernel: this.#remote?.kernel ?? sharedKernel().kind };
  }

  get schedule(): Readonly<Schedule> {
    return this.#schedule;
  }

  /** Takes a graph and places its new nodes. Returns the alpha that so much change calls for. */
  load(graph: Graph, seed: number): number {
    this.release();
    this.#graph = graph;
    this.#bodies = createBodies(graph.x.fill(NaN), graph.y.fill(NaN));
    readNodes(graph.nodes, this.#bodies);
    const random = seededRandom(seed);
    const placed = placeNewNodes(graph, random);
    writeNodes(this.#bodies, graph.nodes);
    graph.moves++;
    this.forces.initialize(graph, random);
    return this.classic ? 1 : Math.max(GENTLE_ALPHA, placed / (graph.nodeCount || 1));
  }

  configure(changes: Partial<Schedule>): void {
    this.#schedule = { ...this.#schedule, ...changes };
    this.#remote?.send({ schedule: this.#schedule, lockstep: this.#ticksOnceAFrame });
  }

  start(alpha: number, warmup = 0): void {
    Object.assign(this.heat, { alpha, ticks: 0, warmup });
    this.running = this.#graph.nodeCount > 0;
    this.#remote?.send({ heat: this.heat });
  }

  stop(): void {
    this.running = false;
    this.heat.warmup = 0;
    this.release();
  }

  /** Frees the worker and the compiled forces. A run that is not over goes on at the next `step`. */
  release(): void {
    this.#remote?.terminate();
    this.#remote = this.#local = undefined;
  }

  /** Takes over what was written to the live nodes' positions, velocities and pins. */
  readNodes(): void {
    const changed = readNodes(this.#graph.nodes, this.#bodies);
    if (!changed.length) return;
    this.#graph.moves++;
    this.#remote?.send({ edits: packBodies(this.#bodies, changed) });
  }

  /** Does one frame's work. Returns whether the nodes moved. */
  step(): boolean {
    if (!this.running) return false;
    this.readNodes();
    this.#workerFailed ||= this.#remote?.failed ?? false;
    const moved = !isDone(this.heat, this.#schedule) && (this.#suitsWorker ? this.#stepRemote() : this.#stepLocal());
    if (moved) {
      writeNodes(this.#bodies, this.#graph.nodes);
      this.#graph.moves++;
    }
    if (isDone(this.heat, this.#schedule)) this.stop();
    return moved;
  }

  get #suitsWorker(): boolean {
    const size = this.#graph.nodeCount + this.#graph.links.length;
    return size >= WORKER_SIZE && !this.#workerFailed && !this.forces.needsMainThread;
  }

  get #ticksOnceAFrame(): boolean {
    return this.lockstep || this.#schedule.alphaTarget > 0 || this.#schedule.alphaDecay === 0;
  }

  #stepRemote(): boolean {
    const compile = (): ColumnForce[] => this.forces.compile(this.#graph) as ColumnForce[];
    this.#local = undefined;
    this.#remote ??= new RemoteSimulation(this.#bodies, this.#graph, {
      forces: compile(),
      schedule: this.#schedule,
      heat: this.heat,
      lockstep: this.#ticksOnceAFrame,
    });
    if (this.forces.stale) this.#remote.send({ forces: compile() });
    return this.#remote.receive(this.heat);
  }

  #stepLocal(): boolean {
    if (this.#remote) this.release();
    if (!this.#local || this.forces.stale) {
      this.#local = new Simulation(this.#bodies, this.#graph, sharedKernel());
      this.#local.forces = this.forces.compile(this.#graph);
      this.#local.constraints = this.forces.constraints;
    }
    const { heat } = this;
    const simulation = this.#local;
    const deadline = performance.now() + FRAME_BUDGET_MS;
    const lastTick = heat.ticks + this.#ticksThisFrame();
    do simulation.tick(heat, this.#schedule);
    while (heat.ticks < lastTick && !isDone(heat, this.#schedule) && performance.now() < deadline);
    return true;
  }

  /** A small graph unfolds at a pace that the eye can follow, and hurries through the slow end. */
  #ticksThisFrame(): number {
    if (this.#ticksOnceAFrame) return 1;
    if (this.#graph.nodeCount + this.#graph.links.length >= WORKER_SIZE) return Infinity;
    return Math.min(Math.ceil(0.5 / this.heat.alpha), MAX_TICKS_PER_FRAME);
  }
}
