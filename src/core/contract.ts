// The public contract between the core and a plug-in. Built-in features use this and nothing else of the core.

import type { Reporter } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import type { GroupNode } from '../graph/group-node.js';
import type { SavedLayout } from '../graph/layout-format.js';
import type { LiveObjects } from '../graph/live-objects.js';
import type { GraphStore } from '../graph/store.js';
import type { Box, Fields, LiveLink, LiveNode, NodeId, Point } from '../graph/types.js';
import type { Camera } from '../interaction/camera.js';
import type { Pick as GraphPick } from '../interaction/picker.js';
import type { Click, ClickKind, Drag, Press } from '../interaction/press-tracker.js';
import type { Bodies } from '../layout/bodies.js';
import type { Force, Layout, LayoutInput } from '../layout/contract.js';
import type { Emphases, Emphasis } from '../render/emphasis.js';
import type { Frame, Layer, LinkStyle, NodeStyle, Scene } from '../render/scene.js';
import type { StyleInput } from '../render/styles.js';
import type { View, Viewport } from '../render/viewport.js';
import type { Translate } from './messages.js';
import type { CoreOptions } from './options/index.js';
import type { Changes } from './options/store.js';

/** A feature. `Options` are those that it reads besides the core's. */
export interface Plugin<Options = Fields> {
  /** Used in error messages. A plug-in replaces the built-in one of the same name. */
  name: string;
  /** Runs once for each element. Everything that it adds through `host` is removed with the plug-in. */
  setup(host: PluginHost<Options>): PluginInstance | void;
}

export interface PluginInstance {
  /** Runs after `setup` with the options that are set, and then whenever any option changes. */
  update?(changes: Changes): void;
  destroy?(): void;
}

/** Removes what was added before the plug-in ends. */
export type Remove = () => void;

export interface PluginHost<Options = Fields> {
  readonly element: HTMLElement;
  /** The present values of the element's options. */
  readonly options: Readonly<CoreOptions & Options>;
  /** The nodes and links that are shown, with their positions as typed columns. */
  readonly graph: Graph;
  /** The graph with its accessors read. It is another object after each change of style. */
  readonly scene: Scene;
  readonly viewport: Viewport;
  readonly data: DataApi;
  readonly layout: LayoutApi;
  readonly view: ViewApi;
  readonly focus: FocusApi;
  readonly pointer: PointerApi;
  readonly keyboard: KeyboardApi;
  readonly stage: StageApi;
  readonly painter: PainterApi;
  readonly problems: ProblemsApi;
  /** Whether frames are stopped by `pauseAnimation()`. */
  readonly paused: boolean;
  /** Whether data, code, fonts or images are still being loaded. */
  readonly loading: boolean;
  /** Aborts when the plug-in is removed. Pass it to `addEventListener`. */
  readonly signal: AbortSignal;
  /** A text for the user, which the `messages` option may replace. */
  readonly translate: Translate;

  /** Draws on the canvas and in exports. */
  addLayer(layer: Layer): Remove;
  addStyler(styler: Styler): Remove;
  /** `force` is called before each frame's ticks. It returns null while there is nothing to apply. */
  addForce(force: () => Force | null): Remove;
  /** Makes a layout available by its name. */
  addLayout(layout: Layout): Remove;
  addTransform(transform: GraphTransform): Remove;
  addGesture(gesture: Gesture): Remove;
  addKey(binding: KeyBinding): Remove;
  /** Shows an element in a corner, or over the canvas (`surface`), where the wheel still zooms. */
  addPanel(panel: Element, place: PanelPlace): Remove;
  /** Adds CSS to the shadow root. */
  addStyles(css: string): Remove;
  /** `extend` widens the box that is fitted and exported, for what the plug-in draws beyond the nodes. */
  addExtent(extend: (box: Box) => void): Remove;
  /** `insets` gives the CSS pixels at each edge that the fitted view leaves free. */
  addInsets(insets: () => Partial<Insets>): Remove;
  on<Name extends keyof Hooks>(name: Name, listener: Hooks[Name]): Remove;
  /** Offers something to the core and to other plug-ins. */
  provide<Name extends keyof Services>(name: Name, service: Services[Name]): Remove;
  use<Name extends keyof Services>(name: Name): Services[Name] | undefined;
  /** Keeps `whenSettled()` waiting. Exports wait for `loading` too. Request a frame when the work ends. */
  waitWhile(isBusy: () => boolean, work?: Work): Remove;
  /** Runs `start` whenever the element is in a document. Its signal aborts when the element or the plug-in is removed. */
  whileConnected(start: (signal: AbortSignal) => void): void;

  /** Whether the page has set an option. */
  isGiven(name: string): boolean;
  setOption(name: string, value: unknown): void;
  /** Gives values to options that the page has left unset. Each call replaces this plug-in's last. */
  setDefaults(values: Fields): void;
  /** Of the options that supply a graph, such as `data` and `src`, the one that `changes` set last. */
  latestSource(changes: Changes): string | undefined;
  /** Applies the options that were set since the last update. */
  flush(): void;
  /** Dispatches a DOM event. Returns false when a listener cancelled it. */
  emit(type: string, detail: unknown): boolean;
  /** Dispatches `graph-progress` and moves the progress bar, which hides at 1. */
  progress(phase: string, fraction: number): void;
  /** Reads the accessors again, and paints. */
  restyle(): void;
  repaint(): void;
  /** Requests a frame, which paints only if something changes. */
  requestFrame(): void;
  /** Advances the layout and the animations by one frame now, without painting. */
  advance(): void;
}

/**
 * Loading always ends. Preparing is loading that the layout and the painting wait for. Motion, which includes painting,
 * may be paused or endless.
 */
export type Work = 'loading' | 'preparing' | 'motion';
export type Corner = 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';
export type PanelPlace = Corner | 'surface' | 'root';
export type Insets = Record<'top' | 'right' | 'bottom' | 'left', number>;

export interface GraphChange {
  /** The `Graph` is another object. */
  reindexed: boolean;
  /** Nodes or links came or went. */
  restructured: boolean;
}

/** Listeners run in the order of the plug-ins, after the core's own work. */
export interface Hooks {
  /** Data was applied. */
  graph(change: GraphChange): void;
  /** The zoom, the centre or the size changed. */
  view(): void;
  /** The hovered item or the keyboard's focus changed. */
  hover(): void;
  /** The time to advance animations. It also runs while nothing can be painted. */
  frame(time: number): void;
  /** Positions and view are final for this frame. */
  beforePaint(): void;
  afterPaint(frame: Frame): void;
  /** The layout stopped. */
  stop(): void;
}

/** In CSS pixels. `draw` starts at its top left corner. */
export interface ExportPanel {
  width: number;
  height: number;
  draw(ctx: CanvasRenderingContext2D): void;
}

/** What one feature offers to others. Add your own by declaration merging. */
export interface Services {
  /** The selected nodes that are shown. The set is another object after each change. */
  selection: () => ReadonlySet<LiveNode>;
  /** Whether a dragged node stays pinned where it is dropped. */
  pinsOnDrop: () => boolean;
  /** What is highlighted in a frame. */
  emphasis: (frame: Frame) => Emphases;
  /** The size of a label in CSS pixels, by the index of its node or link. Undefined where there is none. */
  labelSizes: () => Record<'node' | 'link', (index: number) => [width: number, height: number] | undefined>;
  /** The highest zoom of a view that follows the graph. */
  maxFitZoom: () => number;
  /** While it is provided, this is highlighted in place of `highlighted` and the selection: matches, or a path. */
  spotlight: () => Emphasis | undefined;
  /** Resolves to a function that makes a panel for an export at a zoom, or null when there is none. */
  exportPanel: () => Promise<(zoom: number) => ExportPanel | null>;
  /** Boxes that labels keep clear of, in the frame's CSS pixels. */
  labelObstacles: (frame: Frame) => readonly Box[];
  /** The groups that are shown. `members` are node indices; `hidden` counts the nodes that a collapsed group hides. */
  groups: () => readonly { label: string; members: readonly number[]; hidden: number }[];
  /** The box to draw around a group's members in place of a hull, when the layout has left room for one. */
  groupBox: (members: readonly number[]) => Box | undefined;
  /** The zoom at which labels fit the room that the layout left for them. Below it, they shrink with the graph. */
  labelZoom: () => number | undefined;
  /** Nodes that an animation has moved away from their positions. */
  displacement: { has(node: LiveNode): boolean; undo(): void };
}

/** Changes the style columns after the accessors have been read. */
export interface Styler {
  nodes?(style: NodeStyle, input: StyleInput): void;
  links?(style: LinkStyle, input: StyleInput, nodes: NodeStyle): void;
}

export interface LiveData {
  nodes: readonly LiveNode[];
  links: readonly LiveLink[];
  /** Those of `nodes` that represent collapsed groups. */
  groupNodes?: readonly GroupNode[];
}

/** Derives the graph that is laid out and drawn. Call `data.refresh()` when its result would differ. */
export type GraphTransform = (data: LiveData) => LiveData;

/** Later plug-ins are asked first. */
export interface Gesture {
  /** May take a press over from panning and node dragging. */
  press?(press: Press): Drag | null;
  /** Runs before the click's DOM event. Returning true hides the click from other gestures and from the background. */
  click?(kind: ClickKind, click: Click, event: MouseEvent | KeyboardEvent): boolean | void;
}

export interface KeyBinding {
  /** `event.key`, in lower case. */
  key: string;
  /** A sentence for screen readers. */
  help?(): string;
  /** `node` has the keyboard's focus. Returns whether the key was used. */
  run(node: LiveNode | null, event: KeyboardEvent): boolean;
}

export interface DataApi {
  /** All live nodes and links, before any transform. */
  readonly store: Pick<GraphStore, 'nodes' | 'links' | 'keys' | 'byId' | 'idOf'> & {
    live: Pick<LiveObjects, 'givenPlace'>;
  };
  readonly groupNodes: readonly GroupNode[];
  /** The data's fields other than its nodes and links, such as `directed`. */
  readonly info: Readonly<Fields>;
  /** Whether a file is being loaded. */
  readonly loading: boolean;
  /** Whether data may still come, so that it is too early to call an id unknown. */
  readonly awaited: boolean;
  /** Why the latest data could not be loaded. */
  readonly failure: Error | null;
  /** Takes an id or a node. It also finds the nodes of collapsed groups. */
  findNode(reference: unknown): LiveNode | undefined;
  /** Shows `{ nodes, links }`. When the shape is wrong, the last good graph stays. */
  show(data: unknown): void;
  /** Reports a load that failed. */
  fail(cause: unknown): void;
  /** Runs the transforms and reads the accessors again. */
  refresh(): void;
}

/** Moves the nodes in place of the simulation. */
export interface LayoutDriver {
  readonly running: boolean;
  /** Whether the positions are not yet fit to be shown. */
  readonly warmingUp: boolean;
  /** The graph is another object. `placed` tells which nodes came with a position. */
  load(placed: Uint8Array, restructured: boolean): void;
  /** `setLayout()` has moved the nodes, and they are to stay there. */
  restore(saved?: SavedLayout): void;
  /** What it adds to `getLayout()`. */
  save?(): Partial<SavedLayout>;
}

export interface LayoutApi {
  readonly running: boolean;
  /** Whether the positions are not yet fit to be shown. */
  readonly warmingUp: boolean;
  /** Whether the options let the simulation run for ever. */
  readonly endless: boolean;
  /** The ticks of the present run. */
  readonly ticks: number;
  /** Whether the simulation is plain d3-force, as in `compat`. */
  readonly plainD3: boolean;
  /** The point that the centre force aims at. */
  readonly center: Point;
  /** The radii of `collide`, when that is on. */
  readonly collisionRadius: Float32Array | undefined;
  /** The `Layout` that the `layout` option names, once it is available. */
  readonly selected: Layout | undefined;
  /** The present graph, as a `Layout` receives it. */
  input(): LayoutInput;
  /** Whether a node has only a provisional position. */
  awaitsPlace(index: number): boolean;
  /** Starts the simulation at `alpha`, or at its present alpha if that is higher. */
  reheat(alpha: number): void;
  /** Ends the run, and dispatches `engine-stop`. */
  stop(): void;
  /** Applies the positions and pins that were written to live nodes. */
  nodesMoved(): void;
  /** Moves nodes through typed columns, between ticks. Returns whether any moved. */
  moveNodes(move: (bodies: Bodies) => void): boolean;
  unpin(nodes: readonly LiveNode[]): void;
  /** Turns the simulation off in favour of `driver`, or with null on again. */
  setDriver(driver: LayoutDriver | null): void;
}

export interface ViewApi {
  readonly camera: Camera;
  /** Keeps the view from following the graph, for example while that would pull a node from under the pointer. */
  frozen: boolean;
  /** The box around all that is drawn. Null when nothing is. */
  readonly bounds: Box | null;
  /** The view that following the graph would give. */
  readonly fittedView: View | null;
  /** The CSS pixels at each edge that the fitted view leaves to panels. */
  readonly insets: Insets;
  /** Widens a box by the plug-ins' extents. */
  extend(box: Box): void;
  moveTo(view: Partial<View>, ms?: number, byUser?: boolean): void;
  /** Fits the view to the graph from now on. */
  follow(): void;
  fitIfFollowing(): void;
  /** Whether the user may zoom or pan with this event. */
  allows(name: 'enableZoomInteraction' | 'enablePanInteraction', event: Event): boolean;
}

/** One call of `focusNode`. */
export interface Visit {
  node: LiveNode;
  start: number;
  duration: number;
}

export interface FocusApi {
  /** The latest visit. */
  readonly visit: Visit | null;
  focusNode(id: NodeId, ms: number): void;
  /** Zooms in or out by one step. `anchor` keeps its place on screen; by default, the centre does. */
  zoomStep(direction: 1 | -1, anchor?: Point | null): void;
  /** Glides to the fitted view, and follows the graph from then on. */
  fit(): void;
}

export interface PointerApi {
  readonly hovered: GraphPick | null;
  /** In the element's CSS pixels. Null while the pointer is outside. */
  readonly point: Point | null;
  /** Whether a press has become a drag or a pan. */
  readonly moving: boolean;
  cancelPress(): void;
}

export interface KeyboardApi {
  /** The node that has the focus ring. */
  readonly focused: LiveNode | null;
  /** Rings a node, announces it and brings it into view. */
  focus(node: LiveNode | null): void;
}

export interface StageApi {
  /** Holds the surface and the panels. */
  readonly root: HTMLElement;
  /** Holds the canvas and what moves with the graph. */
  readonly surface: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  /** The window of the document that the element is in now. */
  readonly window: Window & typeof globalThis;
  readonly pixelRatio: number;
  /** Whether the element is in a document, has a size and can be seen. */
  readonly visible: boolean;
  /** An event's position in the element's CSS pixels. */
  toLocal(event: MouseEvent): Point;
  /** Calls `listener` when the size of an element changes, until `signal` aborts. */
  observeSize(element: Element, listener: (size: DOMRectReadOnly) => void, signal: AbortSignal): void;
}

export interface PainterApi {
  readonly layers: readonly Layer[];
  /** Below 1, this dims the layers that are `still`. */
  stillOpacity: number;
  /** Draws a frame on its own context, between the two frame events. Returns whether a layer wants another. */
  draw(frame: Frame): boolean;
  /** As `draw`, without the events. */
  drawLayers(frame: Frame): boolean;
}

export interface ProblemsApi extends Reporter {
  /** Dispatches `graph-error`. */
  error(code: string, message: string, cause?: unknown): void;
  /** Runs a user's function, and reports what it throws once. `where` names it. */
  guard<Result>(where: string, run: () => Result): Result | undefined;
}

/** Declares a built-in plug-in. It loads with the element, and the plug-in's code on demand. */
export interface PluginEntry<Options = Fields> {
  name: string;
  /** Its option declarations. */
  options?: object;
  /** The plug-in is set up while this holds, and removed when it no longer does. */
  isWanted?(options: Readonly<CoreOptions & Options>, element: HTMLElement): unknown;
  /** It changes positions, so the layout waits for its code. */
  affectsLayout?: boolean;
  /** Asynchronous methods of the element, which load the plug-in and call its instance. */
  methods?: readonly string[];
  /** Read-only properties of the element, which its instance supplies, with their values while there is none. */
  getters?: Fields;
}

export interface RegisteredPlugin extends PluginEntry {
  load(): Promise<{ default: Plugin<never> }>;
}
