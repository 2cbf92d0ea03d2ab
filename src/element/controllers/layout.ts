import type { ReactiveController } from 'lit';
import type { D3Force } from '../../layout/built-in-forces.js';
import { LayoutEngine } from '../../layout/engine.js';
import type { Context } from '../context.js';

const DRAG_ALPHA = 0.3;

/** Runs the layout engine from the options and the frame loop, and fires its events. */
export class LayoutController implements ReactiveController {
  readonly engine: LayoutEngine;
  #startTime = 0;

  constructor(private readonly context: Context) {
    const { host, signals, settling, problems } = context;
    this.engine = new LayoutEngine(problems);
    host.addController(this);
    settling.waitWhile(() => this.engine.running);
    signals.on('options', (changes) => changes.has('topic:layout') && this.#configure());
    signals.on('graph', ({ reindexed, restructured }) => this.#graphChanged(reindexed, restructured));
    signals.on('frame', () => this.#step());
  }

  /** Whether the graph is not yet fit to be shown. */
  get warmingUp(): boolean {
    return this.engine.running && this.engine.heat.warmup > 0;
  }

  hostDisconnected(): void {
    this.engine.release();
  }

  setForce(name: string, force: D3Force | null): void {
    this.context.problems.forgive(`force "${name}"`);
    this.engine.forces.set(name, force);
  }

  /** Starts the layout at `alpha`, or at its present alpha if that is higher. */
  reheat(alpha: number, warmupTicks = 0): void {
    const { engine } = this;
    const { heat, running } = engine;
    engine.start(Math.max(alpha, running ? heat.alpha : 0), warmupTicks || (running ? heat.warmup : 0));
    this.#startTime = performance.now();
    this.context.frames.request();
  }

  /** Keeps the layout warm while the user holds a node. Call it on each move, and with false on release. */
  hold(held: boolean): void {
    const { engine } = this;
    const alphaTarget = held ? DRAG_ALPHA : 0;
    if (engine.schedule.alphaTarget !== alphaTarget) engine.configure({ alphaTarget });
    if (held && !engine.running) this.reheat(engine.heat.alpha);
    this.#startTime = performance.now();
  }

  /** Takes over the positions and pins that were written to live nodes, and paints them. */
  nodesMoved(): void {
    this.engine.readNodes();
    this.context.frames.repaint();
  }

  stop(): void {
    const { engine, context } = this;
    engine.stop();
    context.frames.repaint();
    context.signals.send('stop');
    context.emit('engine-stop', { alpha: engine.heat.alpha, ticks: engine.heat.ticks });
  }

  #configure(): void {
    const { d3AlphaMin, d3AlphaDecay, d3VelocityDecay, cooldownTicks } = this.context.options;
    this.engine.configure({
      alphaMin: d3AlphaMin,
      alphaDecay: d3AlphaDecay,
      velocityDecay: d3VelocityDecay,
      maxTicks: cooldownTicks,
    });
  }

  #graphChanged(reindexed: boolean, restructured: boolean): void {
    const { data, options } = this.context;
    if (!reindexed) {
      // The forces' accessors may read fields that have changed.
      this.engine.forces.stale = true;
      return this.nodesMoved();
    }
    const alpha = this.engine.load(data.graph, options.seed);
    if (restructured) this.reheat(alpha, options.warmupTicks);
  }

  #step(): void {
    const { engine, context } = this;
    const { options, frames, features, stage } = context;
    if (!engine.running || features.loading) return;
    const endless =
      !(options.d3AlphaMin && options.d3AlphaDecay) &&
      Math.min(options.cooldownTicks, options.cooldownTime) === Infinity;
    if (endless && !stage.visible) return engine.release();

    if (this.warmingUp) this.#startTime = performance.now();
    else if (performance.now() - this.#startTime >= options.cooldownTime) return this.stop();
    const moved = engine.step();
    const finished = !engine.running;
    if (moved && !this.warmingUp) {
      frames.repaint();
      if (engine.heat.ticks) context.emit('engine-tick', { alpha: engine.heat.alpha, ticks: engine.heat.ticks });
    }
    if (engine.running) frames.request();
    else if (finished) this.stop();
  }
}
