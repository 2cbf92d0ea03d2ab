import type { Fields } from '../../graph/types.js';
import type { TraceBounds } from './bounds.js';

/** A path, such as a traceroute or a user's journey. A hop may be any value. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- untyped hops should not need a cast at each use
export interface Trace<Hop = any> {
  readonly hops: readonly Hop[];
}

export type HopOf<T extends Trace> = T['hops'][number];

/** The name of a hop's field, or a function. */
export type HopAccessor<T extends Trace, Value> =
  string | ((hop: HopOf<T>, hopIndex: number, trace: T, traceIndex: number, traces: readonly T[]) => Value);

export interface TraceOptions<T extends Trace = Trace & Fields> {
  /** Whether the levels run from left to right, and not from top to bottom. By default false. */
  horizontal?: boolean | (() => boolean);
  /** A ribbon's width: a number, the name of a trace's field, or a function. By default 1. */
  traceWidth?: number | string | ((trace: T, traceIndex: number, traces: readonly T[]) => number);
  /** How round the bends are, from 0 to 1. By default 0.5. */
  traceSmoothness?: number | (() => number);
  /** Whether a hop is known. The stretches to and from an unknown one are marked. By default true. */
  hopDefined?: boolean | HopAccessor<T, unknown>;
  /** The earliest level in which a hop may stand. By default its index. */
  hopLevel?: HopAccessor<T, number>;
  /** A node's least `[width, height]`. It grows to hold its ribbons. By default `[10, 10]`. */
  nodeSize?: readonly [number, number] | ((node: UnplacedTraceNode<HopOf<T>>) => readonly [number, number]);
  /** Hops with one id share a node. A hop without one has a node to itself, as all do by default. */
  nodeId?: HopAccessor<T, string | number | null | undefined>;
  /** The room before and after each level, and between its nodes. By default 10. */
  levelMargin?: number | (() => number);
}

export interface UnplacedTraceNode<Hop> {
  id: string | undefined;
  level: number;
  /** Whether any of its hops is defined. */
  defined: boolean;
  /** In the order in which their ribbons pass. */
  hops: Hop[];
  /** The trace of each hop. */
  traceIndexes: number[];
  /** The width of its ribbons together. */
  traceWidth: number;
  horizontal: boolean;
}

export interface TraceNode<Hop = unknown> extends UnplacedTraceNode<Hop> {
  bounds: TraceBounds;
  /** Where each ribbon passes: along x, or along y in a horizontal layout. */
  traceStops: { traceIndex: number; start: number; end: number }[];
}

/** A stretch of one trace that is all defined, or all undefined. */
export interface TraceSegment<Hop = unknown> {
  /** The index of its trace. */
  index: number;
  width: number;
  /** All the hops of its trace, by level. The segment runs from `hops[start]` to `hops[end]`. */
  hops: Hop[];
  start: number;
  end: number;
  defined: boolean;
  points: [x: number, y: number][];
  smoothness: number;
  horizontal: boolean;
}

export interface TraceLayout<Hop = unknown> {
  bounds: TraceBounds;
  /** Level by level, and from one side to the other. */
  nodes: TraceNode<Hop>[];
  segments: TraceSegment<Hop>[];
}
