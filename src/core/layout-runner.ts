import { membersOf } from '../graph/group-node.js';
import type { SavedLayout } from '../graph/layout-format.js';
import { clamp } from '../graph/math.js';
import { sameLists } from '../graph/same-lists.js';
import { isPinned } from '../graph/pins.js';
import type { Box, LiveNode, Point } from '../graph/types.js';
import { easeOut } from '../interaction/camera.js';
import type { Positions } from '../layout/bodies.js';
import type { Layout, LayoutInput, LayoutRoom } from '../layout/contract.js';
import type { GroupFrame, GroupMargins } from '../route/group-frames.js';
import type { LayoutDriver, Plugin, PluginHost, PluginInstance, Remove } from './contract.js';
import { inputWithBoxes } from './deprecated-text.js';
import { prefersReducedMotion } from './dom.js';
import { FrameStore } from './frame-store.js';
import { checkRoutes, RouteStore, type Routes } from './route-store.js';
import { checkPositions, checkRoom, nameOfLayout, reportFailure } from './run-layout.js';
import type { Changes } from './options/store.js';
import { Watch } from '../cache.js';

const GLIDE_MS = 400;

interface Picture {
  positions: Positions;
  routes: Routes;
  margins: GroupMargins;
}

type State =
  | { name: 'idle' }
  | { name: 'due' }
  | { name: 'computing'; controller: AbortController }
  | { name: 'gliding'; from: Positions; to: Positions; morph(left: number): void; start: number };

/** What a picture is of. */
function subjectOf({ nodes, idField, source, target, width, height }: LayoutInput): string {
  return [nodes.map((node) => String(node[idField])), source, target, width, height].join(';');
}

/** Runs a `Layout` that is not live whenever its input changes, and glides the nodes and links to the result. */
class LayoutRunner implements PluginInstance, LayoutDriver {
  room?: LayoutRoom;
  readonly #routes: RouteStore;
  readonly #frames: FrameStore;
  #stopDriving?: Remove;
  #layout?: Layout;
  #state: State = { name: 'idle' };
  readonly #graph = new Watch();
  /** The nodes whose position is not worth showing yet. */
  #unplaced = new Set<LiveNode>();
  /** The nodes of the pictures so far, as long as the next is to continue them. */
  #pictured?: WeakSet<LiveNode>;
  /** Where the user has put nodes, by id. They stay there in every picture that continues these. */
  #dropped = new Map<unknown, Point>();
  /** The picture of `setLayout()`. The layout cannot compute it again when its graph returns. */
  #restored?: Picture & { subject?: string };
  /** The present picture, before the user moved anything. */
  #picture?: Picture;
  /** Where the nodes were heading, until a glide ends. Positions on the way have no order worth keeping. */
  #goals?: Map<LiveNode, Point>;
  /** What the last picture was computed from, besides the graph. */
  #dependencies?: ArrayLike<unknown>[];
  readonly #scene = new Watch();
  /** A restored picture stays as it is while late code and fonts change the sizes. */
  #restoring = false;
  /** The last picture was a first one, from sizes that a font on its way may yet change. */
  #provisional = false;

  constructor(private readonly host: PluginHost) {
    this.#routes = new RouteStore(host);
    this.#frames = new FrameStore(host);
    host.provide('dropped', this);
    host.on('frame', (time) => this.#step(time));
    host.on('graph', ({ replaced, restructured }) => replaced && restructured && !this.#restoring && this.#forget());
  }

  get running(): boolean {
    return this.#state.name !== 'idle';
  }

  get warmingUp(): boolean {
    return this.running && this.#unplaced.size === this.host.graph.nodeCount;
  }

  get places(): ReadonlyMap<unknown, Point> {
    return new Map(this.#dropped);
  }

  set places(places: ReadonlyMap<unknown, Point>) {
    this.#dropped = new Map(places);
    if (this.#picture && /idle|gliding/.test(this.#state.name)) this.#show(this.#picture);
  }

  update(changes: Changes): void {
    this.#select();
    if (!this.#layout || !changes.has('layoutDirection') || this.#restoring) return;
    this.#forget();
    this.#schedule();
  }

  destroy(): void {
    this.#enter({ name: 'idle' });
  }

  load(placed: Uint8Array, restructured: boolean): void {
    const { graph } = this.host;
    const isNewGraph = this.#graph.changed(graph);
    this.#picture = undefined;
    // The same graph is loaded again only to start afresh.
    if (!isNewGraph) this.#forget();
    this.#unplaced = new Set(graph.nodes.filter((node, i) => !placed[i] || this.#unplaced.has(node)));
    if (!isNewGraph || restructured || this.running || this.#unplaced.size) this.#schedule();
  }

  restore(saved?: SavedLayout): void {
    this.#enter({ name: 'idle' });
    this.#unplaced.clear();
    this.#goals = undefined;
    this.#forget();
    this.#notePictured();
    const { x, y } = this.host.graph;
    this.#restored = this.#picture = {
      positions: { x: x.slice(), y: y.slice() },
      routes: this.#routes.restore(saved?.linkRoutes),
      margins: this.#frames.restore(saved?.groupMargins),
    };
    this.#restoring = true;
    this.#restoreRoom();
  }

  get groupFrames(): readonly GroupFrame[] | undefined {
    return this.#frames.frames;
  }

  groupBox(members: readonly number[]): Box | undefined {
    return this.groupFrames?.[this.host.scene.groupTree.groupOf[members[0]]]?.box;
  }

  drop(nodes: readonly LiveNode[]): void {
    for (const node of nodes) {
      const id = this.host.data.store.idOf(node);
      // The latest comes last.
      this.#dropped.delete(id);
      this.#dropped.set(id, { x: node.x, y: node.y });
    }
    const isComputed = this.#state.name === 'idle' || this.#state.name === 'gliding';
    if (!this.#picture || !isComputed || !this.groupFrames) return;
    const { x, y } = this.host.graph;
    const to = this.#placesIn(this.#picture);
    if (this.running || !sameLists([to.x, to.y], [x, y])) this.#show(this.#picture);
  }

  save(): Partial<SavedLayout> {
    const linkRoutes = this.#routes.save();
    const groupMargins = this.#frames.save();
    return { ...(linkRoutes && { linkRoutes }), ...(groupMargins && { groupMargins }) };
  }

  #select(): void {
    const { layout, graph, problems } = this.host;
    const named = layout.selected;
    const declines = named?.accepts && problems.guard(nameOfLayout(named), () => named.accepts!(graph)) === false;
    const selected = named?.force || declines ? undefined : named;
    if (selected === this.#layout) return;
    this.#layout = selected;
    this.#forget();
    this.#goals = this.#dependencies = this.#picture = undefined;
    this.#frames.restore();
    this.#enter({ name: 'idle' });
    if (!selected) {
      this.#routes.show([]);
      this.#unplaced.clear();
    }
    this.#setRoom(undefined);
    if (!selected) {
      this.#stopDriving?.();
      this.#stopDriving = undefined;
    } else if (this.#stopDriving) this.#schedule();
    else this.#stopDriving = this.host.addDriver(this);
  }

  /** The next picture starts afresh. */
  #forget(): void {
    this.#pictured = this.#restored = undefined;
    this.#dropped.clear();
  }

  #notePictured(): void {
    this.#pictured ??= new WeakSet();
    for (const node of this.host.graph.nodes) for (const shown of membersOf(node) ?? [node]) this.#pictured.add(shown);
  }

  #schedule(): void {
    this.#restoring = false;
    this.#enter(this.host.graph.nodeCount ? { name: 'due' } : { name: 'idle' });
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
    this.#frames.prepare();
    if (this.#dependenciesChanged(this.#layout)) this.#followSizes();
    this.#provisional &&= host.loading || this.running;
    this.#restoring &&= host.loading;
    const state = this.#state;
    if (state.name === 'gliding') this.#glide(state, time);
    if (state.name === 'due' && !host.preparing) void this.#compute(this.#layout);
  }

  #followSizes(): void {
    if (this.#restoring) return this.#restoreRoom();
    // Going on from a picture that the stand-in font made would let the speed of the network decide the order.
    if (this.#provisional) this.#forget();
    this.#schedule();
  }

  #restoreRoom(): void {
    const { problems } = this.host;
    const selected = this.#layout!;
    if (this.#restored) this.#restored.subject = subjectOf(this.host.layout.input());
    this.#setRoom(
      problems.guard(nameOfLayout(selected), () => selected.roomFor?.(inputWithBoxes(this.host))) ?? this.room,
    );
  }

  /** Labels and groups keep what they make of the room with the scene, so another room needs another scene. */
  #setRoom(room: LayoutRoom | undefined): void {
    if (JSON.stringify(room) === JSON.stringify(this.room)) return;
    this.room = room;
    this.host.restyle();
  }

  #dependenciesChanged(layout: Layout): boolean {
    const { host } = this;
    // A scene that is only masked anew has the same styles.
    if (!this.#scene.changed(host.scene.nodes) && this.#dependencies) return false;
    const input = inputWithBoxes(host);
    const own = host.problems.guard(nameOfLayout(layout), () => layout.dependencies?.(input)) ?? [];
    const before = this.#dependencies;
    const { groups, groupOf } = input.groupTree;
    const tree = groups.flatMap(({ parent, label, direction }) => [parent, label, direction]);
    const now = [input.width, input.height, [host.layout.levels], groupOf, tree, ...own];
    this.#dependencies = now;
    return !!before && !(now.length === before.length && sameLists(now, before));
  }

  async #compute(layout: Layout): Promise<void> {
    const { host } = this;
    const controller = new AbortController();
    const { signal } = controller;
    this.#enter({ name: 'computing', controller });
    const input = inputWithBoxes(host);
    for (const { index } of this.#unplaced) input.x[index] = input.y[index] = NaN;
    input.incremental = input.nodes.some((node) =>
      (membersOf(node) ?? [node]).some((shown) => this.#pictured?.has(shown)),
    );
    if (!input.incremental) this.#forget();
    if (this.#restored && this.#restored.subject === subjectOf(input)) {
      this.#restoreRoom();
      return this.#show(this.#restored);
    }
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
      const positions = checkPositions(result, input.nodeCount);
      const routes = checkRoutes(result, input, positions);
      const room = checkRoom(result);
      const margins = this.#frames.check(result, input, positions);
      this.#setRoom(room);
      this.#provisional = !input.incremental && host.loading;
      this.#show({
        positions: result.displaced ? checkPositions(result.displaced, input.nodeCount) : positions,
        routes,
        margins,
      });
    } catch (error) {
      if (signal.aborted) return;
      reportFailure(host.problems, layout, error);
      this.#finish();
    } finally {
      if (reported) host.progress('layout', 1);
    }
  }

  /** A picture's positions, with the nodes that the user has placed, and with the boxes that have given way to those. */
  #placesIn({ positions, margins }: Picture): Positions {
    const { graph, data } = this.host;
    const to = { x: positions.x.slice(), y: positions.y.slice() };
    const priority = new Float64Array(graph.nodeCount);
    let turn = 0;
    for (const [id, { x, y }] of this.#dropped) {
      const node = data.findNode(id);
      if (node && graph.hasNode(node)) [to.x[node.index], to.y[node.index], priority[node.index]] = [x, y, ++turn];
    }
    graph.nodes.forEach((node, i) => {
      if (isPinned(node)) [to.x[i], to.y[i], priority[i]] = [node.fx ?? to.x[i], node.fy ?? to.y[i], Infinity];
    });
    this.#frames.part(to, margins, priority);
    return to;
  }

  #show(picture: Picture): void {
    const { graph, stage } = this.host;
    const { routes, margins } = (this.#picture = picture);
    const to = this.#placesIn(picture);
    const glides = !this.warmingUp && stage.visible && !prefersReducedMotion();
    const from = { x: graph.x.slice(), y: graph.y.slice() };
    const morphs = [glides ? this.#routes.morph(routes) : () => this.#routes.show(routes), this.#frames.morph(margins)];
    const ofPlugin = glides && this.host.use('glideRoutes')?.(to, routes, this.#frames.framesAt(to, margins));
    if (ofPlugin) morphs.push(ofPlugin);
    const morph = (left: number): void => morphs.forEach((show) => show(left));
    this.#notePictured();
    this.#goals = new Map(graph.nodes.map((node, i) => [node, { x: to.x[i], y: to.y[i] }]));
    this.#state = { name: 'gliding', from, to, morph, start: glides ? performance.now() : -Infinity };
    this.host.requestFrame();
  }

  #glide({ from, to, morph, start }: State & { name: 'gliding' }, time: number): void {
    const share = 1 - easeOut(clamp((time - start) / GLIDE_MS, 0, 1));
    // A last step that small would count as no move, and leave the nodes just short of their places.
    const left = share < 1e-3 ? 0 : share;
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
    this.#provisional &&= this.host.loading;
    this.#goals = undefined;
    this.#unplaced.clear();
    this.#enter({ name: 'idle' });
    this.host.layout.stop();
  }
}

export default { name: 'layout-runner', setup: (host) => new LayoutRunner(host) } satisfies Plugin;
