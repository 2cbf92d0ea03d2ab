import { messageOf } from '../errors.js';
import { clamp } from '../graph/math.js';
import { sameLists } from '../graph/same-items.js';
import { easeOut } from '../interaction/camera.js';
import type { Positions } from '../layout/bodies.js';
import type { Layout, LayoutInput } from '../layout/contract.js';
import type { LayoutDriver, Plugin, PluginHost, PluginInstance } from './contract.js';
import { prefersReducedMotion } from './dom.js';
import { checkPositions, nameOfLayout } from './layout-selection.js';
import type { Changes } from './options/store.js';
import { Watch } from './watch.js';

const GLIDE_MS = 400;

type State =
  | { name: 'idle' }
  | { name: 'due' }
  | { name: 'computing'; controller: AbortController }
  | { name: 'gliding'; from: Positions; to: Positions; start: number };

/** Runs a `Layout` that is not live whenever its input changes, and glides the nodes to the result. */
class LayoutRunner implements PluginInstance, LayoutDriver {
  #layout?: Layout;
  #state: State = { name: 'idle' };
  /** Which nodes have a position that is worth showing. */
  #placed: Uint8Array = new Uint8Array();
  #lastInput?: Pick<LayoutInput, 'width' | 'height'>;
  readonly #measured = new Watch();

  constructor(private readonly host: PluginHost) {
    host.on('frame', (time) => this.#step(time));
  }

  get running(): boolean {
    return this.#state.name !== 'idle';
  }

  get warmingUp(): boolean {
    return this.running && !this.#placed.includes(1);
  }

  update(changes: Changes): void {
    this.#select();
    if (this.#layout && changes.has('layoutDirection')) this.#enter({ name: 'due' });
  }

  destroy(): void {
    this.#enter({ name: 'idle' });
    this.host.layout.setDriver(null);
  }

  load(placed: Uint8Array): void {
    this.#placed = placed;
    this.#enter({ name: placed.length ? 'due' : 'idle' });
  }

  restore(): void {
    this.#enter({ name: 'idle' });
    this.#placed.fill(1);
    this.#lastInput = this.host.layout.input();
  }

  #select(): void {
    const { layout } = this.host;
    const selected = layout.selected?.force ? undefined : layout.selected;
    if (selected === this.#layout) return;
    this.#layout = selected;
    this.#enter({ name: 'idle' });
    layout.setDriver(selected ? this : null);
  }

  #enter(state: State): void {
    if (this.#state.name === 'computing') this.#state.controller.abort();
    this.#state = state;
    this.host.requestFrame();
  }

  #step(time: number): void {
    this.#select();
    if (!this.#layout) return;
    if (this.#sizesChanged()) this.#enter({ name: 'due' });
    const state = this.#state;
    if (state.name === 'due') void this.#compute(this.#layout);
    else if (state.name === 'gliding') this.#glide(state, time);
  }

  #sizesChanged(): boolean {
    const last = this.#lastInput;
    if (!last || !this.#measured.changed(this.host.scene)) return false;
    const { width, height } = this.host.layout.input();
    return !sameLists([width, height], [last.width, last.height]);
  }

  async #compute(layout: Layout): Promise<void> {
    const { host } = this;
    const controller = new AbortController();
    const { signal } = controller;
    this.#enter({ name: 'computing', controller });
    const input = host.layout.input();
    this.#lastInput = { width: input.width, height: input.height };
    this.#placed.forEach((placed, i) => placed || (input.x[i] = input.y[i] = NaN));
    let reported = false;
    const onProgress = (fraction: number): void => {
      reported = true;
      if (!signal.aborted && fraction < 1) host.progress('layout', fraction);
    };
    try {
      const to = checkPositions(await layout.run(input, { signal, onProgress }), input.nodeCount);
      if (signal.aborted) return;
      const from = { x: host.graph.x.slice(), y: host.graph.y.slice() };
      const glides = !this.warmingUp && host.stage.visible && !prefersReducedMotion();
      this.#state = { name: 'gliding', from, to, start: glides ? performance.now() : -Infinity };
      host.requestFrame();
    } catch (error) {
      if (signal.aborted) return;
      host.problems.error('layout-failed', `The ${nameOfLayout(layout)} failed: ${messageOf(error)}`, error);
      this.#finish();
    } finally {
      if (reported) host.progress('layout', 1);
    }
  }

  #glide({ from, to, start }: State & { name: 'gliding' }, time: number): void {
    const left = 1 - easeOut(clamp((time - start) / GLIDE_MS, 0, 1));
    this.#placed.fill(1);
    this.host.layout.moveNodes(({ x, y, fx, fy }) => {
      for (let i = 0; i < x.length; i++) {
        if (Number.isNaN(fx[i])) x[i] = to.x[i] + (from.x[i] - to.x[i]) * left;
        if (Number.isNaN(fy[i])) y[i] = to.y[i] + (from.y[i] - to.y[i]) * left;
      }
    });
    if (left) this.host.requestFrame();
    else this.#finish();
  }

  #finish(): void {
    this.#enter({ name: 'idle' });
    this.host.layout.stop();
  }
}

export default { name: 'layout-runner', setup: (host) => new LayoutRunner(host) } satisfies Plugin;
