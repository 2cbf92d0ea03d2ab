// The names and shapes that TypeScript written for `force-graph` relies on.

import type { SourceOptions } from '../core/options/source.js';
import type { TunableForce } from '../element/force-types.js';
import type { ForceGraphOptions } from '../element/options.js';
import type { NodeId, Point } from '../graph/types.js';

export interface NodeObject {
  id?: NodeId;
  index?: number;
  x?: number;
  y?: number;
  vx?: number;
  vy?: number;
  fx?: number;
  fy?: number;
}

export interface LinkObject<N extends NodeObject = NodeObject> {
  source?: NodeId | N;
  target?: NodeId | N;
}

export interface GraphData<N extends NodeObject = NodeObject, L extends LinkObject<N> = LinkObject<N>> {
  nodes: N[];
  links: L[];
}

type Context2D = CanvasRenderingContext2D;
export type CanvasCustomRenderFn<Item> = (item: Item, ctx: Context2D, scale: number) => void;
export type CanvasPointerAreaPaintFn<Item> = (item: Item, color: string, ctx: Context2D, scale: number) => void;
export type CanvasLinkParticleRenderFn<L> = (x: number, y: number, link: L, ctx: Context2D, scale: number) => void;
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any value but a mode means the default drawing
export type CanvasCustomRenderModeFn<Item> = (item: Item) => any;

type Accessor<Item, Value> = Value | string | ((item: Item) => Value);

interface Force<N> extends TunableForce {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- forces differ in what else they take
  initialize?: (nodes: N[], ...rest: any[]) => void;
}

/** What nodes and links have alike, under the prefix `node` or `link`. */
interface ItemValues<Item> {
  Label: Accessor<Item, string | HTMLElement>;
  Visibility: Accessor<Item, boolean>;
  Color: Accessor<Item, string>;
  AutoColorBy: Accessor<Item, string | null>;
  CanvasObject: CanvasCustomRenderFn<Item>;
  CanvasObjectMode: string | CanvasCustomRenderModeFn<Item>;
  PointerAreaPaint: CanvasPointerAreaPaintFn<Item>;
}

type Prefixed<Prefix extends string, Values> = { [Name in keyof Values & string as `${Prefix}${Name}`]: Values[Name] };

type LinkNumber =
  | `link${'Width' | 'Curvature' | 'SelfCurveRotation'}`
  | `linkDirectionalArrow${'Length' | 'RelPos'}`
  | `linkDirectionalParticle${'s' | 'Speed' | 'Offset' | 'Width'}`;

/** The options whose types differ from the element's: their functions get the caller's own objects. */
interface OwnValues<N extends NodeObject, L extends LinkObject<N>>
  extends
    Prefixed<'node', ItemValues<N>>,
    Prefixed<'link', ItemValues<L>>,
    Record<LinkNumber, Accessor<L, number>>,
    Record<`linkDirectional${'Arrow' | 'Particle'}Color`, Accessor<L, string>> {
  graphData: GraphData<N, L>;
  width: number;
  height: number;
  backgroundColor: string;
  nodeVal: Accessor<N, number>;
  linkLineDash: Accessor<L, number[] | null>;
  linkDirectionalParticleCanvasObject: CanvasLinkParticleRenderFn<L>;
  dagMode: NonNullable<ForceGraphOptions['dagMode']> | null;
  dagLevelDistance: number | null;
  dagNodeFilter: (node: N) => boolean;
  showPointerCursor: Accessor<N | L | undefined, boolean>;
  enableZoomPanInteraction: boolean;
}

export interface Callbacks<N, L> {
  onNodeClick: (node: N, event: MouseEvent) => void;
  onNodeRightClick: (node: N, event: MouseEvent) => void;
  onNodeHover: (node: N | null, previous: N | null) => void;
  onNodeDrag: (node: N, translate: Point) => void;
  onNodeDragEnd: (node: N, translate: Point) => void;
  onLinkClick: (link: L, event: MouseEvent) => void;
  onLinkRightClick: (link: L, event: MouseEvent) => void;
  onLinkHover: (link: L | null, previous: L | null) => void;
  onBackgroundClick: (event: MouseEvent) => void;
  onBackgroundRightClick: (event: MouseEvent) => void;
  onZoom: (view: Point & { k: number }) => void;
  onZoomEnd: (view: Point & { k: number }) => void;
  onRenderFramePre: (ctx: Context2D, scale: number) => void;
  onRenderFramePost: (ctx: Context2D, scale: number) => void;
  onEngineTick: () => void;
  onEngineStop: () => void;
  onDagError: (cycle: NodeId[]) => void;
}

/** Taken from a method, so that a graph of special nodes can be assigned to a plain `ForceGraph`, as with a class. */
type GetterSetter<Self, Value, Given = Value> = {
  method(): Value;
  method(value: Given | undefined): Self;
}['method'];

type Chainable<Self, Values> = { [Name in keyof Values]: GetterSetter<Self, Values[Name]> };

type GestureSwitch = 'enableZoomInteraction' | 'enablePanInteraction';
type OtherSource = keyof SourceOptions | 'data' | 'traces' | 'traceOptions';
type NotFromElement = keyof OwnValues<never, never> | OtherSource | GestureSwitch;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the class is only a type that others can extend */
export interface ForceGraphGeneric<Self, N extends NodeObject = NodeObject, L extends LinkObject<N> = LinkObject<N>>
  extends
    Chainable<Self, OwnValues<N, L>>,
    Chainable<Self, Callbacks<N, L>>,
    Chainable<Self, Omit<ForceGraphOptions<N, L>, NotFromElement>>,
    Record<GestureSwitch, GetterSetter<Self, boolean, ForceGraphOptions[GestureSwitch]>> {}

export declare class ForceGraphGeneric<
  Self,
  N extends NodeObject = NodeObject,
  L extends LinkObject<N> = LinkObject<N>,
> {
  constructor(container: HTMLElement);
  zoom(): number;
  zoom(k: number, ms?: number): Self;
  centerAt(): Point;
  centerAt(x?: number, y?: number, ms?: number): Self;
  zoomToFit(ms?: number, padding?: number, filter?: (node: N) => boolean): Self;
  /** Null when there are no nodes. The type leaves that out, as `force-graph` does. */
  getGraphBbox(filter?: (node: N) => boolean): Record<'x' | 'y', [number, number]>;
  screen2GraphCoords(x: number, y: number): Point;
  graph2ScreenCoords(x: number, y: number): Point;
  d3Force(name: string): Force<N> | undefined;
  d3Force(name: string, force: Force<N> | null): Self;
  d3ReheatSimulation(): Self;
  emitParticle(link: L): Self;
  pauseAnimation(): Self;
  /** The old name of `pauseAnimation`. */
  stopAnimation(): Self;
  resumeAnimation(): Self;
  /** Restores every default, which also clears the data. */
  resetProps(): Self;
  /** Pauses the graph, and frees its data and its worker. */
  _destructor(): void;
}
