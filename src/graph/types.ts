import type { Fields } from '../formats/records.js';

export type { Fields, KeyFields } from '../formats/records.js';

export type NodeId = string | number;

/** What the layout adds to a node's record. */
export interface NodeState {
  x: number;
  y: number;
  vx: number;
  vy: number;
  /** Pins the node to this x. */
  fx?: number | null;
  /** Pins the node to this y. */
  fy?: number | null;
  index: number;
}

/** The element's own copy of a node: the same object for as long as its id stays. */
export type LiveNode<N = Fields> = N & NodeState;

/** The element's own copy of a link, with live nodes as its ends. */
export type LiveLink<N = Fields, L = Fields> = { [K in keyof L as Exclude<K, 'source' | 'target'>]: L[K] } & {
  source: LiveNode<N>;
  target: LiveNode<N>;
  index: number;
};

export interface GraphData<N = Fields, L = Fields> {
  /** When absent, the links' ends make the nodes. */
  readonly nodes?: readonly N[];
  readonly links?: readonly L[];
  /** Another name for `links`. */
  readonly edges?: readonly L[];
  /** The default of the `directed` option. */
  readonly directed?: boolean;
}

/** Applied in the order remove, add, upsert, update. */
export interface GraphPatch<N = Fields, L = Fields> {
  add?: { nodes?: readonly N[]; links?: readonly L[] };
  /** Records that update what is there, as `update` finds it, and are otherwise added. */
  upsert?: { nodes?: readonly Partial<N>[]; links?: readonly Partial<L>[] };
  /** Fields to merge. A node is found by its id; a link by its `id`, or else by its ends. */
  update?: { nodes?: readonly Partial<LiveNode<N>>[]; links?: readonly (Partial<L> | LiveLink<N, L>)[] };
  /** A node takes its links with it. */
  remove?: { nodes?: readonly (NodeId | Partial<N>)[]; links?: readonly (NodeId | Partial<L> | LiveLink<N, L>)[] };
}

/** Names a link: by its id, or by its ends. Among parallel links, `index` is its place in the data. */
export type LinkReference = NodeId | { id?: NodeId; source?: NodeId; target?: NodeId; index?: number };

export interface Point {
  x: number;
  y: number;
}

export interface Box {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/** A distance on each side. */
export interface Sides {
  left: number;
  right: number;
  top: number;
  bottom: number;
}
