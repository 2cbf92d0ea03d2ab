import { ColumnReader } from '../../graph/accessor.js';
import type { Graph } from '../../graph/graph.js';
import type { Bodies } from '../../layout/bodies.js';
import { DagLayout, defaultLevelDistance } from '../../layout/dag/dag-layout.js';
import { buildHierarchy, type Hierarchy } from '../../layout/dag/hierarchy.js';
import type { DagMode } from '../../layout/dag/levels.js';
import type { Scene } from '../../render/scene.js';
import type { Context } from '../context.js';
import type { Changes } from '../option-store.js';
import { Watch } from '../watch.js';
import type { Feature } from './index.js';
import { moveNodes } from './move-nodes.js';

/** The default distance grows with the graph, and would put a small graph's levels on top of each other. */
const MIN_DEFAULT_DISTANCE = 40;
const REORDER_ALPHA = 0.3;
/** Around each node. `force-graph` has none, but the order of nodes must hold even where they have no size. */
const NODE_MARGIN = { usual: 1.5, classic: 0.01 };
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
export default class DagFeature implements Feature {
  #state?: State;

  constructor(private readonly context: Context) {
    context.signals.on('graph', () => this.#sync());
  }

  update(changes: Changes): void {
    if (changes.has('dagMode') || changes.has('dagLevelDistance') || changes.has('dagNodeFilter')) this.#sync();
  }

  #sync(): void {
    const { options, data, layout, problems } = this.context;
    const { graph } = data;
    const [mode, before] = [options.dagMode, this.#state];
    if (!mode) {
      this.#state = undefined;
      layout.engine.forces.setStep('constraint', 'dag', null);
      layout.engine.forces.setFrame('dag', null);
      if (before) layout.reheat(1);
      return;
    }
    const held = new ColumnReader(graph.nodes, 'nodes', problems).flags('dagNodeFilter', options.dagNodeFilter);
    const sameLevels = before?.graph === graph && held.every((flag, i) => flag === before.held[i]);
    const hierarchy = sameLevels ? before.hierarchy : buildHierarchy(graph, held);
    const least = layout.engine.classic ? 0 : MIN_DEFAULT_DISTANCE;
    const distance =
      options.dagLevelDistance || Math.max(least, defaultLevelDistance(mode, graph.nodeCount, hierarchy.maxDepth));
    if (sameLevels && mode === before.mode && distance === before.distance) return;
    this.#state = { graph, held, hierarchy, mode, distance };
    if (graph !== before?.graph) this.#reportCycles(this.#state);
    this.#apply(this.#state, before);
  }

  #apply({ graph, hierarchy, mode, distance }: State, before?: State): void {
    const { context } = this;
    const { layout, style } = context;
    const room = new Float32Array(graph.nodeCount);
    const margin = NODE_MARGIN[layout.engine.classic ? 'classic' : 'usual'];
    const measured = new Watch();
    const measure = (): void => {
      const inputs = [style.scene, layout.engine.forces.physics.radius] as const;
      if (measured.changed(...inputs)) measureRoom(...inputs, mode, margin, room);
    };
    measure();
    // Other features may not have heard of this graph yet, so the scene must not be kept.
    style.invalidateAccessors();
    const dag = new DagLayout(graph, hierarchy, mode, distance, room);
    const constrain = (bodies: Bodies): void => {
      measure();
      dag.constrain(bodies);
    };
    layout.engine.forces.setStep('constraint', 'dag', constrain);
    const axis = FREE_AXIS[mode];
    layout.engine.forces.setFrame('dag', { x: 0, y: 0, recenter: [axis === 0, axis === 1] });

    // Nodes that stand in their places already, as in a restored layout, stay there.
    const moved = moveNodes(context, constrain);
    const startsAfresh = moved && (mode !== before?.mode || isMostlyNew(graph, before.graph));
    if (startsAfresh) moveNodes(context, (bodies) => dag.arrange(bodies));
    // New data has its own reheat, but a new setting has none.
    if (moved || graph === before?.graph) layout.reheat(startsAfresh || graph === before?.graph ? 1 : REORDER_ALPHA);
  }

  #reportCycles({ graph, hierarchy }: State): void {
    for (const nodes of hierarchy.cycles) {
      const cycle = nodes.map((node) => this.context.data.store.idOf(graph.nodes[node]));
      queueMicrotask(() => this.context.emit('dag-error', { cycle }));
    }
  }
}

function isMostlyNew(graph: Graph, before: Graph): boolean {
  return 2 * before.nodes.filter((node) => graph.hasNode(node)).length < graph.nodeCount;
}

/** Fills in the space that each node takes along its level, on either side. `collides` are the radii of `collide`. */
function measureRoom(
  scene: Scene,
  collides: Float32Array | undefined,
  mode: DagMode,
  margin: number,
  room: Float32Array,
): void {
  const { radius, look } = scene.nodes;
  const axis = FREE_AXIS[mode];
  for (let i = 0; i < room.length; i++) {
    room[i] = Math.max(look && axis !== undefined ? look.extent(i)[axis] : radius[i], collides?.[i] ?? 0) + margin;
  }
}
