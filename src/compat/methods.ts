// The methods are written out, because a subclass can override only a method, and a mapped type makes properties.
// `Parameters<…>` reads the last overload, so that one is exactly `force-graph`'s. The one before it also takes undefined.

import type { SourceOptions } from '../core/options/source.js';
import type { ForceGraphOptions } from '../plugins/built-in.js';
import type { NodeId, Point } from '../graph/types.js';
import type {
  Accessor,
  CanvasCustomRenderFn,
  CanvasCustomRenderModeFn,
  CanvasLinkParticleRenderFn,
  CanvasPointerAreaPaintFn,
  DagMode,
  Force,
  GraphData,
  LinkObject,
  NodeObject,
} from './types.js';

type Label = string | HTMLElement;
type NodeFilter<N> = (node: N) => boolean;
type GestureRule = boolean | ((event: MouseEvent) => boolean);
type ClickCallback<Item> = (item: Item, event: MouseEvent) => void;
type HoverCallback<Item> = (item: Item | null, previous: Item | null) => void;
type DragCallback<N> = (node: N, translate: Point) => void;
type EventCallback = (event: MouseEvent) => void;
type ZoomCallback = (view: { k: number; x: number; y: number }) => void;
type FrameCallback = (ctx: CanvasRenderingContext2D, scale: number) => void;
type EngineCallback = () => void;
type CycleCallback = (cycle: NodeId[]) => void;
/** `force-graph` declares no getter for a callback, so an override of the setter alone must fit this overload too. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Loose = any;

type OtherSource = keyof SourceOptions | 'data' | 'traces' | 'traceOptions';

/** The element's options that `force-graph` does not have. */
export type FurtherOptions<N, L> = Omit<ForceGraphOptions<N, L>, keyof PeerMethods<never, never, never> | OtherSource>;

/** Taken from a method, so that a graph of special nodes can be assigned to a plain `ForceGraph`, as with a class. */
type GetterSetter<Self, Value> = {
  method(): Value;
  method(value: Value | undefined): Self;
}['method'];

type Chainable<Self, Values> = { [Name in keyof Values]: GetterSetter<Self, Values[Name]> };

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- the class is only a type that others can extend */
export interface ForceGraphGeneric<
  Self,
  N extends NodeObject = NodeObject,
  L extends LinkObject<N> = LinkObject<N>,
> extends Chainable<Self, FurtherOptions<N, L>> {}

export declare class ForceGraphGeneric<
  Self,
  N extends NodeObject = NodeObject,
  L extends LinkObject<N> = LinkObject<N>,
> extends PeerMethods<Self, N, L> {
  constructor(container: HTMLElement);
}

declare class PeerMethods<Self, N extends NodeObject, L extends LinkObject<N>> {
  graphData(): GraphData<N, L>;
  graphData(value: GraphData<N, L> | undefined): Self;
  graphData(value: GraphData<N, L>): Self;
  nodeId(): string;
  nodeId(value: string | undefined): Self;
  nodeId(value: string): Self;
  linkSource(): string;
  linkSource(value: string | undefined): Self;
  linkSource(value: string): Self;
  linkTarget(): string;
  linkTarget(value: string | undefined): Self;
  linkTarget(value: string): Self;
  width(): number;
  width(value: number | undefined): Self;
  width(value: number): Self;
  height(): number;
  height(value: number | undefined): Self;
  height(value: number): Self;
  backgroundColor(): string;
  backgroundColor(value?: string): Self;
  nodeRelSize(): number;
  nodeRelSize(value: number | undefined): Self;
  nodeRelSize(value: number): Self;
  nodeVal(): Accessor<N, number>;
  nodeVal(value: Accessor<N, number> | undefined): Self;
  nodeVal(value: Accessor<N, number>): Self;
  nodeLabel(): Accessor<N, Label>;
  nodeLabel(value: Accessor<N, Label> | undefined): Self;
  nodeLabel(value: Accessor<N, Label>): Self;
  nodeVisibility(): Accessor<N, boolean>;
  nodeVisibility(value: Accessor<N, boolean> | undefined): Self;
  nodeVisibility(value: Accessor<N, boolean>): Self;
  nodeColor(): Accessor<N, string>;
  nodeColor(value: Accessor<N, string> | undefined): Self;
  nodeColor(value: Accessor<N, string>): Self;
  nodeAutoColorBy(): Accessor<N, string | null>;
  nodeAutoColorBy(value: Accessor<N, string | null> | undefined): Self;
  nodeAutoColorBy(value: Accessor<N, string | null>): Self;
  nodeCanvasObject(): CanvasCustomRenderFn<N>;
  nodeCanvasObject(value: CanvasCustomRenderFn<N> | undefined): Self;
  nodeCanvasObject(value: CanvasCustomRenderFn<N>): Self;
  nodeCanvasObjectMode(): string | CanvasCustomRenderModeFn<N>;
  nodeCanvasObjectMode(value: string | CanvasCustomRenderModeFn<N> | undefined): Self;
  nodeCanvasObjectMode(value: string | CanvasCustomRenderModeFn<N>): Self;
  nodePointerAreaPaint(): CanvasPointerAreaPaintFn<N>;
  nodePointerAreaPaint(value: CanvasPointerAreaPaintFn<N> | undefined): Self;
  nodePointerAreaPaint(value: CanvasPointerAreaPaintFn<N>): Self;
  linkLabel(): Accessor<L, Label>;
  linkLabel(value: Accessor<L, Label> | undefined): Self;
  linkLabel(value: Accessor<L, Label>): Self;
  linkVisibility(): Accessor<L, boolean>;
  linkVisibility(value: Accessor<L, boolean> | undefined): Self;
  linkVisibility(value: Accessor<L, boolean>): Self;
  linkColor(): Accessor<L, string>;
  linkColor(value: Accessor<L, string> | undefined): Self;
  linkColor(value: Accessor<L, string>): Self;
  linkAutoColorBy(): Accessor<L, string | null>;
  linkAutoColorBy(value: Accessor<L, string | null> | undefined): Self;
  linkAutoColorBy(value: Accessor<L, string | null>): Self;
  linkCanvasObject(): CanvasCustomRenderFn<L>;
  linkCanvasObject(value: CanvasCustomRenderFn<L> | undefined): Self;
  linkCanvasObject(value: CanvasCustomRenderFn<L>): Self;
  linkCanvasObjectMode(): string | CanvasCustomRenderModeFn<L>;
  linkCanvasObjectMode(value: string | CanvasCustomRenderModeFn<L> | undefined): Self;
  linkCanvasObjectMode(value: string | CanvasCustomRenderModeFn<L>): Self;
  linkPointerAreaPaint(): CanvasPointerAreaPaintFn<L>;
  linkPointerAreaPaint(value: CanvasPointerAreaPaintFn<L> | undefined): Self;
  linkPointerAreaPaint(value: CanvasPointerAreaPaintFn<L>): Self;
  linkLineDash(): Accessor<L, number[] | null>;
  linkLineDash(value: Accessor<L, number[] | null> | undefined): Self;
  linkLineDash(value: Accessor<L, number[] | null>): Self;
  linkWidth(): Accessor<L, number>;
  linkWidth(value: Accessor<L, number> | undefined): Self;
  linkWidth(value: Accessor<L, number>): Self;
  linkCurvature(): Accessor<L, number>;
  linkCurvature(value: Accessor<L, number> | undefined): Self;
  linkCurvature(value: Accessor<L, number>): Self;
  linkSelfCurveRotation(): Accessor<L, number>;
  linkSelfCurveRotation(value: Accessor<L, number> | undefined): Self;
  linkSelfCurveRotation(value: Accessor<L, number>): Self;
  linkDirectionalArrowLength(): Accessor<L, number>;
  linkDirectionalArrowLength(value: Accessor<L, number> | undefined): Self;
  linkDirectionalArrowLength(value: Accessor<L, number>): Self;
  linkDirectionalArrowRelPos(): Accessor<L, number>;
  linkDirectionalArrowRelPos(value: Accessor<L, number> | undefined): Self;
  linkDirectionalArrowRelPos(value: Accessor<L, number>): Self;
  linkDirectionalParticles(): Accessor<L, number>;
  linkDirectionalParticles(value: Accessor<L, number> | undefined): Self;
  linkDirectionalParticles(value: Accessor<L, number>): Self;
  linkDirectionalParticleSpeed(): Accessor<L, number>;
  linkDirectionalParticleSpeed(value: Accessor<L, number> | undefined): Self;
  linkDirectionalParticleSpeed(value: Accessor<L, number>): Self;
  linkDirectionalParticleOffset(): Accessor<L, number>;
  linkDirectionalParticleOffset(value: Accessor<L, number> | undefined): Self;
  linkDirectionalParticleOffset(value: Accessor<L, number>): Self;
  linkDirectionalParticleWidth(): Accessor<L, number>;
  linkDirectionalParticleWidth(value: Accessor<L, number> | undefined): Self;
  linkDirectionalParticleWidth(value: Accessor<L, number>): Self;
  linkDirectionalArrowColor(): Accessor<L, string>;
  linkDirectionalArrowColor(value: Accessor<L, string> | undefined): Self;
  linkDirectionalArrowColor(value: Accessor<L, string>): Self;
  linkDirectionalParticleColor(): Accessor<L, string>;
  linkDirectionalParticleColor(value: Accessor<L, string> | undefined): Self;
  linkDirectionalParticleColor(value: Accessor<L, string>): Self;
  linkDirectionalParticleCanvasObject(): CanvasLinkParticleRenderFn<L>;
  linkDirectionalParticleCanvasObject(value: CanvasLinkParticleRenderFn<L> | undefined): Self;
  linkDirectionalParticleCanvasObject(value: CanvasLinkParticleRenderFn<L>): Self;
  dagMode(): DagMode | null;
  dagMode(value: DagMode | null | undefined): Self;
  dagMode(value: DagMode | null): Self;
  dagLevelDistance(): number | null;
  dagLevelDistance(value: number | null | undefined): Self;
  dagLevelDistance(value: number): Self;
  dagNodeFilter(): NodeFilter<N>;
  dagNodeFilter(value: NodeFilter<N> | undefined): Self;
  dagNodeFilter(value: NodeFilter<N>): Self;
  onDagError(): CycleCallback;
  onDagError(value: CycleCallback | undefined): Self;
  onDagError(value: CycleCallback): Self;
  showPointerCursor(): Accessor<N | L | undefined, boolean>;
  showPointerCursor(value: Accessor<N | L | undefined, boolean> | undefined): Self;
  showPointerCursor(value: Accessor<N | L | undefined, boolean>): Self;
  minZoom(): number;
  minZoom(value: number | undefined): Self;
  minZoom(value: number): Self;
  maxZoom(): number;
  maxZoom(value: number | undefined): Self;
  maxZoom(value: number): Self;
  d3AlphaMin(): number;
  d3AlphaMin(value: number | undefined): Self;
  d3AlphaMin(value: number): Self;
  d3AlphaDecay(): number;
  d3AlphaDecay(value: number | undefined): Self;
  d3AlphaDecay(value: number): Self;
  d3VelocityDecay(): number;
  d3VelocityDecay(value: number | undefined): Self;
  d3VelocityDecay(value: number): Self;
  warmupTicks(): number;
  warmupTicks(value: number | undefined): Self;
  warmupTicks(value: number): Self;
  cooldownTicks(): number;
  cooldownTicks(value: number | undefined): Self;
  cooldownTicks(value: number): Self;
  cooldownTime(): number;
  cooldownTime(value: number | undefined): Self;
  cooldownTime(value: number): Self;
  linkHoverPrecision(): number;
  linkHoverPrecision(value: number | undefined): Self;
  linkHoverPrecision(value: number): Self;
  autoPauseRedraw(): boolean;
  autoPauseRedraw(value?: boolean): Self;
  enableNodeDrag(): boolean;
  enableNodeDrag(value: boolean | undefined): Self;
  enableNodeDrag(value: boolean): Self;
  enablePointerInteraction(): boolean;
  enablePointerInteraction(value?: boolean): Self;
  enableZoomPanInteraction(): boolean;
  enableZoomPanInteraction(value: boolean | undefined): Self;
  enableZoomPanInteraction(value: boolean): Self;
  enableZoomInteraction(): boolean;
  enableZoomInteraction(value: GestureRule | undefined): Self;
  enableZoomInteraction(value: GestureRule): Self;
  enablePanInteraction(): boolean;
  enablePanInteraction(value: GestureRule | undefined): Self;
  enablePanInteraction(value: GestureRule): Self;

  onNodeClick(callback: ClickCallback<N>): Self;
  onNodeClick(...callback: (ClickCallback<N> | undefined)[]): Loose;
  onNodeClick(callback: ClickCallback<N>): Self;
  onNodeRightClick(callback: ClickCallback<N>): Self;
  onNodeRightClick(...callback: (ClickCallback<N> | undefined)[]): Loose;
  onNodeRightClick(callback: ClickCallback<N>): Self;
  onNodeHover(callback: HoverCallback<N>): Self;
  onNodeHover(...callback: (HoverCallback<N> | undefined)[]): Loose;
  onNodeHover(callback: HoverCallback<N>): Self;
  onNodeDrag(callback: DragCallback<N>): Self;
  onNodeDrag(...callback: (DragCallback<N> | undefined)[]): Loose;
  onNodeDrag(callback: DragCallback<N>): Self;
  onNodeDragEnd(callback: DragCallback<N>): Self;
  onNodeDragEnd(...callback: (DragCallback<N> | undefined)[]): Loose;
  onNodeDragEnd(callback: DragCallback<N>): Self;
  onLinkClick(callback: ClickCallback<L>): Self;
  onLinkClick(...callback: (ClickCallback<L> | undefined)[]): Loose;
  onLinkClick(callback: ClickCallback<L>): Self;
  onLinkRightClick(callback: ClickCallback<L>): Self;
  onLinkRightClick(...callback: (ClickCallback<L> | undefined)[]): Loose;
  onLinkRightClick(callback: ClickCallback<L>): Self;
  onLinkHover(callback: HoverCallback<L>): Self;
  onLinkHover(...callback: (HoverCallback<L> | undefined)[]): Loose;
  onLinkHover(callback: HoverCallback<L>): Self;
  onBackgroundClick(callback: EventCallback): Self;
  onBackgroundClick(...callback: (EventCallback | undefined)[]): Loose;
  onBackgroundClick(callback: EventCallback): Self;
  onBackgroundRightClick(callback: EventCallback): Self;
  onBackgroundRightClick(...callback: (EventCallback | undefined)[]): Loose;
  onBackgroundRightClick(callback: EventCallback): Self;
  onZoom(callback: ZoomCallback): Self;
  onZoom(...callback: (ZoomCallback | undefined)[]): Loose;
  onZoom(callback: ZoomCallback): Self;
  onZoomEnd(callback: ZoomCallback): Self;
  onZoomEnd(...callback: (ZoomCallback | undefined)[]): Loose;
  onZoomEnd(callback: ZoomCallback): Self;
  onRenderFramePre(callback: FrameCallback): Self;
  onRenderFramePre(...callback: (FrameCallback | undefined)[]): Loose;
  onRenderFramePre(callback: FrameCallback): Self;
  onRenderFramePost(callback: FrameCallback): Self;
  onRenderFramePost(...callback: (FrameCallback | undefined)[]): Loose;
  onRenderFramePost(callback: FrameCallback): Self;
  onEngineTick(callback: EngineCallback): Self;
  onEngineTick(...callback: (EngineCallback | undefined)[]): Loose;
  onEngineTick(callback: EngineCallback): Self;
  onEngineStop(callback: EngineCallback): Self;
  onEngineStop(...callback: (EngineCallback | undefined)[]): Loose;
  onEngineStop(callback: EngineCallback): Self;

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
