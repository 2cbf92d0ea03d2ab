// The public contract between the core and a plug-in. Built-in features use this and nothing else of the core.

import type { Diff } from '../graph/diff.js';
import type { Graph } from '../graph/graph.js';
import type { GroupTree } from '../graph/group-tree.js';
import type { GroupNode } from '../graph/group-node.js';
import type { SavedLayout } from '../graph/layout-format.js';
import type { Box, Fields, LiveLink, LiveNode, Point } from '../graph/types.js';
import type { Click, ClickKind, Drag, Press } from '../interaction/press-tracker.js';
import type { Force, Layout } from '../layout/contract.js';
import type { Frame, Layer, LinkStyle, NodeStyle, Scene } from '../style/scene.js';
import type { StyleInput } from '../style/styles.js';
import type { Viewport } from '../graph/viewport.js';
import type {
  DataApi,
  FocusApi,
  Insets,
  KeyboardApi,
  LayoutApi,
  LayoutDriver,
  MeasureApi,
  PainterApi,
  PointerApi,
  ProblemsApi,
  StageApi,
  ViewApi,
} from './host-api.js';
import type { Translate } from './messages.js';
import type { CoreOptions } from './options/index.js';
import type { Changes } from './options/store.js';
import type { BuiltInServices } from './services.js';

export type * from './host-api.js';
export type * from './services.js';
export type * from './work-services.js';

/** What a plug-in says of itself. For a built-in one this loads with the element, and its code on demand. */
export interface PluginEntry<Options = Fields> {
  /** Used in error messages. A plug-in replaces the built-in one of the same name. */
  name: string;
  /** Its options by name, as `number()`, `flag()` and the like declare them. Each gives a property and an attribute. */
  options?: object;
  /** Methods of the element, which call those of its instance. A built-in one's load its code first, and give promises. */
  methods?: readonly string[];
  /** Read-only properties of the element, which its instance supplies, with their values while there is none. */
  getters?: Fields;
  /** The plug-in is set up while this holds, and removed when it no longer does. */
  isWanted?(options: Readonly<CoreOptions & Options>, element: HTMLElement): unknown;
  /** @internal While it is set up, it supplies the getters of the plug-in of this name. */
  standsIn?: string;
  /** The names of built-in plug-ins that it needs, whatever their own options say. */
  uses?: readonly string[];
  /** It changes positions, so the layout waits for its code. */
  affectsLayout?: boolean;
  /** It adds to the boxes that a `Layout` gets, so any layout but the default one waits for its code. */
  affectsBoxes?: boolean;
  /** It only takes input or shows panels, so `headless` leaves it out. */
  needsScreen?: boolean;
}

/** A feature. `Options` are those that it reads besides the core's. */
export interface Plugin<Options = Fields> extends PluginEntry<Options> {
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
  /** In `headless`, the object that `createGraph` gave. It is an `EventTarget`, and no element. */
  readonly element: HTMLElement;
  /** False in `headless`, where there is no DOM. Panels, styles, gestures and keys are then ignored. */
  readonly hasScreen: boolean;
  /** The present values of the element's options. */
  readonly options: Readonly<CoreOptions & Options>;
  /** The nodes and links that are shown, with their positions as typed columns. */
  readonly graph: Graph;
  /** The graph with its accessors read. It is another object after each change of style. */
  readonly scene: Scene;
  readonly viewport: Viewport;
  readonly data: DataApi;
  readonly measure: MeasureApi;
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
  /** Whether the layout waits, for code or values that would change it. */
  readonly preparing: boolean;
  /** Whether a saved state is being restored. What it has set must then outlast the arrival of its data. */
  readonly restoring: boolean;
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
  /** Turns the simulation off, and has `driver` move the nodes. */
  addDriver(driver: LayoutDriver): Remove;
  addTransform(transform: GraphTransform): Remove;
  /** Supplies `scene.groupTree`. The last plug-in's counts. */
  addGrouping(grouping: Grouping): Remove;
  addGesture(gesture: Gesture): Remove;
  addKey(binding: KeyBinding): Remove;
  /** Shows an element in a corner, which it shares with the other panels, or over the canvas (`surface`). */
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
  /** Resolves once `isMet` holds. It is tested after each frame, and after whatever happens while none runs. */
  until(isMet: () => boolean): Promise<void>;
  /** Runs `start` whenever the element is in a document. Its signal aborts when the element or the plug-in is removed. */
  whileConnected(start: (signal: AbortSignal) => void): void;

  /** Whether the page has set an option. */
  isGiven(name: string): boolean;
  /** Sets an option as the page would. A name that nobody has declared becomes an option with no property. */
  setOption(name: string, value: unknown): void;
  /** Gives values to options that the page has left unset. Each call replaces this plug-in's last. Later plug-ins win. */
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
  /** Makes another scene from the same styles, to which the service `mask` is applied anew, and paints. */
  remask(): void;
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
  /** The data is other data, and not a later state of the same, even if it has the same ids. A patch never is. */
  replaced?: boolean;
}

/** Listeners run in the order of the plug-ins, after the core's own work. */
export interface Hooks {
  /** The data has changed by this diff. Its inverse, given to `data.apply`, undoes it. */
  data(diff: Diff): void;
  /** The graph that is shown has followed the data. */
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
  /** A run of the simulation is over. What `layout.moveNodes` moves now is part of its picture. `stop` follows. */
  finish(): void;
  /** The user has dragged these nodes by `translate`, and has let go. */
  drop(nodes: readonly LiveNode[], translate: Point): void;
  /** The layout stopped. */
  stop(): void;
  /** `getLayout()` is about to give this, and a listener may add to it. */
  save(layout: SavedLayout): void;
  /** `setLayout()` has moved the nodes. */
  restore(layout: SavedLayout): void;
}

/** What one feature offers to others. Add your own by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users extend this one
export interface Services extends BuiltInServices {}

/** Changes the style columns after the accessors have been read. */
export interface Styler {
  nodes?(style: NodeStyle, input: StyleInput): void;
  links?(style: LinkStyle, input: StyleInput, nodes: NodeStyle): void;
}

/** Says which groups the shown graph has. */
export interface Grouping {
  treeOf(graph: Graph): GroupTree;
  /** Runs after all stylers, to settle what depends on the final styles. */
  finish?(scene: Scene): void;
}

export interface LiveData {
  nodes: readonly LiveNode[];
  links: readonly LiveLink[];
  /** Those of `nodes` that represent collapsed groups. */
  groupNodes?: readonly GroupNode[];
  /** Those of `nodes` that stand, unseen, for open groups. */
  anchors?: readonly LiveNode[];
}

/** Derives the graph that is laid out and drawn. Call `data.refresh()` when its result would differ. */
export type GraphTransform = (data: LiveData) => LiveData;

/** Later plug-ins are asked first. */
export interface Gesture {
  /** May take a press over from panning and node dragging. */
  press?(press: Press): Drag | null;
  /** Runs before the click's DOM event. Returning true hides the click from other gestures and from the background. */
  click?(kind: ClickKind, click: Click, event: MouseEvent | KeyboardEvent): boolean | void;
  /** The click's default action. It runs after the DOM event, unless a listener has cancelled that. */
  afterClick?(kind: ClickKind, click: Click, event: MouseEvent | KeyboardEvent): void;
  /** Hears where the pointer is, or null. Returning true says that a click would act there, and shows a hand. */
  hover?(at: Click | null): boolean | void;
}

export interface KeyBinding {
  /**
   * `event.key` in lower case, after any of `ctrl+`, `meta+`, `alt+`, `shift+` and `mod+`, which is ⌘ on Apple's devices
   * and Ctrl on others. A key with none of them is taken with or without Shift.
   */
  key: string;
  /** A sentence for screen readers. */
  help?(): string;
  /** `node` has the keyboard's focus. Returns whether the key was used. */
  run(node: LiveNode | null, event: KeyboardEvent): boolean;
}

export interface RegisteredPlugin extends PluginEntry {
  load(): Promise<{ default: Plugin<never> }>;
}
