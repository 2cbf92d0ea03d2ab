import { messageOf } from '../errors.js';
import type { SavedLayout } from '../graph/layout-format.js';
import { clamp } from '../graph/math.js';
import { sameLists } from '../graph/same-items.js';
import type { LiveNode, Point } from '../graph/types.js';
import { easeOut } from '../interaction/camera.js';
import type { Positions } from '../layout/bodies.js';
import type { Layout } from '../layout/contract.js';
import type { LayoutDriver, Plugin, PluginHost, PluginInstance } from './contract.js';
import { prefersReducedMotion } from './dom.js';
import { checkRoutes, RouteStore, type Routes } from './layout-runner-routes.js';
import { nameOfLayout } from './layout-input.js';
import { checkPositions } from './layout-result.js';
import type { Changes } from './options/store.js';
import { Watch } from './watch.js';

const GLIDE_MS = 400;
/** A first picture waits this long for code and fonts, since they change the sizes of nodes and labels. */
const LOADING_WAIT_MS = 300;

type State =
  | { name: 'idle' }
  | { name: 'due'; since: number }
  | { name: 'computing'; controller: AbortController }
  | { name: 'gliding'; from: Positions; to: Positions; morph(left: number): void; start: number };

/** Runs a `Layout` that is not live whenever its input changes, and glides the nodes and links to the result. */
class LayoutRunner implements PluginInstance, LayoutDriver {
  readonly #routes: RouteStore;
  #layout?: Layout;
  #state: State = { name: 'idle' };
  readonly #graph = new Watch();
  /** The nodes whose position is not worth showing yet. */
  #unplaced = new Set<LiveNode>();
  /** The nodes of the last picture, as long as the next is to continue it. */
  #pictured?: WeakSet<LiveNode>;
  /** Where the nodes were heading, until a glide ends. Positions on the way have no order worth keeping. */
  #goals?: Map<LiveNode, Point>;
  /** What the last picture was computed from, besides the graph. */
  #dependencies?: ArrayLike<unknown>[];
  readonly #scene = new Watch();
  /** A restored picture stays as it is while late code and fonts change the sizes. */
  #restoring = false;

  constructor(private readonly host: PluginHost) {
    this.#routes = new RouteStore(host);
    host.on('frame', (time) => this.#step(time));
  }

  get running(): boolean {
    return this.#state.name !== 'idle';
  }

  get warmingUp(): boolean {
    return this.running && this.#unplaced.size === this.host.graph.nodeCount;
  }

  update(changes: Changes): void {
    this.#select();
    if (!this.#layout || !changes.has('layoutDirection') || this.#restoring) return;
    this.#pictured = undefined;
    this.#schedule();
  }

  destroy(): void {
    this.#enter({ name: 'idle' });
    this.host.layout.setDriver(null);
  }

  load(placed: Uint8Array, restructured: boolean): void {
    const { graph } = this.host;
    const isNewGraph = this.#graph.changed(graph);
    // The same graph is loaded again only to start afresh.
    if (!isNewGraph) this.#pictured = undefined;
    this.#unplaced = new Set(graph.nodes.filter((node, i) => !placed[i] || this.#unplaced.has(node)));
    if (!isNewGraph || restructured || this.running || this.#unplaced.size) this.#schedule();
  }

  restore(saved?: SavedLayout): void {
    this.#enter({ name: 'idle' });
    this.#unplaced.clear();
    this.#goals = undefined;
    this.#pictured = new WeakSet(this.host.graph.nodes);
    this.#routes.restore(saved?.linkRoutes);
    this.#restoring = true;
  }

  save(): Partial<SavedLayout> {
    const linkRoutes = this.#routes.save();
    return linkRoutes ? { linkRoutes } : {};
  }

  #select(): void {
    const { layout, graph, problems } = this.host;
    const named = layout.selected;
    const declines = named?.accepts && problems.guard(nameOfLayout(named), () => named.accepts!(graph)) === false;
    const selected = named?.force || declines ? undefined : named;
    if (selected === this.#layout) return;
    this.#layout = selected;
    this.#pictured = this.#goals = this.#dependencies = undefined;
    this.#enter({ name: 'idle' });
    if (!selected) {
      this.#routes.show([]);
      this.#unplaced.clear();
    }
    layout.setDriver(selected ? this : null);
  }

  #schedule(): void {
    this.#restoring = false;
    const since = this.#state.name === 'due' ? this.#state.since : performance.now();
    this.#enter(this.host.graph.nodeCount ? { name: 'due', since } : { name: 'idle' });
  }

  #enter(state: State): void {
    if (this.#state.name === 'computing') this.#state.controller.abort();
    this.#state = state;
    this.host.requestFrame();
  }

  #step(time: number): void {
    const { host } = this;
    this.#select();
    if (!this.#layout) return;
    if (this.#dependenciesChanged(this.#layout) && !this.#restoring) this.#schedule();
    this.#restoring &&= host.loading;
    const state = this.#state;
    if (state.name === 'gliding') this.#glide(state, time);
    if (state.name !== 'due') return;
    if (this.warmingUp && host.loading && time - state.since < LOADING_WAIT_MS) host.requestFrame();
    else void this.#compute(this.#layout);
  }

  #dependenciesChanged(layout: Layout): boolean {
    const { host } = this;
    if (!this.#scene.changed(host.scene, host.use('labelSizes')) && this.#dependencies) return false;
    const { width, height } = host.layout.input();
    const own = host.problems.guard(nameOfLayout(layout), () => layout.dependencies?.()) ?? [];
    const [before, now] = [this.#dependencies, [width, height, ...own]];
    this.#dependencies = now;
    return !!before && !(now.length === before.length && sameLists(now, before));
  }

  async #compute(layout: Layout): Promise<void> {
    const { host } = this;
    const controller = new AbortController();
    const { signal } = controller;
    this.#enter({ name: 'computing', controller });
    const input = host.layout.input();
    for (const { index } of this.#unplaced) input.x[index] = input.y[index] = NaN;
    input.incremental = input.nodes.some((node) => this.#pictured?.has(node));
    input.nodes.forEach((node, i) => {
      const goal = input.incremental && this.#goals?.get(node);
      if (goal) [input.x[i], input.y[i]] = [goal.x, goal.y];
    });
    let reported = false;
    const onProgress = (fraction: number): void => {
      if (signal.aborted || !(fraction < 1)) return;
      reported = true;
      host.progress('layout', fraction);
    };
    try {
      const result = await layout.run(input, { signal, onProgress });
      if (signal.aborted) return;
      const to = checkPositions(result, input.nodeCount);
      this.#show(to, checkRoutes(result, input, to));
    } catch (error) {
      if (signal.aborted) return;
      host.problems.error('layout-failed', `The ${nameOfLayout(layout)} failed: ${messageOf(error)}`, error);
      this.#finish();
    } finally {
      if (reported) host.progress('layout', 1);
    }
  }

  #show(to: Positions, routes: Routes): void {
    const { graph, stage } = this.host;
    const glides = !this.warmingUp && stage.visible && !prefersReducedMotion();
    const from = { x: graph.x.slice(), y: graph.y.slice() };
    const morph = glides ? this.#routes.morph(routes) : () => this.#routes.show(routes);
    this.#pictured = new WeakSet(graph.nodes);
    this.#goals = new Map(graph.nodes.map((node, i) => [node, { x: to.x[i], y: to.y[i] }]));
    this.#state = { name: 'gliding', from, to, morph, start: glides ? performance.now() : -Infinity };
    this.host.requestFrame();
  }

  #glide({ from, to, morph, start }: State & { name: 'gliding' }, time: number): void {
    const left = 1 - easeOut(clamp((time - start) / GLIDE_MS, 0, 1));
    this.#unplaced.clear();
    this.host.layout.moveNodes(({ x, y, fx, fy }) => {
      for (let i = 0; i < x.length; i++) {
        if (Number.isNaN(fx[i])) x[i] = to.x[i] + (from.x[i] - to.x[i]) * left;
        if (Number.isNaN(fy[i])) y[i] = to.y[i] + (from.y[i] - to.y[i]) * left;
      }
    });
    morph(left);
    if (left) this.host.requestFrame();
    else this.#finish();
  }

  #finish(): void {
    this.#goals = undefined;
    this.#unplaced.clear();
    this.#enter({ name: 'idle' });
    this.host.layout.stop();
  }
}

export default { name: 'layout-runner', setup: (host) => new LayoutRunner(host) } satisfies Plugin;

// The start of a live layout needs this too, and finds it in the same download.
export { checkPositions };
