// The public contract between the core and a plug-in. Built-in features use this and nothing else of the core.

import type { Graph } from '../graph/graph.js';
import type { GroupNode } from '../graph/group-node.js';
import type { Box, Fields, LiveLink, LiveNode } from '../graph/types.js';
import type { Click, ClickKind, Drag, Press } from '../interaction/press-tracker.js';
import type { Force, Layout } from '../layout/contract.js';
import type { Emphases, Emphasis } from '../render/emphasis.js';
import type { Frame, Layer, LinkStyle, NodeStyle, Scene } from '../render/scene.js';
import type { StyleInput } from '../render/styles.js';
import type { Viewport } from '../render/viewport.js';
import type {
  DataApi,
  FocusApi,
  Insets,
  KeyboardApi,
  LayoutApi,
  PainterApi,
  PointerApi,
  ProblemsApi,
  StageApi,
  ViewApi,
} from './host-api.js';
import type { Translate } from './messages.js';
import type { CoreOptions } from './options/index.js';
import type { Changes } from './options/store.js';

export type * from './host-api.js';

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
