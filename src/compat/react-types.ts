// The names and shapes that TypeScript written for `react-force-graph-2d` relies on.

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-explicit-any -- the wrapper's nodes and links may have any field */
import type { ReactElement, Ref } from 'react';
import type { NodeId, Point } from '../graph/types.js';
import type ForceGraph from './index.js';
import type { FurtherOptions } from './methods.js';
import type {
  Accessor,
  CanvasCustomRenderFn,
  CanvasCustomRenderModeFn,
  CanvasLinkParticleRenderFn,
  CanvasPointerAreaPaintFn,
  DagMode,
} from './types.js';

export type NodeObject<NodeType = {}> = NodeType & {
  id?: NodeId;
  x?: number;
  y?: number;
  vx?: number;
  vy?: number;
  fx?: number;
  fy?: number;
  [field: string]: any;
};

export type LinkObject<NodeType = {}, LinkType = {}> = LinkType & {
  source?: NodeId | NodeObject<NodeType>;
  target?: NodeId | NodeObject<NodeType>;
  [field: string]: any;
};

export interface GraphData<NodeType = {}, LinkType = {}> {
  nodes: NodeObject<NodeType>[];
  links: LinkObject<NodeType, LinkType>[];
}

interface Force<N> {
  (alpha: number): void;
  initialize?: (nodes: N[], ...rest: any[]) => void;
  [setting: string]: any;
}

/** What nodes and links have alike, under the prefix `node` or `link`. */
interface ItemProps<Item> {
  Label: Accessor<Item, string | ReactElement>;
  Visibility: Accessor<Item, boolean>;
  Color: Accessor<Item, string>;
  AutoColorBy: Accessor<Item, string | null>;
  CanvasObject: CanvasCustomRenderFn<Item>;
  CanvasObjectMode: string | CanvasCustomRenderModeFn<Item>;
  PointerAreaPaint: CanvasPointerAreaPaintFn<Item>;
}

type Prefixed<Prefix extends string, Props> = { [Name in keyof Props & string as `${Prefix}${Name}`]?: Props[Name] };
type Each<Name extends string, Value> = { [Key in Name]?: Value };

type LinkNumber =
  | `link${'Width' | 'Curvature' | 'SelfCurveRotation'}`
  | `linkDirectionalArrow${'Length' | 'RelPos'}`
  | `linkDirectionalParticle${'s' | 'Speed' | 'Offset' | 'Width'}`;
type PlainNumber =
  | 'width'
  | 'height'
  | 'nodeRelSize'
  | 'minZoom'
  | 'maxZoom'
  | 'linkHoverPrecision'
  | `d3${'AlphaMin' | 'AlphaDecay' | 'VelocityDecay'}`
  | 'warmupTicks'
  | `cooldown${'Ticks' | 'Time'}`;

interface Props<N, L>
  extends
    Prefixed<'node', ItemProps<N>>,
    Prefixed<'link', ItemProps<L>>,
    Each<'nodeId' | 'linkSource' | 'linkTarget' | 'backgroundColor', string>,
    Each<PlainNumber, number>,
    Each<LinkNumber, Accessor<L, number>>,
    Each<`linkDirectional${'Arrow' | 'Particle'}Color`, Accessor<L, string>>,
    Each<'autoPauseRedraw' | 'enableNodeDrag' | 'enablePointerInteraction', boolean>,
    Each<`enable${'Zoom' | 'Pan'}Interaction`, boolean | ((event: MouseEvent) => boolean)>,
    Each<`onNode${'' | 'Right'}Click`, (node: N, event: MouseEvent) => void>,
    Each<`onLink${'' | 'Right'}Click`, (link: L, event: MouseEvent) => void>,
    Each<`onBackground${'' | 'Right'}Click`, (event: MouseEvent) => void>,
    Each<`onNodeDrag${'' | 'End'}`, (node: N, translate: Point) => void>,
    Each<`onZoom${'' | 'End'}`, (view: { k: number; x: number; y: number }) => void>,
    Each<`onRenderFrame${'Pre' | 'Post'}`, (ctx: CanvasRenderingContext2D, scale: number) => void>,
    Each<`onEngine${'Tick' | 'Stop'}`, () => void> {
  nodeVal?: Accessor<N, number>;
  linkLineDash?: Accessor<L, number[] | null>;
  dagMode?: DagMode;
  dagLevelDistance?: number | null;
  dagNodeFilter?: (node: N) => boolean;
  onDagError?: ((cycle: NodeId[]) => void) | undefined;
  onNodeHover?: (node: N | null, previous: N | null) => void;
  onLinkHover?: (link: L | null, previous: L | null) => void;
  showPointerCursor?: boolean | ((item: N | L | undefined) => boolean);
  /** Has no effect, as in the wrapper. */
  ngraphPhysics?: object;
}

export interface ForceGraphProps<NodeType = {}, LinkType = {}> extends Props<
  NodeObject<NodeType>,
  LinkObject<NodeType, LinkType>
> {
  graphData?: GraphData<NodeObject<NodeType>, LinkObject<NodeType, LinkType>>;
  linkDirectionalParticleCanvasObject?: CanvasLinkParticleRenderFn<LinkType>;
  /** The element's further options, such as `{ nodeText: 'name', minimap: true }`. */
  options?: Partial<FurtherOptions<NoInfer<NodeType>, NoInfer<LinkType>>>;
}

export interface ForceGraphMethods<NodeType = {}, LinkType = {}> {
  emitParticle(link: LinkObject<NodeType, LinkType>): ForceGraph;
  d3Force(name: string): Force<NodeObject<NodeType>> | undefined;
  d3Force(name: string, force: Force<NodeObject<NodeType>> | null): ForceGraph;
  d3ReheatSimulation(): ForceGraph;
  pauseAnimation(): ForceGraph;
  resumeAnimation(): ForceGraph;
  centerAt(): Point;
  centerAt(x?: number, y?: number, ms?: number): ForceGraph;
  zoom(): number;
  zoom(k: number, ms?: number): ForceGraph;
  zoomToFit(ms?: number, padding?: number, filter?: (node: NodeObject<NodeType>) => boolean): ForceGraph;
  getGraphBbox(filter?: (node: NodeObject<NodeType>) => boolean): Record<'x' | 'y', [number, number]>;
  screen2GraphCoords(x: number, y: number): Point;
  graph2ScreenCoords(x: number, y: number): Point;
}

type Handle<NodeType, LinkType> = ForceGraphMethods<NodeObject<NodeType>, LinkObject<NodeType, LinkType>>;

export type ForceGraphComponent = <NodeType = {}, LinkType = {}>(
  props: ForceGraphProps<NodeObject<NodeType>, LinkObject<NodeType, LinkType>> & {
    ref?: { current: Handle<NodeType, LinkType> | null | undefined } | Ref<Handle<NodeType, LinkType>>;
  },
) => ReactElement;
