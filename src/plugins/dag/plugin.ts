import {
  buildHierarchy,
  dagForce,
  DagLayout,
  defaultLevelDistance,
  type DagMode,
  type DagParams,
  type Hierarchy,
} from '../../algorithms.js';
import {
  ColumnReader,
  sameItems,
  Watch,
  type Changes,
  type Force,
  type ForceFrame,
  type Graph,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Scene,
} from '../../plugin.js';
import type { Options } from './index.js';

/** The default distance grows with the graph, and would put a small graph's levels on top of each other. */
const MIN_DEFAULT_DISTANCE = 40;
/** Between the shapes of two levels, for a link and its arrow. */
const MIN_LEVEL_GAP = 16;
const REORDER_ALPHA = 0.3;
/** Around each node, so that their order holds even where they have no size. */
const NODE_MARGIN = 1.5;
/** The axis along which a mode's levels run: 0 is x, and 1 is y. */
const FREE_AXIS: Partial<Record<DagMode, 0 | 1>> = { td: 0, bu: 0, lr: 1, rl: 1 };

interface State {
  graph: Graph;
  held: Uint8Array;
  hierarchy: Hierarchy;
  mode: DagMode;
  distance: number;
}

/** Holds the nodes on levels, without touching their pins. */
class DagFeature implements PluginInstance {
  #state?: State;
  #room: Float32Array = new Float32Array();
  /** The room that the present positions allow for. */
  #fitted?: Float32Array;
  #depth = 0;
  readonly #measured = new Watch();

  constructor(private readonly host: PluginHost<Options>) {
    host.on('graph', ({ replaced }) => this.#sync(replaced));
    host.on('frame', () => this.#followSizes());
    host.addForce(() => this.#force());
  }

  update(changes: Changes): void {
    if (changes.has('dagMode') || changes.has('dagLevelDistance') || changes.has('dagNodeFilter')) this.#sync();
  }

  #sync(replaced = false): void {
    const { options, layout, problems, graph } = this.host;
    const mode = options.dagMode;
    const before = this.#state;
    if (!mode) {
      this.#state = undefined;
      if (before) layout.reheat(1);
      return;
    }
    const held = new ColumnReader(graph.nodes, 'nodes', problems).flags('dagNodeFilter', options.dagNodeFilter);
    const sameLevels = before?.graph === graph && held.every((flag, i) => flag === before.held[i]);
    const hierarchy = sameLevels ? before.hierarchy : buildHierarchy(graph, held);
    const distance = this.#distanceFor(mode, hierarchy);
    if (sameLevels && mode === before.mode && distance === before.distance) return;
    this.#state = { graph, held, hierarchy, mode, distance };
    if (graph !== before?.graph) this.#reportCycles(this.#state);
    this.#apply(this.#state, before, replaced);
  }

  #distanceFor(mode: DagMode, { maxDepth }: Hierarchy): number {
    const { options, graph } = this.host;
    this.#measure(mode);
    const least = Math.max(MIN_DEFAULT_DISTANCE, this.#depth + MIN_LEVEL_GAP);
    return options.dagLevelDistance || Math.max(least, defaultLevelDistance(mode, graph.nodeCount, maxDepth));
  }

  /** Makes room when the nodes change size, as with another shape, text or font. */
  #followSizes(): void {
    const state = this.#state;
    const fitted = this.#fitted;
    if (state?.graph !== this.host.graph) return;
    const room = this.#measure(state.mode);
    if (room === fitted) return;
    this.#fitted = room;
    const distance = this.#distanceFor(state.mode, state.hierarchy);
    if (distance === state.distance && fitted && sameItems(room, fitted)) return;
    state.distance = distance;
    const dag = new DagLayout(state.graph, state.hierarchy, state.mode, distance, room);
    if (this.host.layout.moveNodes((bodies) => dag.constrain(bodies))) this.#keepRunning();
  }

  /** A run that follows new data must go on as it is, since it holds the far nodes back. */
  #keepRunning(): void {
    if (!this.host.layout.running) this.host.layout.reheat(REORDER_ALPHA);
  }

  #force(): Force<DagParams> | null {
    if (this.#state?.graph !== this.host.graph) return null;
    const { hierarchy, mode, distance } = this.#state;
    const axis = FREE_AXIS[mode];
    const frame: ForceFrame = { x: 0, y: 0, recenter: [axis === 0, axis === 1] };
    const params = { hierarchy, mode, distance, room: this.#measure(mode) };
    return { type: dagForce, params, frame, levels: mode };
  }

  #measure(mode: DagMode): Float32Array {
    const { scene, layout } = this.host;
    const inputs = [scene, layout.collisionRadius, mode] as const;
    if (this.#measured.changed(...inputs)) {
      this.#room = measureRoom(...inputs);
      this.#depth = measureDepth(scene, mode);
    }
    return this.#room;
  }

  #apply({ graph, hierarchy, mode, distance }: State, before: State | undefined, replaced: boolean): void {
    const { layout } = this.host;
    const dag = new DagLayout(graph, hierarchy, mode, distance, (this.#fitted = this.#measure(mode)));
    // Later plug-ins have not seen this graph yet, so the scene that was just read must not be kept.
    this.host.restyle();
    const lacksPicture = mode !== before?.mode || this.#lacksPicture(before.graph, replaced);
    // Nodes that are in their places already, as in a restored layout, stay there.
    const moved = layout.moveNodes((bodies) => dag.constrain(bodies));
    const startsAfresh = moved && lacksPicture;
    if (startsAfresh) layout.moveNodes((bodies) => dag.arrange(bodies));
    // New data has its own reheat, but a new setting has none.
    if (startsAfresh || graph === before?.graph) layout.reheat(1);
    else if (moved) this.#keepRunning();
  }

  /** Whether the graph is another one altogether, or most of its nodes have only provisional positions. */
  #lacksPicture(before: Graph, replaced: boolean): boolean {
    const { graph, layout } = this.host;
    const waiting = graph.nodes.filter((_, i) => layout.awaitsPlace(i)).length;
    const isOther = (replaced || !before.nodeCount) && !before.nodes.some((node) => graph.hasNode(node));
    return 2 * waiting > graph.nodeCount || isOther;
  }

  #reportCycles({ graph, hierarchy }: State): void {
    for (const nodes of hierarchy.cycles) {
      const cycle = nodes.map((node) => this.host.data.store.idOf(graph.nodes[node]));
      queueMicrotask(() => this.host.emit('dag-error', { cycle }));
    }
  }
}

/** The greatest size of a shaped node across its level. */
function measureDepth({ nodes: { radius, look } }: Scene, mode: DagMode): number {
  const axis = FREE_AXIS[mode];
  const across = (i: number): number => (axis === undefined ? Math.max(...look!.extent(i)) : look!.extent(i)[1 - axis]);
  return look ? 2 * radius.reduce((most, _, i) => Math.max(most, across(i)), 0) : 0;
}

/** The space that each node takes along its level, on either side. `collides` are the radii of `collide`. */
function measureRoom(scene: Scene, collides: Float32Array | undefined, mode: DagMode): Float32Array {
  const { radius, look } = scene.nodes;
  const axis = FREE_AXIS[mode];
  return radius.map(
    (own, i) => Math.max(look && axis !== undefined ? look.extent(i)[axis] : own, collides?.[i] ?? 0) + NODE_MARGIN,
  );
}

export default { name: 'dag', setup: (host) => new DagFeature(host) } satisfies Plugin<Options>;
