import type { Point } from '../graph/types.js';
import { followTransforms } from '../interaction/local-point.js';
import { canDraw, maxPixelRatio } from '../style/canvas.js';
import type { Viewport } from '../graph/viewport.js';
import type { Corner, PanelPlace, StageApi } from '../core/contract.js';
import { fitDefaultHeight } from './default-height.js';
import { createPart } from '../core/dom.js';
import type { CoreOptions } from '../core/options/index.js';
import type { Changes } from '../core/options/store.js';
import { StyleSheets } from './style-sheets.js';

const HIDDEN_FRAME_MS = 16;
/** About 300 dots to the inch. */
const PRINT_PIXEL_RATIO = 3;

export interface StageListener {
  /** The canvas has a new size, and is blank. `urgent`: the next frame would come too late to fill it. */
  resized(urgent: boolean): void;
  visibilityChanged(): void;
  /** The page is about to be printed, and the canvas must be complete on return. */
  print(): void;
}

/** The element's own DOM: its size, its pixel ratio, and whether it can be seen. */
export class Stage implements StageApi {
  readonly root = createPart('div', 'root');
  readonly surface = createPart('div', 'surface', this.root);
  readonly canvas = createPart('canvas', 'canvas', this.surface);
  readonly toLocal: (event: MouseEvent) => Point = followTransforms(this.surface);
  readonly styles: StyleSheets;
  pixelRatio = 1;
  /** Whether the element has had its first update. */
  hasRendered = false;
  /** Set by `compat`, whose canvas has this size and is painted wherever it is, also outside a document. */
  fixedSize?: [width: number, height: number];
  #deviceRatio = 1;
  #printing = false;
  #onScreen = true;
  #connection?: AbortController;
  #intersections?: IntersectionObserver;
  readonly #corners = new Map<Corner, HTMLElement>();

  constructor(
    readonly element: HTMLElement,
    private readonly viewport: Viewport,
    private readonly listener: StageListener,
  ) {
    this.styles = new StyleSheets(element);
  }

  get window(): Window & typeof globalThis {
    return this.element.ownerDocument.defaultView ?? window;
  }

  get visible(): boolean {
    const { viewport, element } = this;
    const hasSize = viewport.width > 0 && viewport.height > 0;
    const onScreen = this.#onScreen || !!this.fixedSize;
    return !!this.#connection && onScreen && hasSize && !this.#printing && !element.ownerDocument.hidden;
  }

  /** Aborts when the element is removed. Undefined while it is in no document. */
  get connection(): AbortSignal | undefined {
    return this.#connection?.signal;
  }

  connect(): void {
    const { element, window, listener } = this;
    this.#connection = new window.AbortController();
    const { signal } = this.#connection;
    this.styles.apply();
    this.observeSize(this.root, () => this.measure(true), signal);
    this.#intersections =
      window.IntersectionObserver &&
      new window.IntersectionObserver((entries) => {
        this.#onScreen = entries.at(-1)!.isIntersecting;
        listener.visibilityChanged();
      });
    this.#intersections?.observe(element);
    element.ownerDocument.addEventListener('visibilitychange', () => listener.visibilityChanged(), { signal });
    this.#watchPixelRatio(signal);
    window.addEventListener('beforeprint', () => this.#setPrinting(true), { signal });
    window.addEventListener('afterprint', () => this.#setPrinting(false), { signal });
    // Only now does the element have the size that it takes on paper.
    this.observeMedia('print', () => this.#setPrinting(window.matchMedia('print').matches), { signal });
  }

  disconnect(): void {
    this.#connection?.abort();
    this.#intersections?.disconnect();
    this.#connection = this.#intersections = undefined;
    this.#printing = false;
    if (!this.fixedSize) this.canvas.width = this.canvas.height = 0;
  }

  update(changes: Changes, options: Pick<CoreOptions, 'width' | 'height'>): void {
    for (const side of ['width', 'height'] as const) {
      if (changes.has(side)) this.element.style[side] = options[side] === undefined ? '' : `${options[side]}px`;
    }
    if (changes.has('width') || changes.has('height')) this.measure();
  }

  observeSize(element: Element, listener: (size: DOMRectReadOnly) => void, signal: AbortSignal): void {
    const { ResizeObserver } = this.window;
    if (!ResizeObserver) return;
    const observer = new ResizeObserver((entries) => listener(entries.at(-1)!.contentRect));
    observer.observe(element);
    signal.addEventListener('abort', () => observer.disconnect());
  }

  /** Calls `listener` when a media query's answer changes, until `signal` aborts. */
  observeMedia(query: string, listener: () => void, options: AddEventListenerOptions): void {
    this.window.matchMedia?.(query).addEventListener?.('change', listener, options);
  }

  /** Calls `frame` before the next paint. While the element cannot be seen, a timer keeps the layout going. */
  requestFrame(frame: (time: number) => void): () => void {
    const { window } = this;
    if (!this.visible) {
      const timer = window.setTimeout(() => frame(performance.now()), HIDDEN_FRAME_MS);
      return () => window.clearTimeout(timer);
    }
    // Each window has a clock of its own, and animations start by this module's.
    const offset = window === (globalThis as unknown) ? 0 : window.performance.timeOrigin - performance.timeOrigin;
    const id = window.requestAnimationFrame((time) => frame(time + offset));
    return () => window.cancelAnimationFrame(id);
  }

  /** Shows a panel before those of `later` that are in the same place. Returns the function that takes it away. */
  showPanel(panel: Element, place: PanelPlace, later: readonly Element[]): () => void {
    const parent = this.#container(place);
    parent.insertBefore(panel, later.find((other) => other.parentNode === parent) ?? null);
    return () => panel.remove();
  }

  #container(place: PanelPlace): HTMLElement {
    if (place === 'surface' || place === 'root') return this[place];
    let corner = this.#corners.get(place);
    if (!corner) {
      this.#corners.set(place, (corner = createPart('div', `corner ${place}`, this.root)));
      for (const side of place.split('-')) corner.style.setProperty(side, '0');
      // This is how panels stand until their layout has loaded.
      corner.style.alignItems = place.endsWith('left') ? 'start' : 'end';
    }
    return corner;
  }

  /** Catches up with a change of the page that the observers have not yet reported. */
  refresh(): void {
    this.measure();
    if (this.#onScreen || !this.#intersections) return;
    const { top, right, bottom, left } = this.element.getBoundingClientRect();
    if (bottom <= 0 || right <= 0 || top >= this.window.innerHeight || left >= this.window.innerWidth) return;
    // An ancestor may still clip it. Observing again brings the true answer.
    this.#onScreen = true;
    this.#intersections.disconnect();
    this.#intersections.observe(this.element);
    this.listener.visibilityChanged();
  }

  checkPixelRatio(): void {
    if (canDraw() && this.window.devicePixelRatio !== this.#deviceRatio) this.measure();
  }

  /** Reads the size now, without waiting for the observer. */
  measure(urgent = false): void {
    const { viewport, window } = this;
    if (!this.#connection || !canDraw()) return;
    const [width, height] = this.fixedSize ?? this.#readSize();
    this.#deviceRatio = window.devicePixelRatio;
    const ratio = Math.min(
      Math.max(this.#deviceRatio, this.#printing ? PRINT_PIXEL_RATIO : 0),
      maxPixelRatio(width, height),
    );
    const pixelsWide = Math.round(width * ratio);
    const pixelsHigh = Math.round(height * ratio);
    const sameCanvas = this.canvas.width === pixelsWide && this.canvas.height === pixelsHigh;
    if (sameCanvas && width === viewport.width && height === viewport.height && ratio === this.pixelRatio) return;
    Object.assign(viewport, { width, height });
    Object.assign(this.canvas, { width: pixelsWide, height: pixelsHigh });
    this.pixelRatio = ratio;
    this.listener.resized(urgent);
    if (this.#printing && width && height) this.listener.print();
  }

  #readSize(): number[] {
    fitDefaultHeight(this.element, (on) => this.styles.set(this, on ? '' : ':host::before { height: 0 }'));
    // Unlike a bounding box, the computed size leaves out the transforms of ancestors.
    const style = this.window.getComputedStyle(this.root);
    return [style.width, style.height].map((size) => (size.endsWith('px') ? parseFloat(size) : 0));
  }

  #setPrinting(printing: boolean): void {
    this.#printing = printing;
    // A blank canvas counts as resized, and so is painted again.
    this.canvas.width = 0;
    this.measure(true);
  }

  #watchPixelRatio(signal: AbortSignal): void {
    const changed = (): void => {
      this.measure(true);
      this.#watchPixelRatio(signal);
    };
    this.observeMedia(`(resolution: ${this.window.devicePixelRatio}dppx)`, changed, { once: true, signal });
  }
}
