// The public contracts of layouts and forces.

import type { Topology } from '../graph/graph.js';
import type { GroupTree } from '../graph/group-tree.js';
import type { Box, LiveLink, LiveNode, Point, Sides } from '../graph/types.js';
import type { Boxes } from '../measure/boxes.js';
import type { LabelSide } from '../style/scene.js';
import type { Bodies, Positions } from './bodies.js';
import type { Kernel } from './kernel/kernel.js';

/** The approximate sizes that the forces lead to, in graph units. */
export interface Scale {
  linkLength: number;
  /** The least area that a node needs. */
  nodeArea: number;
}

/** Numbers that a force keeps between runs and across threads. */
export type ForceState = Record<string, number>;

export interface ForceSteps {
  /** Adds to the velocities, before the nodes move. */
  apply?(bodies: Bodies, alpha: number, state: ForceState): void;
  /** Corrects the positions, after the nodes have moved. */
  constrain?(bodies: Bodies, alpha: number, state: ForceState): void;
}

export interface ForceContext {
  topology: Topology;
  scale: Scale;
  /** The Barnes–Hut repulsion of this thread. */
  kernel: Kernel;
}

export type CreateForce<Params> = (params: Params, context: ForceContext) => ForceSteps;

/** The code of a force. */
export interface ForceType<Params = unknown> {
  name: string;
  /** Runs on the thread that ticks, and again whenever the graph or any force changes. */
  create(params: Params, context: ForceContext): ForceSteps;
  /** A JavaScript expression whose value is `create`, for the worker. Without it, ticks stay on the main thread. */
  source?: string;
}

/** Where a force wants the graph, and on which axes the centre force may move it there. */
export interface ForceFrame extends Point {
  recenter: [x: boolean, y: boolean];
}

/** A force as data. `params` may hold primitives, arrays, typed arrays and plain objects. */
export interface Force<Params = unknown> {
  type: ForceType<Params>;
  params: Params;
  frame?: ForceFrame;
  /** Set by a force that holds the nodes on levels, along their links: the direction in which those follow each other. */
  levels?: string;
  /**
   * Gives a new graph its starting positions, in place of the layout. With a start that suits the force, a large graph
   * cools as fast as it does without the force.
   */
  start?: Layout;
  /** By link: beyond this stretch, in graph units, the `link` force pulls no harder. It is read when `params` change. */
  maxStretch?: Float32Array;
}

export type LayoutDirection = 'td' | 'bu' | 'lr' | 'rl';

/** What the options ask of a built-in layout. Its plug-in adds them to the input. */
export interface LayoutSettings {
  /** Whether the `diagram` option is on. */
  isDiagram?: boolean;
  /** By default, `curved`. */
  routing?: 'curved' | 'orthogonal' | 'straight';
  /** The least room between the outlines of nodes, from rank to rank and within one. */
  rankGap?: number;
  nodeGap?: number;
  /** By node. Those with the same text share a rank, `min` the first and `max` the last. Empty for a free node. */
  ranks?: readonly string[];
  /** By link, the least number of ranks that it spans. Below 0, its target comes first. Null where it has no say in them. */
  minLengths?: readonly (number | null)[];
  /** By link, how far across the flow from its node's centre it leaves its source, and meets its target. */
  ports?: readonly [source: ArrayLike<number>, target: ArrayLike<number>];
  /** The width and the height, in CSS pixels, that a wide tree should fill. */
  size?: readonly [width: number, height: number];
  /** Whether links have the usual arrows, which `Boxes.linkEnds` leaves out. */
  hasArrows?: boolean;
  /** The node at the centre. */
  root?: number;
}

/** Plain data, which can be sent to a worker. Columns are indexed by node or by link. Lengths are in graph units. */
export interface LayoutInput extends Topology {
  nodes: readonly LiveNode[];
  links: readonly LiveLink[];
  /** The field that holds a node's id. */
  idField: string;
  readonly groupTree: GroupTree;
  /** The sizes of labels and of groups' titles. They are measured when this is first read. A live layout gets none. */
  readonly boxes?: Boxes;
  /** The size of each node's outline. */
  width: Float32Array;
  height: Float32Array;
  /** The present positions. NaN for a node that has none yet. */
  x: Float64Array;
  y: Float64Array;
  /** The pins. NaN where a node is free. */
  fx: Float64Array;
  fy: Float64Array;
  direction: LayoutDirection;
  seed: number;
  /** Whether the present positions continue this layout's last picture, so that their order is worth keeping. */
  incremental?: boolean;
  /** The sizes that the forces lead to. Only a start for the simulation gets them. */
  scale?: Scale;
  settings?: LayoutSettings;
}

/** A link's points, from its source to its target. It may start and end at the nodes' centres or at their outlines. */
export type Route = readonly (readonly [x: number, y: number])[];

/** What a layout has made room for besides the nodes. Labels, groups and the view go by this. */
export interface LayoutRoom {
  /** The zoom at which labels and titles, whose sizes are in CSS pixels, fit their room. Below it, labels shrink. */
  zoom: number;
  /** The highest zoom at which a view that follows the graph shows it. */
  maxZoom?: number;
  /** The share of their size to which labels shrink. By default, 0.55. */
  minLabelScale?: number;
  /** The side of its node on which a label has room. */
  labelSide?: LabelSide;
  /** CSS pixels at `zoom` between a group's content and its outline. With this, groups are drawn as boxes. The top grows to hold the title. */
  groupPadding?: Sides;
}

export interface LayoutResult {
  /** The centre of each node. */
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Where the nodes go in the end, if some have given way to pins. Routes and outlines follow them there, as in a drag. */
  displaced?: Positions;
  /** By link. A link without a route is drawn as usual. */
  routes?: readonly (Route | null | undefined)[];
  /** @internal Some routes may run through nodes, and the router is to mend those. */
  needsRouter?: boolean;
  /** With `bezier`, a route is its first point and then three points for each cubic curve. By default, a polyline. */
  routeType?: 'polyline' | 'bezier';
  /** By link, the centre of a routed link's label, which is then drawn upright. */
  labelPositions?: readonly (readonly [x: number, y: number] | null | undefined)[];
  /** By group, its outline: a box, or a polygon. It follows the members when they move. Other groups get a box. */
  outlines?: readonly (Box | Route | null | undefined)[];
  /** By group, the centre of its title. By default, that is in the top left corner of its outline. */
  titlePositions?: readonly (readonly [x: number, y: number] | null | undefined)[];
  room?: LayoutRoom;
}

export interface LayoutControl {
  /** Aborts when the result is no longer needed. */
  signal: AbortSignal;
  /** Takes the share of the work that is done, from 0 to 1. */
  onProgress(fraction: number): void;
}

/** Computes positions from a graph's structure, groups, sizes and pins. */
export interface Layout {
  name: string;
  run(input: LayoutInput, control: LayoutControl): LayoutResult | Promise<LayoutResult>;
  /**
   * Lists of whatever `run` reads besides the structure, the groups and the nodes' sizes, such as a field. It is called
   * after each change of style, and a difference runs the layout again.
   */
  dependencies?(input: LayoutInput): ArrayLike<unknown>[];
  /** The `room` that `run` would give. It serves a picture that `setLayout()` restores, for which nothing is run. */
  roomFor?(input: LayoutInput): LayoutRoom;
  /** Returning false leaves this graph to the default forces. It is called on each frame. */
  accepts?(graph: Topology): boolean;
  /**
   * Makes the layout live. `run` then gives only the starting positions of a new graph, and the simulation continues
   * with this force in place of `link` and `charge`. It is called before each frame's ticks.
   */
  force?(): Force;
}
