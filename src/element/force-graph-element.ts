/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- OptionHost defines the merged properties */
import type { Force } from 'd3-force';
import { html, unsafeCSS, type TemplateResult } from 'lit';
import type { Pipeline } from '../core/pipeline.js';
import { graphBbox, linkPath, plainData, type PlainData } from '../core/queries.js';
import type { SavedLayout } from '../graph/layout-format.js';
import type { GraphState } from '../graph/state-format.js';
import type { Fields, GraphPatch, LiveLink, LiveNode, NodeId, Point } from '../graph/types.js';
import type { Pick } from '../interaction/picker.js';
import type { D3Force } from '../layout/built-in-forces.js';
import type { EngineInfo } from '../layout/engine.js';
import type { BuiltInMembers } from '../plugins/registry.js';
import type { BuiltInForces, TunableForce } from './force-types.js';
import { ListenerTracker } from './listener-tracker.js';
import { OptionHost, pipelineOf, viewOf } from './option-host.js';
import type { ForceGraphEventMap, ForceGraphOptions } from '../plugins/built-in.js';
import { renderStatus, statusStyles } from './status-template.js';
import { styles } from './styles.js';

/** An element's pipeline, with every pending option applied. */
const current = (element: HTMLElement): Pipeline => pipelineOf(element).flush();

/** As `current`, with the viewport as the next frame would show it. */
function fitted(element: HTMLElement): Pipeline {
  const pipeline = current(element);
  pipeline.view.fitIfFollowing();
  return pipeline;
}

const trackers = new WeakMap<HTMLElement, ListenerTracker>();

/** The browser's own menu stays shut only while the program listens for a right click. */
function listenersOf(element: HTMLElement): ListenerTracker {
  if (!trackers.has(element)) trackers.set(element, new ListenerTracker(viewOf(element).pointer.heard));
  return trackers.get(element)!;
}

type AllEvents<N, L> = ForceGraphEventMap<N, L> & HTMLElementEventMap;

// This gives the options' properties their types.
export interface ForceGraphElement<N = Fields, L = Fields> extends BuiltInMembers<N, L>, ForceGraphOptions<N, L> {}

/**
 * An interactive force-directed graph on a canvas.
 *
 * @cssprop --force-graph-node-color - Nodes without a colour of their own.
 * @cssprop --force-graph-link-color - Links without a colour of their own.
 * @cssprop --force-graph-arrow-color - Arrows and particles of such links.
 * @cssprop --force-graph-text-color - Labels and panels.
 * @cssprop --force-graph-accent-color - Selection, focus and progress.
 * @cssprop --force-graph-background - The colour that lies behind the graph, where the element cannot tell.
 * @cssprop --force-graph-font-family - Labels and panels.
 * @cssprop --force-graph-panel-background - The tooltip and the other panels.
 * @cssprop --force-graph-panel-radius - Their corners.
 * @csspart canvas - The canvas.
 * @csspart panel - Each box over the graph.
 * @csspart tooltip - The tooltip.
 * @csspart hint - The hint of cooperative gestures.
 * @csspart reset-view - The button that leads back when no node is in view.
 * @csspart progress - The progress bar.
 * @csspart message - The loading, empty or error message.
 * @csspart notes - The panel that says what was left out of the data, or guessed.
 * @csspart note - One such remark.
 * @csspart notes-close - The button that dismisses them.
 * @csspart caption - What is announced of the node that has the keyboard's focus.
 * @slot loading - Replaces the message while a file loads.
 * @slot empty - Replaces the message for a graph without nodes.
 * @slot error - Replaces the message of a load that failed.
 */
export class ForceGraphElement<N = Fields, L = Fields> extends OptionHost {
  static override styles = [unsafeCSS(styles + statusStyles)];

  /** The canvas is the tab stop, so `focus()` and the page's `tabindex` work with no attribute on the host. */
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };

  /** The live nodes. */
  get nodes(): readonly LiveNode<N>[] {
    return current(this).data.nodes as readonly LiveNode<N>[];
  }

  /** The live links. */
  get links(): readonly LiveLink<N, L>[] {
    return current(this).data.store.links as readonly LiveLink<N, L>[];
  }

  /** The thread and the kernel on which the layout runs. */
  get engine(): EngineInfo {
    return current(this).layout.info;
  }

  /** The live node with this id. */
  getNode(id: NodeId): LiveNode<N> | undefined {
    return current(this).data.store.byId.find(id) as LiveNode<N> | undefined;
  }

  /**
   * Reads a graph file, such as one that the user dropped, and shows it. Rejects when it cannot be read.
   * `options.nodeTable` is a second file with the nodes' fields, as `nodesSrc` is for `src`.
   */
  load(file: Blob, options?: { nodeTable?: Blob }): Promise<void> {
    return current(this).source!.load(file, options?.nodeTable);
  }

  /** Adds, updates and removes some nodes and links. The `data` property keeps the value that was assigned. */
  patch(changes: GraphPatch<N, L>): void {
    current(this).data.patch(changes);
  }

  /** Resolves when pending data is loaded, laid out and painted. Rejects when that load fails. */
  async whenSettled(): Promise<void> {
    await (viewOf(this).element as this).updateComplete;
    return viewOf(this).whenSettled();
  }

  /** Reads the accessors again and paints. It does not start the layout. */
  redraw(): void {
    const { data, style, layout } = current(this);
    layout.nodesMoved();
    data.recheck();
    viewOf(this).tooltip.invalidate();
    style.invalidate();
  }

  /** What lies at a point in the element's CSS pixels. */
  pick(x: number, y: number): Pick<N, L> | null {
    fitted(this);
    return viewOf(this).pointer.pickAt({ x, y }) as Pick<N, L> | null;
  }

  /** Gets the zoom, or sets it in a glide of `ms`. */
  zoom(): number;
  zoom(k: number, ms?: number): this;
  zoom(k?: number, ms?: number): number | this {
    if (k === undefined) return fitted(this).viewport.k;
    current(this).view.moveTo({ k }, ms);
    return this;
  }

  /** Gets the point of the graph at the centre, or sets it in a glide of `ms`. A coordinate that is left out stays. */
  centerAt(): Point;
  centerAt(x?: number, y?: number, ms?: number): this;
  centerAt(x?: number, y?: number, ms?: number): Point | this {
    const { viewport, view } = fitted(this);
    if (x === undefined && y === undefined) return { x: viewport.x, y: viewport.y };
    view.moveTo({ x, y }, ms);
    return this;
  }

  /** Fits the graph, or the nodes that pass `filter`, into the view with `padding` CSS pixels around. */
  zoomToFit(ms = 0, padding = 10, filter?: (node: LiveNode<N>) => unknown): this {
    const { view } = current(this);
    viewOf(this).stage.measure();
    view.zoomToFit(ms, padding, filter as (node: LiveNode) => unknown);
    return this;
  }

  /** Fits the view to the graph, and keeps it fitted until the user or the program moves it, as at the start. */
  resetView(): this {
    current(this).view.follow();
    return this;
  }

  /** The box around the nodes that pass `filter`, in graph coordinates. Null when there are none. */
  getGraphBbox(filter: (node: LiveNode<N>) => unknown = () => true): Record<'x' | 'y', [number, number]> | null {
    return graphBbox(current(this), filter as (node: LiveNode) => unknown);
  }

  /** What is drawn of a live link, as a polyline in graph coordinates. Empty for a link that is not shown. */
  getLinkPath(link: LiveLink<N, L>): [x: number, y: number][] {
    return linkPath(current(this), link as LiveLink);
  }

  /** The data as plain records, with every patch. With `shown`, only the nodes and links that are in the picture. */
  getData(options?: { shown?: boolean }): PlainData<N, L> {
    return plainData(current(this), options?.shown) as PlainData<N, L>;
  }

  /** From the element's CSS pixels to graph coordinates. */
  screen2GraphCoords(x: number, y: number): Point {
    return fitted(this).viewport.toGraph(x, y);
  }

  /** From graph coordinates to the element's CSS pixels. */
  graph2ScreenCoords(x: number, y: number): Point {
    return fitted(this).viewport.toScreen(x, y);
  }

  /** Gets a force, sets any d3 force, or removes one with null. `link`, `charge` and `center` are built in. */
  d3Force<Name extends keyof BuiltInForces<N, L>>(name: Name): BuiltInForces<N, L>[Name];
  d3Force(name: string): TunableForce | undefined;
  d3Force(name: string, force: Force<LiveNode<N>, never> | TunableForce | null): this;
  d3Force(name: string, ...force: unknown[]): unknown {
    const { layout } = current(this);
    if (!force.length) return layout.engine.forces.get(name);
    layout.setForce(name, force[0] as D3Force | null);
    return this;
  }

  /** Runs the layout again, from alpha 1. */
  d3ReheatSimulation(): this {
    current(this).layout.reheat(1);
    return this;
  }

  /** Lays the graph out afresh, as if its nodes had only now come. Pins and the positions in the data count. */
  resetLayout(): this {
    current(this).layout.restart();
    return this;
  }

  /** Sends one particle along a live link. */
  emitParticle(link: LiveLink<N, L>): this {
    if (link) current(this).painter.emitParticle(link as LiveLink);
    return this;
  }

  /** Glides the view to a node. */
  focusNode(id: NodeId, ms = 500): this {
    current(this);
    viewOf(this).focus.focusNode(id, ms);
    return this;
  }

  /** Frees the nodes with these ids from their pins; without ids, all nodes. */
  unpin(ids?: NodeId | readonly NodeId[]): this {
    current(this).savedLayout.unpin(ids);
    return this;
  }

  /** The positions, the pins and the view, ready for `JSON.stringify`. */
  getLayout(): SavedLayout {
    return fitted(this).savedLayout.get();
  }

  /** Restores what `getLayout()` gave, as an object or as JSON text. Damaged input throws, and changes nothing. */
  setLayout(saved: SavedLayout | string): this {
    current(this).savedLayout.set(saved);
    return this;
  }

  /** All that the user did, as versioned JSON. With `positions: false`, it leaves the layout out, and fits in a URL. */
  getState(options?: { positions?: boolean }): GraphState {
    return fitted(this).state.get(options?.positions);
  }

  /** Restores what `getState()` gave, as an object or as JSON text. Damaged input throws, and changes nothing. */
  setState(state: GraphState | string): this {
    current(this).state.set(state);
    current(this);
    return this;
  }

  /** Freezes the picture, the layout and all interaction. */
  pauseAnimation(): this {
    current(this).frames.paused = true;
    current(this).layout.engine.release();
    return this;
  }

  /** Undoes `pauseAnimation()`. */
  resumeAnimation(): this {
    current(this).frames.paused = false;
    return this;
  }

  override addEventListener<Type extends keyof AllEvents<N, L>>(
    type: Type,
    listener: (this: this, event: AllEvents<N, L>[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(type: string, listener: unknown, options?: boolean | AddEventListenerOptions): void {
    const { element } = viewOf(this);
    const listen = super.addEventListener.bind(element);
    if (type.endsWith('right-click')) listenersOf(element).add(type, listener, options, listen);
    listen(type, listener as EventListener, options);
  }

  override removeEventListener<Type extends keyof AllEvents<N, L>>(
    type: Type,
    listener: (this: this, event: AllEvents<N, L>[Type]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(type: string, listener: unknown, options?: boolean | EventListenerOptions): void {
    const { element } = viewOf(this);
    listenersOf(element).remove(type, listener, options);
    super.removeEventListener.call(element, type, listener as EventListener, options);
  }

  protected override render(): TemplateResult {
    current(this);
    const view = viewOf(this);
    // A child with no slot cannot be focused. This one holds those for nodes until the plug-in's, before it, takes them.
    return html`${view.stage.root}${renderStatus(view)}<slot name="node" class="waiting"></slot>`;
  }
}
