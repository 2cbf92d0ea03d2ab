import source from 'inline-source:./worker.ts';
import type { Graph } from '../../graph/graph.js';
import type { GroupTree } from '../../graph/group-tree.js';
import { hypot } from '../../graph/portable-math.js';
import { sameItems } from '../../graph/same-items.js';
import type { NodeId, Point } from '../../graph/types.js';
import type { NodeStyle } from '../../style/scene.js';
import type { Bodies, Positions } from '../bodies.js';
import type { Force, ForceType, Layout, LayoutControl, LayoutInput } from '../contract.js';
import { buildHierarchy } from '../dag/hierarchy.js';
import { runTask } from '../worker/task.js';
import { idleAnchorsOf, nodeShapesOf } from './geometry.js';
import type { Homes } from './homing.js';
import { LOCK_X, LOCK_Y, LOCKED, Nest } from './nest.js';
import { isNested, project } from './projection.js';
import { CROWD, type RoomParams } from './room.js';
import { start } from './start.js';
import { createSteps } from './steps.js';

/** From this many nodes and links on, the start is worth a worker. */
const WORKER_SIZE = 1000;
/** A link between groups pulls no harder than at this stretch, in graph units, or it would pile its ends on their rims. */
const MAX_STRETCH = 16;
/** In graph units. */
const MAX_CONFINED_MOVE = 12;
const LEVEL_LOCKS: Record<string, number> = { td: LOCK_Y, bu: LOCK_Y, lr: LOCK_X, rl: LOCK_X };

const type: ForceType<RoomParams> = { name: 'nesting', create: createSteps, source: `${source}.createSteps` };

interface NestingSettings {
  /** Above 0, and at most 1. */
  strength: number;
  /** Without their style, the nodes are points. */
  nodes?: NodeStyle;
  /** The groups that have just been expanded, and a number that no earlier expansion had. Heaps in them are laid out. */
  expansion?: { groups: ReadonlySet<NodeId>; serial: number };
  /** The radii of `collide`. */
  collide?: Float32Array;
  /** The live layout whose force moves the nodes, if any. */
  live?: Layout;
  /** While a force holds the nodes on levels, their direction. */
  levels?: string;
  center?: Point;
  /** For one run, the nodes go no further from these than they must. */
  homes?: Homes;
  /** Whether a later force holds the nodes in bounds, which then come first. */
  confined?: boolean;
}

/** Levels hold the nodes of a tree in its order. Groups that interleave in that would push each other without end. */
function leavesRoom(graph: Graph, { groups, isAnchor }: GroupTree): boolean {
  const { shape, preorder } = buildHierarchy(graph, new Uint8Array(graph.nodeCount).fill(1));
  if (shape === 'other') return true;
  const rank = new Uint32Array(graph.nodeCount);
  preorder.filter((node) => !isAnchor[node]).forEach((node, i) => (rank[node] = i));
  return groups.every(({ members }) => {
    const ranks = members.filter((node) => !isAnchor[node]).map((node) => rank[node]);
    return ranks.sort((a, b) => a - b).every((own, i) => own === ranks[0] + i);
  });
}

function openedIn({ groups }: GroupTree, expanded: ReadonlySet<NodeId>): Uint8Array {
  const opened = new Uint8Array(groups.length);
  groups.forEach(({ id, parent }, i) => (opened[i] = opened[parent] || +expanded.has(id)));
  return opened;
}

/** Keeps each node inside the hulls of its own groups and outside all others, and the hulls of siblings apart. */
export class NestingForce {
  /** It gathers the groups, moves the nodes towards a true nesting on each tick, and brings a start that has one. */
  readonly force: Force;
  readonly #params: RoomParams;

  constructor(
    topology: Graph,
    tree: GroupTree,
    private readonly settings: NestingSettings,
  ) {
    const { groups, groupOf } = tree;
    const { strength, nodes, expansion, collide, live, levels } = settings;
    const none = new Float32Array(groupOf.length);
    this.#params = {
      ...(nodes ? nodeShapesOf(nodes) : { radius: none, halfWidth: none, halfHeight: none }),
      parent: Int32Array.from(groups, ({ parent }) => parent),
      groupOf,
      isIdle: idleAnchorsOf(tree),
      lock: levels ? (leavesRoom(topology, tree) && LEVEL_LOCKS[levels]) || LOCKED : 0,
      strength,
      collide,
      live: !!live,
      homes: settings.homes,
      confined: settings.confined,
      opened: expansion && openedIn(tree, expansion.groups),
      opening: expansion?.serial,
    };
    this.force = { type: type as ForceType, params: this.#params };
    if (this.#params.lock === LOCKED) return;
    const isInner = (link: number): boolean => groupOf[topology.source[link]] === groupOf[topology.target[link]];
    this.force.maxStretch = Float32Array.from(topology.source, (_, link) => (isInner(link) ? Infinity : MAX_STRETCH));
    // Levels bring their own start.
    if (!levels) this.force.start = { name: 'groups', run: (input, control) => this.#start(input, control) };
  }

  /** Whether both have the same groups and sizes. */
  equals(other: NestingForce): boolean {
    const columns = ['parent', 'groupOf', 'radius', 'halfWidth', 'halfHeight'] as const;
    return other === this || columns.every((name) => sameItems(this.#params[name], other.#params[name]));
  }

  /** Whether the nesting is true, as far as the pins allow. */
  holds(bodies: Pick<Bodies, 'x' | 'y' | 'fx' | 'fy'>): boolean {
    const nest = new Nest(this.#params);
    nest.read(bodies);
    return isNested(nest);
  }

  /** Makes the nesting true, by small moves. Where it is true already, nothing moves. */
  enforce(bodies: Bodies): void {
    const nest = new Nest(this.#params);
    nest.read(bodies);
    if (this.#params.lock === LOCKED || isNested(nest)) return;
    project(nest, { passes: 0, exact: true });
    // Bounds would undo a long move, and only flatten the groups with each run.
    const isFar = (x: number, i: number): boolean => hypot(nest.x[i] - x, nest.y[i] - bodies.y[i]) > MAX_CONFINED_MOVE;
    if (this.#params.confined && bodies.x.some(isFar)) return;
    bodies.x.set(nest.x.subarray(0, nest.nodeCount));
    bodies.y.set(nest.y.subarray(0, nest.nodeCount));
  }

  async #start(input: LayoutInput, control: LayoutControl): Promise<Positions> {
    const { nodeCount, x, y, seed, scale } = input;
    const { live, center = { x: 0, y: 0 } } = this.settings;
    const params = this.#params;
    const counts = new Uint32Array(params.parent.length + 1);
    const hasCrowd = params.groupOf.some((group) => ++counts[group + 1] > CROWD);
    const drawn = live && hasCrowd ? await live.run(input, control) : undefined;
    const guide = drawn && { x: Float64Array.from(drawn.x), y: Float64Array.from(drawn.y) };
    const topology = { nodeCount, source: input.source, target: input.target };
    const task = { run: start, source: nodeCount + input.target.length >= WORKER_SIZE ? `${source}.start` : undefined };
    return runTask(task, { params, topology, given: { x, y }, guide, scale: scale!, center, seed }, control);
  }
}
