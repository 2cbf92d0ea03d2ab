import type { ReactiveController } from 'lit';
import { toCoordinate } from '../../graph/live-objects.js';
import type { D3Force } from '../../layout/built-in-forces.js';
import { GENTLE_ALPHA, LayoutEngine } from '../../layout/engine.js';
import type { Context } from '../context.js';
import { prefersReducedMotion } from '../dom.js';
import type { Changes } from '../option-store.js';
import { ForceOptions } from './force-options.js';

const DRAG_ALPHA = 0.3;

/** Runs the layout engine from the options and the frame loop, and fires its events. */
export class LayoutController implements ReactiveController {
  readonly engine: LayoutEngine;
  readonly #forceOptions: ForceOptions;
  #seed: number;
  #startTime = 0;
  /** The fraction that `graph-progress` last told; undefined in a run that is not worth telling of. */
  #progress?: number;

  constructor(private readonly context: Context) {
    const { host, signals, settling, problems, options } = context;
    this.engine = new LayoutEngine(problems);
    this.#forceOptions = new ForceOptions(context, this.engine.forces);
    this.#seed = options.seed;
    this.#configure();
    host.addController(this);
    settling.waitWhile(() => this.engine.running || (this.#forceOptions.stale && host.isConnected), 'motion');
    signals.on('options', (changes) => this.#optionsChanged(changes));
    signals.on('graph', ({ reindexed, restructured }) => this.#graphChanged(reindexed, restructured));
    signals.on('frame', () => this.#step());
  }

  /** Whether the graph is not yet fit to be shown. */
  get warmingUp(): boolean {
    const { running, heat, unwatched, startsSoon } = this.engine;
    return running && (heat.warmup > 0 || unwatched || startsSoon);
  }

  /** Whether the options let the layout run for ever. */
  get endless(): boolean {
    const { d3AlphaMin, d3AlphaDecay, cooldownTicks, cooldownTime } = this.context.options;
    return !(d3AlphaMin && d3AlphaDecay) && Math.min(cooldownTicks, cooldownTime) === Infinity;
  }

  hostDisconnected(): void {
    this.engine.release();
  }

  setForce(name: string, force: D3Force | null): void {
    this.context.problems.forgive(`force "${name}"`);
    this.engine.forces.set(name, force);
  }

  /** Starts the layout at `alpha`, or at its present alpha if that is higher. */
  reheat(alpha: number, warmupTicks = 0, stretch = 1): void {
    const { engine } = this;
    const { heat, running } = engine;
    engine.start(Math.max(alpha, running ? heat.alpha : 0), warmupTicks || (running ? heat.warmup : 0), stretch);
    const runsItsCourse = !engine.schedule.alphaTarget && !engine.classic && !this.endless;
    engine.unwatched = runsItsCourse && prefersReducedMotion();
    if (runsItsCourse && engine.large && alpha >= GENTLE_ALPHA) this.#progress = -1;
    this.#startTime = performance.now();
    this.context.frames.request();
  }

  /** Keeps the layout warm while the user holds a node. Call it on each move, and with false on release. */
  hold(held: boolean): void {
    const { engine } = this;
    const alphaTarget = held ? DRAG_ALPHA : 0;
    if (engine.schedule.alphaTarget !== alphaTarget) engine.configure({ alphaTarget });
    engine.unwatched = false;
    if (held && !engine.running) this.reheat(engine.heat.alpha);
    this.#startTime = performance.now();
  }

  /** Takes over the positions and pins that were written to live nodes, and paints them. */
  nodesMoved(): void {
    this.engine.readNodes();
    this.context.frames.repaint();
  }

  /** Forgets the positions that the data did not give, and lays the graph out afresh. Pins stay. */
  restart(): void {
    const { engine, context } = this;
    const { graph, store } = context.data;
    if (!graph.nodeCount) return;
    engine.stop();
    for (const node of graph.nodes) {
      const given = store.live.givenPlace(node);
      node.x = toCoordinate(given?.x);
      node.y = toCoordinate(given?.y);
      node.vx = node.vy = 0;
    }
    this.#graphChanged(true, true);
  }

  /** Comes to rest with the nodes exactly where they are. Those whose position is NaN go beside their neighbours. */
  restore(): void {
    const { engine, context } = this;
    const { running } = engine;
    engine.stop();
    engine.load(context.data.graph, this.#seed);
    engine.stop();
    engine.heat.alpha = 0;
    this.#forceOptions.read();
    if (running) this.stop();
    context.frames.repaint();
  }

  stop(): void {
    const { engine, context } = this;
    engine.stop();
    this.#report(1);
    context.frames.repaint();
    context.signals.send('stop');
    context.emit('engine-stop', { alpha: engine.heat.alpha, ticks: engine.heat.ticks });
  }

  #optionsChanged(changes: Changes): void {
    const { options } = this.context;
    this.#forceOptions.update(changes);
    if (changes.has('topic:layout')) this.#configure();
    if (options.seed === this.#seed) return;
    this.#seed = options.seed;
    this.restart();
  }

  #configure(): void {
    const { options, optionStore } = this.context;
    this.engine.configure({
      alphaMin: options.d3AlphaMin,
      alphaDecay: options.d3AlphaDecay,
      velocityDecay: options.d3VelocityDecay,
      maxTicks: options.cooldownTicks,
      adaptive:
        !optionStore.isSet('d3AlphaMin') && !optionStore.isSet('d3AlphaDecay') && options.cooldownTicks === Infinity,
    });
  }

  #graphChanged(reindexed: boolean, restructured: boolean): void {
    const { data, options, host, frames } = this.context;
    // The forces' accessors may read fields that have changed.
    this.#forceOptions.stale = true;
    if (!reindexed) return this.nodesMoved();
    const alpha = this.engine.load(data.graph, this.#seed);
    if (this.engine.outdated) return this.restart();
    if (!this.engine.large) this.#report(1);
    if (!restructured) return;
    this.reheat(alpha, options.warmupTicks);
    if (host.isConnected && !frames.paused) this.engine.prepare();
  }

  #readForceOptions(): void {
    const before = this.#forceOptions.linkLength;
    if (this.#forceOptions.read()) this.reheat(GENTLE_ALPHA, 0, this.#forceOptions.linkLength / before);
  }

  #report(fraction: number): void {
    if (this.#progress === undefined || fraction <= this.#progress) return;
    this.#progress = fraction < 1 ? fraction : undefined;
    this.context.status.progress('layout', fraction);
  }

  #step(): void {
    const { engine, context } = this;
    const { options, frames, features, stage } = context;
    if (features.loading) return;
    if (this.#forceOptions.stale) this.#readForceOptions();
    if (!engine.running) return;
    if (this.endless && !stage.visible) return engine.release();

    // The clock starts with the first tick that counts.
    if (!engine.heat.ticks && options.cooldownTime) this.#startTime = performance.now();
    else if (!engine.heat.warmup && performance.now() - this.#startTime >= options.cooldownTime) return this.stop();
    const moved = engine.step();
    const finished = !engine.running;
    if (!finished) this.#report(engine.progress);
    if (moved && !this.warmingUp) {
      frames.repaint();
      if (engine.heat.ticks) context.emit('engine-tick', { alpha: engine.heat.alpha, ticks: engine.heat.ticks });
    }
    if (engine.running) frames.request();
    else if (finished) this.stop();
  }
}
