// The parts of the core that a plug-in reaches through its host, such as `host.data` and `host.view`.

import type { Reporter } from '../errors.js';
import type { Diff } from '../graph/diff.js';
import type { GroupNode } from '../graph/group-node.js';
import type { GroupTree } from '../graph/group-tree.js';
import type { SavedLayout } from '../graph/layout-format.js';
import type { LiveObjects } from '../graph/live-objects.js';
import type { GraphStore } from '../graph/store.js';
import type { Box, Fields, GraphPatch, LiveNode, NodeId, Point } from '../graph/types.js';
import type { Camera } from '../interaction/camera.js';
import type { Pick as GraphPick } from '../interaction/picker.js';
import type { Bodies } from '../layout/bodies.js';
import type { Layout, LayoutInput, LayoutRoom } from '../layout/contract.js';
import type { Ruler } from '../measure/measure-text.js';
import type { Renderer } from '../render/renderer.js';
import type { GroupFrame } from '../route/group-frames.js';
import type { Frame, Layer } from '../style/scene.js';
import type { View } from '../graph/viewport.js';

export interface DataApi {
  /** All live nodes and links, before any transform. */
  readonly store: Pick<GraphStore, 'nodes' | 'links' | 'keys' | 'byId' | 'idOf'> & {
    live: Pick<LiveObjects, 'givenPlace' | 'nodeRecord' | 'linkRecord'>;
  };
  /** The nodes of the data. The store also has one for each link's end `group:NAME`, with the field `wholeGroup`. */
  readonly nodes: readonly LiveNode[];
  readonly groupNodes: readonly GroupNode[];
  /** The nodes of the shown graph that stand, unseen, for open groups. */
  readonly anchors: readonly LiveNode[];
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
  /** The groups of the shown graph, from the data as it now stands. Unlike `scene.groupTree`, it needs no styles. */
  deriveGroups(): GroupTree;
  /** Shows `{ nodes, links }`. When the shape is wrong, the last good graph stays. */
  show(data: unknown): void;
  /** As the element's `patch()`. */
  patch(patch: GraphPatch): void;
  /** Applies a diff that was made for the data as it now stands, such as the inverse of the last one. */
  apply(diff: Diff): void;
  /** Reports a load that failed. */
  fail(cause: unknown): void;
  /** Runs the transforms and reads the accessors again. */
  refresh(): void;
  /** Runs the transforms again. Nothing else happens unless they give other nodes or links. */
  recheck(): void;
}

export interface MeasureApi {
  /** Measures one line of text in any font. */
  readonly ruler: Ruler;
  /** Keeps one value under a name, until its `inputs` change or a web font arrives. The helpers that set text use it. */
  keep<Value>(name: string, inputs: string, make: () => Value): Value;
}

/** Moves the nodes in place of the simulation. */
export interface LayoutDriver {
  readonly running: boolean;
  /** Whether the positions are not yet fit to be shown. */
  readonly warmingUp: boolean;
  /** What its picture has room for. */
  readonly room?: LayoutRoom;
  /** Something asks for the simulation to start, at `alpha`. */
  reheat?(alpha: number): void;
  /** By group, where it draws groups as boxes. */
  readonly groupFrames?: readonly GroupFrame[];
  /** The box around these members of one group, where it has left room for one. */
  groupBox?(members: readonly number[]): Box | undefined;
  /** The user has dragged these nodes to where they are, and they are not pinned. */
  drop?(nodes: readonly LiveNode[]): void;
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
  /** Whether the nodes are on their way back to an earlier picture, which a reheat would spoil. */
  readonly returning: boolean;
  /** Whether the options let the simulation run for ever. */
  readonly endless: boolean;
  /** The ticks of the present run. */
  readonly ticks: number;
  /** @deprecated Whether the simulation is plain d3-force, as in `compat`. No feature should depend on it. */
  readonly plainD3: boolean;
  /** The point that the centre force aims at. */
  readonly center: Point;
  /** The radii of `collide`, when that is on. */
  readonly collisionRadius: Float32Array | undefined;
  /** The `Layout` that the `layout` option names, once it is available. */
  readonly selected: Layout | undefined;
  /** What that layout has made room for. Undefined for one that only places nodes. */
  readonly room: LayoutRoom | undefined;
  /** While a force holds the nodes on levels, their direction. */
  readonly levels: string | undefined;
  /** By group, its outline and the place of its title, where the layout gives those. */
  readonly groupFrames: readonly GroupFrame[] | undefined;
  /** The box around these members of one group, where the layout has left room for one. */
  groupBox(members: readonly number[]): Box | undefined;
  /** The present graph, as a `Layout` receives it, without `boxes`. */
  input(): LayoutInput;
  /** Whether a node has only a provisional position. */
  awaitsPlace(index: number): boolean;
  /** Starts the simulation at `alpha`, or at its present alpha if that is higher. */
  reheat(alpha: number): void;
  /** Keeps the layout running while the user holds nodes. Call it on each move. */
  hold(held: boolean): void;
  /** Call when the user lets go of these nodes. */
  drop(nodes: readonly LiveNode[]): void;
  /** Ends the run, and dispatches `engine-stop`. */
  stop(): void;
  /** Applies the positions and pins that were written to live nodes. */
  nodesMoved(): void;
  /** Moves nodes through typed columns, between ticks. Returns whether any moved. */
  moveNodes(move: (bodies: Bodies) => void): boolean;
  unpin(nodes: readonly LiveNode[]): void;
  /** @deprecated Use `host.addDriver`. */
  setDriver(driver: LayoutDriver | null): void;
}

export type Insets = Record<'top' | 'right' | 'bottom' | 'left', number>;

export interface ViewApi {
  readonly camera: Camera;
  /** Keeps the view from following the graph, for example while that would pull a node from under the pointer. */
  frozen: boolean;
  /** Whether the view is the fitted one now, and is not held still for the user. */
  readonly isFitted: boolean;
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
  /**
   * Names the nodes that the user's click or key acts on. Their centre, or the point that `pointOf` gives, keeps its place
   * on screen through what follows.
   */
  keepInPlace(nodes: readonly LiveNode[], pointOf?: () => Point | undefined): void;
  /** A node that the user's click or key brings at this point of the graph stays there. */
  expectNodeAt(point: Point): void;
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
  /** What lies at a point in the element's CSS pixels. */
  pickAt(point: Point): GraphPick | null;
  cancelPress(): void;
}

export interface KeyboardApi {
  /** The node that has the focus ring. */
  readonly focused: LiveNode | null;
  /** Rings a node, announces it and brings it into view. */
  focus(node: LiveNode | null): void;
  /** Takes the ring and the caption away, as a press does. */
  leave(): void;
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
  /** Another renderer of links, arrows and nodes, with a cached bitmap of its own for a large scene. */
  createRenderer(): Renderer;
}

export interface ProblemsApi extends Reporter {
  /** Warns that something of the data was left out or guessed, which the notes show too. */
  warnOfData(code: string, message: string): void;
  /** Dispatches `graph-error`. */
  error(code: string, message: string, cause?: unknown): void;
  /** Runs a user's function, and reports what it throws once. `where` names it. */
  guard<Result>(where: string, run: () => Result): Result | undefined;
}
