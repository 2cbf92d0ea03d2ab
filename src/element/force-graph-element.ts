/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- OptionHost defines the merged properties */
import type { Force } from 'd3-force';
import { html, type TemplateResult } from 'lit';
import type { Fields, GraphPatch, LiveLink, LiveNode, NodeId, Point } from '../graph/types.js';
import type { Pick } from '../interaction/picker.js';
import type { D3Force } from '../layout/built-in-forces.js';
import type { EngineInfo } from '../layout/engine.js';
import { nodeBounds } from '../render/bounds.js';
import { contextOf, type Context } from './context.js';
import type { SavedLayout } from './controllers/saved-layout.js';
import { statusStyles } from './controllers/status.js';
import type { ForceGraphEventMap } from './events.js';
import type { ExportOptions, ImageOptions } from './features/export.js';
import type { BuiltInForces, TunableForce } from './force-types.js';
import { OptionHost } from './option-host.js';
import type { ForceGraphOptions } from './options/index.js';
import { styles } from './styles.js';

type AllEvents<N, L> = ForceGraphEventMap<N, L> & HTMLElementEventMap;

// This gives the options' properties their types.
export interface ForceGraphElement<N = Fields, L = Fields> extends ForceGraphOptions<N, L> {
  removeEventListener<Type extends keyof AllEvents<N, L>>(
    type: Type,
    listener: (this: this, event: AllEvents<N, L>[Type]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

/**
 * An interactive force-directed graph on a canvas.
 *
 * @cssprop --force-graph-node-color - Nodes without a colour of their own.
 * @cssprop --force-graph-link-color - Links without a colour of their own.
 * @cssprop --force-graph-arrow-color - Arrows and particles of such links.
 * @cssprop --force-graph-text-color - Labels and panels.
 * @cssprop --force-graph-accent-color - Selection, focus and progress.
 * @cssprop --force-graph-halo-color - The halo around labels.
 * @cssprop --force-graph-highlight-color - Highlighted links without a colour of their own.
 * @cssprop --force-graph-border-color - Node borders without a colour of their own.
 * @cssprop --force-graph-background - The colour that lies behind the graph, where the element cannot tell.
 * @cssprop --force-graph-font-family - Labels and panels.
 * @cssprop --force-graph-panel-background - The tooltip and the other panels.
 * @cssprop --force-graph-panel-radius - Their corners.
 * @csspart canvas - The canvas.
 * @csspart panel - Each box over the graph.
 * @csspart tooltip - The tooltip.
 * @csspart hint - The hint of cooperative gestures.
 * @csspart progress - The progress bar.
 * @csspart message - The loading, empty or error message.
 * @csspart caption - What is announced of the node that has the keyboard's focus.
 * @csspart minimap - The minimap.
 * @csspart minimap-view - The minimap's frame around what is in view.
 * @csspart controls - The box of buttons.
 * @csspart control - Each button. They are also `zoom-in`, `zoom-out` and `zoom-fit`.
 * @csspart legend - The legend.
 * @csspart legend-section - What it says of the nodes, or of the links.
 * @csspart legend-title - The heading of a section.
 * @csspart legend-item - The row of a category.
 * @csspart legend-swatch - Its colour.
 * @csspart legend-name - Its name.
 * @csspart legend-count - How many it has.
 * @csspart legend-more - The line about categories that are left out.
 * @csspart legend-ramp - The bar of a colour scale.
 * @csspart legend-tick - A number under it.
 * @csspart annotations - The SVG that holds the annotations.
 * @csspart annotation - Each annotation. Its classes are parts too.
 * @slot node - HTML that rides on the node which its `data-node` attribute names.
 * @slot loading - Replaces the message while a file loads.
 * @slot empty - Replaces the message for a graph without nodes.
 * @slot error - Replaces the message of a load that failed.
 */
export class ForceGraphElement<N = Fields, L = Fields> extends OptionHost {
  static override styles = [styles, statusStyles];

  /** The canvas is the tab stop, so `focus()` and the page's `tabindex` work with no attribute on the host. */
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };

  readonly #context: Context = contextOf(this);

  /** The parts, with every option that was set taken in. */
  get #parts(): Context {
    return this.#context.flush();
  }

  /** The live nodes. */
  get nodes(): readonly LiveNode<N>[] {
    return this.#parts.data.store.nodes as readonly LiveNode<N>[];
  }

  /** The live links. */
  get links(): readonly LiveLink<N, L>[] {
    return this.#parts.data.store.links as readonly LiveLink<N, L>[];
  }

  /** The thread and the kernel on which the layout runs. */
  get engine(): EngineInfo {
    return this.#parts.layout.engine.info;
  }

  /** The live node with this id. */
  getNode(id: NodeId): LiveNode<N> | undefined {
    return this.#parts.data.store.byId.find(id) as LiveNode<N> | undefined;
  }

  /** Reads a graph file, such as one that the user dropped, and shows it. Rejects when it cannot be read. */
  load(file: Blob): Promise<void> {
    return this.#parts.source.load(file);
  }

  /** Adds, updates and removes some nodes and links. The `data` property keeps the value that was assigned. */
  patch(changes: GraphPatch<N, L>): void {
    this.#parts.data.patch(changes);
  }

  /** Resolves when pending data is loaded, laid out and painted. Rejects when that load fails. */
  whenSettled(): Promise<void> {
    return this.#context.settling.whenSettled();
  }

  /** Reads the accessors again and paints. It does not start the layout. */
  redraw(): void {
    const { style, layout, tooltip } = this.#parts;
    layout.nodesMoved();
    tooltip.invalidate();
    style.invalidate();
  }

  /** What lies at a point in the element's CSS pixels. */
  pick(x: number, y: number): Pick<N, L> | null {
    return this.#fitted.pointer.pickAt({ x, y }) as Pick<N, L> | null;
  }

  /** Gets the zoom, or sets it in a glide of `ms`. */
  zoom(): number;
  zoom(k: number, ms?: number): this;
  zoom(k?: number, ms?: number): number | this {
    if (k === undefined) return this.#fitted.viewport.k;
    this.#parts.view.moveTo({ k }, ms);
    return this;
  }

  /** Gets the point of the graph at the centre, or sets it in a glide of `ms`. A coordinate that is left out stays. */
  centerAt(): Point;
  centerAt(x?: number, y?: number, ms?: number): this;
  centerAt(x?: number, y?: number, ms?: number): Point | this {
    const { viewport, view } = this.#fitted;
    if (x === undefined && y === undefined) return { x: viewport.x, y: viewport.y };
    view.moveTo({ x, y }, ms);
    return this;
  }

  /** Fits the graph, or the nodes that pass `filter`, into the view with `padding` CSS pixels around. */
  zoomToFit(ms = 0, padding = 10, filter?: (node: LiveNode<N>) => unknown): this {
    this.#parts.view.zoomToFit(ms, padding, filter as (node: LiveNode) => unknown);
    return this;
  }

  /** Fits the view to the graph, and keeps it fitted until the user or the program moves it, as at the start. */
  resetView(): this {
    this.#parts.view.follow();
    return this;
  }

  /** The box around the nodes that pass `filter`, in graph coordinates. Null when there are none. */
  getGraphBbox(filter: (node: LiveNode<N>) => unknown = () => true): Record<'x' | 'y', [number, number]> | null {
    const box = nodeBounds(this.#parts.style.scene, filter as (node: LiveNode) => unknown);
    return box && { x: [box.x0, box.x1], y: [box.y0, box.y1] };
  }

  /** From the element's CSS pixels to graph coordinates. */
  screen2GraphCoords(x: number, y: number): Point {
    return this.#fitted.viewport.toGraph(x, y);
  }

  /** From graph coordinates to the element's CSS pixels. */
  graph2ScreenCoords(x: number, y: number): Point {
    return this.#fitted.viewport.toScreen(x, y);
  }

  /** Gets a force, sets any d3 force, or removes one with null. `link`, `charge` and `center` are built in. */
  d3Force<Name extends keyof BuiltInForces<N, L>>(name: Name): BuiltInForces<N, L>[Name];
  d3Force(name: string): TunableForce | undefined;
  d3Force(name: string, force: Force<LiveNode<N>, never> | TunableForce | null): this;
  d3Force(name: string, ...force: unknown[]): unknown {
    const { layout } = this.#parts;
    if (!force.length) return layout.engine.forces.get(name);
    layout.setForce(name, force[0] as D3Force | null);
    return this;
  }

  /** Runs the layout again, from alpha 1. */
  d3ReheatSimulation(): this {
    this.#parts.layout.reheat(1);
    return this;
  }

  /** Lays the graph out afresh, as if its nodes had only now come. Pins and the positions in the data count. */
  resetLayout(): this {
    this.#parts.layout.restart();
    return this;
  }

  /** Sends one particle along a live link. */
  emitParticle(link: LiveLink<N, L>): this {
    if (link) this.#parts.paint.emitParticle(link as LiveLink);
    return this;
  }

  /** Glides the view to a node. */
  focusNode(id: NodeId, ms = 500): this {
    this.#parts.focus.focusNode(id, ms);
    return this;
  }

  /** Frees the nodes with these ids from their pins; without ids, all nodes. */
  unpin(ids?: NodeId | readonly NodeId[]): this {
    this.#parts.savedLayout.unpin(ids);
    return this;
  }

  /** The positions, the pins and the view, ready for `JSON.stringify`. */
  getLayout(): SavedLayout {
    return this.#fitted.savedLayout.get();
  }

  /** Restores what `getLayout()` gave, as an object or as JSON text. Damaged input throws, and changes nothing. */
  setLayout(saved: SavedLayout | string): this {
    this.#parts.savedLayout.set(saved);
    return this;
  }

  /** The graph as a standalone SVG file. */
  async toSVG(options?: ExportOptions): Promise<string> {
    return (await import('./features/export.js')).toSVG(this.#fitted, options);
  }

  /** The graph as an image, by default a PNG. */
  async toBlob(options?: ImageOptions): Promise<Blob> {
    return (await import('./features/export.js')).toBlob(this.#fitted, options);
  }

  /** Freezes the picture, the layout and all interaction. */
  pauseAnimation(): this {
    this.#parts.frames.paused = true;
    this.#parts.layout.engine.release();
    return this;
  }

  /** Undoes `pauseAnimation()`. */
  resumeAnimation(): this {
    this.#parts.frames.paused = false;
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
    // The browser's own menu stays shut only where the program listens for a right click.
    this.#context.pointer.heard.add(type);
    super.addEventListener(type, listener as EventListener, options);
  }

  protected override render(): TemplateResult {
    const { stage, status } = this.#parts;
    return html`${stage.root}${status.render()}`;
  }

  /** The parts, with the view as the next frame would show it. */
  get #fitted(): Context {
    const parts = this.#parts;
    parts.view.fitIfFollowing();
    return parts;
  }
}
