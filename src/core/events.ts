import type { GraphState } from '../graph/state-format.js';
import type { Fields, LiveLink, LiveNode, Point } from '../graph/types.js';

export interface NodeClickDetail<N = Fields> {
  node: LiveNode<N>;
  sourceEvent: MouseEvent | KeyboardEvent;
}

export interface LinkClickDetail<N = Fields, L = Fields> {
  link: LiveLink<N, L>;
  sourceEvent: MouseEvent;
}

export interface BackgroundClickDetail {
  x: number;
  y: number;
  sourceEvent: MouseEvent;
}

export interface ZoomDetail {
  k: number;
  x: number;
  y: number;
  byUser: boolean;
}

export interface ProblemDetail {
  code: string;
  message: string;
}

/** The `detail` of each event of the core. */
export interface CoreEventDetails<N = Fields, L = Fields> {
  /** A node was clicked or tapped, or Enter was pressed on it. */
  'node-click': NodeClickDetail<N>;
  /** A node was right-clicked or pressed for long. */
  'node-right-click': NodeClickDetail<N>;
  /** A node was clicked twice. Each click also fires `node-click`. */
  'node-double-click': NodeClickDetail<N>;
  /** A link was clicked or tapped. */
  'link-click': LinkClickDetail<N, L>;
  /** A link was right-clicked or pressed for long. */
  'link-right-click': LinkClickDetail<N, L>;
  /** A link was clicked twice. */
  'link-double-click': LinkClickDetail<N, L>;
  /** Empty space was clicked, at this point in graph coordinates. */
  'background-click': BackgroundClickDetail;
  /** Empty space was right-clicked or pressed for long. */
  'background-right-click': BackgroundClickDetail;
  /** Empty space was clicked twice. */
  'background-double-click': BackgroundClickDetail;
  /** The pointer entered a node, or left one (`node` is null). */
  'node-hover': { node: LiveNode<N> | null; previous: LiveNode<N> | null };
  /** The pointer entered a link, or left one (`link` is null). */
  'link-hover': { link: LiveLink<N, L> | null; previous: LiveLink<N, L> | null };
  /** A node was dragged by `translate` since the last such event. */
  'node-drag': { node: LiveNode<N>; translate: Point };
  /** A node was dropped, `translate` away from where the drag began. */
  'node-drag-end': { node: LiveNode<N>; translate: Point };
  /** The view changed. `k` is the zoom; `x` and `y` are the point of the graph at the centre. */
  zoom: ZoomDetail;
  /** The view came to rest. */
  'zoom-end': ZoomDetail;
  /** The layout moved the nodes. It fires once a frame, and does not bubble. `ticks` counts since the last start. */
  'engine-tick': { alpha: number; ticks: number };
  /** The layout stopped. */
  'engine-stop': { alpha: number; ticks: number };
  /** A frame is about to be drawn; `ctx` is in graph coordinates. It does not bubble. */
  'render-frame-pre': { ctx: CanvasRenderingContext2D; scale: number };
  /** A frame has been drawn; `ctx` is in graph coordinates. It does not bubble. */
  'render-frame-post': { ctx: CanvasRenderingContext2D; scale: number };
  /** Long work has come this far, from 0 to 1. */
  'graph-progress': { phase: string; fraction: number };
  /** New data has been taken in. */
  'graph-load': { nodeCount: number; linkCount: number };
  /** What `getState()` gives has changed, and has come to rest. New data and a restored state do not fire it. */
  'state-change': { state: GraphState };
  /** Something was left out or took a default. It also goes to the console, unless the event is cancelled. */
  'graph-warning': ProblemDetail;
  /** Something failed, and the last good graph stays. It also goes to the console, unless the event is cancelled. */
  'graph-error': ProblemDetail;
}

/** Dispatches a DOM event. Returns false when a listener cancelled it. */
export type Emit = <Type extends string>(
  type: Type,
  detail: Type extends keyof CoreEventDetails ? CoreEventDetails[Type] : unknown,
) => boolean;

const PER_FRAME = new Set(['engine-tick', 'render-frame-pre', 'render-frame-post']);

/** `target` is an element, or any other `EventTarget`. */
export function dispatch(target: EventTarget, type: string, detail: unknown): boolean {
  const bubbles = !PER_FRAME.has(type);
  const { CustomEvent } = (target as Partial<Element>).ownerDocument?.defaultView ?? globalThis;
  return target.dispatchEvent(new CustomEvent(type, { detail, bubbles, composed: bubbles, cancelable: true }));
}
