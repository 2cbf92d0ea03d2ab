import type { LayoutDriver, Remove } from '../core/contract.js';
import type { GraphView } from '../view/graph-view.js';
import { D3_SCHEDULE } from '../layout/schedule.js';
import { ADAPTIVE, PLAIN_D3 } from '../layout/strategy.js';
import { PLUGINS } from '../plugins/registry.js';
import { Forces } from './forces.js';
import type { Settings } from './settings.js';

const DRAG_ALPHA = 0.3;
/** An endless warm-up that no `d3AlphaMin` ends would hang the page. */
const ENDLESS_WARMUP_TICKS = 1000;
/** Frames to tick on the main thread when data arrives faster than a worker can start. */
const STREAM_FRAMES = 30;
const FORCE_OPTIONS = ['chargeStrength', 'linkDistance', 'linkStrength', 'gravity', 'collide', 'plugins'];

/**
 * Runs the layout on `force-graph`'s schedule: one tick a frame, and the stop in the frame after the last tick. The ticks
 * are those of `Forces`, or the engine's for a large graph and for the element's own forces. With the further option
 * `layout`, the element's layout controller takes over.
 */
export class Simulation implements LayoutDriver {
  readonly forces: Forces;
  running = false;
  /** An app's effects may yet raise the limits for new data. */
  awaitsSettings = false;
  #alpha = 1;
  #alphaTarget = 0;
  #ticks = 0;
  #startTime = 0;
  #delegated = false;
  #loadsOwnData = false;
  #engineTicked = false;
  #awaitsEngine = false;
  #streamFrames = 0;
  #engineSchedule = '';
  #stopDriving?: Remove;

  constructor(
    private readonly graphView: GraphView,
    private readonly settings: Settings,
    private readonly notify: (name: 'onEngineTick' | 'onEngineStop') => void,
  ) {
    const { layout, problems } = graphView.pipeline;
    this.forces = new Forces(layout.engine.forces, problems);
    this.#drive();
  }

  /** Whether the element's layout controller moves the nodes. */
  get delegated(): boolean {
    if (this.#delegated && this.graphView.pipeline.options.values.layout === 'force') this.#drive();
    return this.#delegated;
  }

  get warmingUp(): boolean {
    const { running, alphaState } = this.graphView.pipeline.layout.engine;
    return running && alphaState.warmup > 0;
  }

  /** A filter or a collapsed group has changed the graph. */
  load(placed: Uint8Array): void {
    if (!this.#loadsOwnData && placed.length) this.reheat(1);
  }

  restore(): void {
    this.running = false;
  }

  /** Call before the plug-ins see new options, because one of them may become the driver. */
  optionsChanged(): void {
    const { layout, options } = this.graphView.pipeline;
    this.#engineSchedule = '';
    if (this.#delegated || options.values.layout === 'force') return;
    this.#delegated = true;
    layout.engine.strategy = ADAPTIVE;
    layout.engine.configure({ ...D3_SCHEDULE, adaptive: true });
    this.#stopDriving!();
  }

  /** Runs `publish`, which gives the view another graph. */
  loadOwnData(publish: () => void): void {
    if (this.#streamFrames || this.#awaitsEngine) this.#streamFrames = STREAM_FRAMES;
    this.#loadsOwnData = true;
    try {
      publish();
    } finally {
      this.#loadsOwnData = this.#engineTicked = false;
    }
  }

  /** Starts from alpha 1. As in `force-graph`, the warm-up is over when this returns. */
  start(): void {
    if (this.delegated) return;
    const { warmupTicks, d3AlphaMin, d3AlphaDecay } = this.settings;
    const warmup = warmupTicks < Infinity || (d3AlphaMin > 0 && d3AlphaDecay > 0) ? warmupTicks : ENDLESS_WARMUP_TICKS;
    this.#alpha = 1;
    const inEngine = this.#hasElementForces;
    // A drag keeps alpha from ever reaching `d3AlphaMin`.
    const limit = inEngine || this.#alphaTarget ? Math.min(warmup, ENDLESS_WARMUP_TICKS) : warmup;
    for (let i = 0; i < limit && !inEngine && !this.#isCool; i++) this.#tick();
    this.#restartCountdown();
    if (inEngine && limit > 0) this.#startEngine(limit);
  }

  reheat(alpha: number): void {
    if (this.#delegated) return this.graphView.pipeline.layout.reheat(alpha);
    const { engine } = this.graphView.pipeline.layout;
    this.#alpha = Math.max(alpha, this.running ? this.#alpha : 0);
    this.#restartCountdown();
    if (engine.running) this.#startEngine(engine.alphaState.warmup);
  }

  /** Call on each step of a drag, and with false at its end. */
  hold(held: boolean): void {
    if (this.#delegated) return this.graphView.pipeline.layout.hold(held);
    this.#alphaTarget = held ? DRAG_ALPHA : 0;
    this.#restartCountdown();
  }

  /** The time for which the graph was suspended does not count. */
  resetClock(): void {
    this.#startTime = performance.now();
  }

  engineTicked(alpha: number): void {
    if (this.#delegated) return this.notify('onEngineTick');
    this.#alpha = alpha;
    this.#engineTicked = true;
  }

  stopped(): void {
    this.running = this.#awaitsEngine = false;
    this.#streamFrames = 0;
    this.notify('onEngineStop');
  }

  /** Call when a force or a limit has changed. */
  settingsChanged(): void {
    if (!this.#delegated && this.graphView.pipeline.layout.engine.running && !this.warmingUp) this.#steerEngine();
  }

  /** Does one frame's work. */
  step(): void {
    if (this.delegated || !this.running) return;
    const { layout, frames } = this.graphView.pipeline;
    const { engine } = layout;
    frames.request();
    if (layout.warmingUp) return this.resetClock();
    const usesEngine = this.#usesEngine;
    const ticked = this.#engineTicked;
    // A canvas with no size gets its frames from a timer, which can overtake React where an animation frame would not.
    const isEarly = this.awaitsSettings && !this.#ticks && !this.graphView.stage.visible;
    if (!ticked && this.#isOver) return isEarly ? undefined : layout.stop();
    if (!ticked && !usesEngine) this.#tick();
    if (ticked || !usesEngine) this.#ticks++;
    this.#engineTicked = false;
    this.#streamFrames &&= this.#streamFrames - 1;

    this.#awaitsEngine = usesEngine && !ticked && (this.#awaitsEngine || !engine.running);
    this.#steerEngine();

    if (ticked || !usesEngine) {
      frames.repaint();
      this.notify('onEngineTick');
    }
  }

  /** Shows the positions that a tick or the program wrote to the nodes. */
  showPositions(): void {
    const { layout, data } = this.graphView.pipeline;
    if (this.#delegated || layout.engine.running) return layout.nodesMoved();
    const { graph } = data;
    const { nodes, x, y } = graph;
    let moved = false;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      if ((node.x === x[i] && node.y === y[i]) || !Number.isFinite(+node.x + +node.y)) continue;
      x[i] = node.x;
      y[i] = node.y;
      moved = true;
    }
    if (moved) graph.moves++;
  }

  get #isCool(): boolean {
    return this.settings.d3AlphaMin > 0 && this.#alpha < this.settings.d3AlphaMin;
  }

  get #isOver(): boolean {
    const { cooldownTicks, cooldownTime } = this.settings;
    return this.#ticks + 1 > cooldownTicks || performance.now() - this.#startTime > cooldownTime || this.#isCool;
  }

  get #usesEngine(): boolean {
    const { large } = this.graphView.pipeline.layout.engine;
    return this.#hasElementForces || (large && !this.#streamFrames && this.forces.fitWorker);
  }

  get #hasElementForces(): boolean {
    const { element } = this.graphView;
    const { options } = this.graphView.pipeline;
    return (
      FORCE_OPTIONS.some((name) => options.isSet(name)) ||
      PLUGINS.some((plugin) => plugin.affectsLayout && plugin.isWanted?.(options.values, element))
    );
  }

  #drive(): void {
    const { layout } = this.graphView.pipeline;
    this.#delegated = false;
    layout.engine.strategy = PLAIN_D3;
    this.#stopDriving = layout.addDriver(this);
  }

  #restartCountdown(): void {
    this.#ticks = 0;
    this.running = true;
    this.resetClock();
    this.graphView.pipeline.frames.repaint();
  }

  #tick(): void {
    const { d3AlphaDecay, d3VelocityDecay } = this.settings;
    this.#alpha += (this.#alphaTarget - this.#alpha) * d3AlphaDecay;
    this.forces.tick(this.#alpha, d3VelocityDecay);
  }

  /** The engine ticks earlier in a frame than `step` runs, so it is told beforehand what to do. */
  #steerEngine(): void {
    const { engine } = this.graphView.pipeline.layout;
    if (!this.#usesEngine || this.#isOver) {
      if (engine.running) engine.stop();
    } else if (engine.running) this.#configureEngine();
    else this.#startEngine();
  }

  #startEngine(warmup = 0): void {
    this.#configureEngine();
    this.graphView.pipeline.layout.engine.start(this.#alpha, warmup);
  }

  #configureEngine(): void {
    const alphaDecay = +this.settings.d3AlphaDecay;
    const velocityDecay = +this.settings.d3VelocityDecay;
    const schedule = { alphaMin: 0, alphaDecay, velocityDecay, alphaTarget: this.#alphaTarget };
    const key = Object.values(schedule).join();
    if (key !== this.#engineSchedule) this.graphView.pipeline.layout.engine.configure(schedule);
    this.#engineSchedule = key;
    this.forces.syncEngine();
  }
}
