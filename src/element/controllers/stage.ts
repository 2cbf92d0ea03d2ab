import type { CSSResult, ReactiveController } from 'lit';
import type { Point } from '../../graph/types.js';
import { followTransforms } from '../../interaction/local-point.js';
import type { Context } from '../context.js';
import { createPart } from '../dom.js';

export type Corner = 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';

/** The element's own DOM: its size, its pixel ratio, and whether it can be seen. */
export class StageController implements ReactiveController {
  /** Holds the surface, and the panels over it. */
  readonly root = createPart('div', 'root');
  /** Holds the canvas and what moves with the graph. Gestures on it pan and zoom. */
  readonly surface = createPart('div', 'surface', this.root);
  readonly canvas = createPart('canvas', 'canvas', this.surface);
  /** An event's position in the element's CSS pixels. */
  readonly toLocal: (event: MouseEvent) => Point;
  pixelRatio = 1;
  #onScreen = true;
  #connection?: AbortController;
  readonly #intersections = new IntersectionObserver((entries) => {
    this.#onScreen = entries.at(-1)!.isIntersecting;
    this.context.frames.reschedule();
  });
  readonly #sheets: CSSStyleSheet[] = [];
  readonly #corners = new Map<Corner, HTMLElement>();

  constructor(private readonly context: Context) {
    this.toLocal = followTransforms(this.surface);
    context.host.addController(this);
    context.signals.on('frame', () => devicePixelRatio !== this.pixelRatio && this.measure());
    context.signals.on('options', (changes) => {
      const { options, host } = context;
      for (const side of ['width', 'height'] as const) {
        if (changes.has(side)) host.style[side] = options[side] === undefined ? '' : `${options[side]}px`;
      }
      if (changes.has('width') || changes.has('height')) this.measure();
    });
  }

  get visible(): boolean {
    const { viewport, host } = this.context;
    return this.#onScreen && viewport.width > 0 && viewport.height > 0 && !host.ownerDocument.hidden;
  }

  /** Aborts when the element is removed. Undefined while it is in no document. */
  get connection(): AbortSignal | undefined {
    return this.#connection?.signal;
  }

  hostConnected(): void {
    const { frames, host } = this.context;
    const { signal } = (this.#connection = new AbortController());
    this.#adoptSheets();
    const resizes = new ResizeObserver(() => this.#resized());
    resizes.observe(this.root);
    this.#intersections.observe(host);
    host.ownerDocument.addEventListener('visibilitychange', () => frames.reschedule(), { signal });
    // The browser clears a canvas when it takes the memory back.
    this.canvas.addEventListener('contextrestored', () => this.context.style.invalidate(), { signal });
    signal.onabort = () => [resizes, this.#intersections].forEach((observer) => observer.disconnect());
    this.#watchPixelRatio(signal);
  }

  hostUpdated(): void {
    if (!this.context.host.hasUpdated) this.measure();
  }

  hostDisconnected(): void {
    this.#connection?.abort();
    this.#connection = undefined;
    this.canvas.width = this.canvas.height = 0;
  }

  /** Adds a feature's CSS to the shadow root. */
  addStyles(styles: Pick<CSSResult, 'styleSheet'>): void {
    this.#sheets.push(styles.styleSheet!);
    this.#adoptSheets();
  }

  /** A column for panels. */
  corner(name: Corner): HTMLElement {
    let corner = this.#corners.get(name);
    if (!corner) {
      this.#corners.set(name, (corner = createPart('div', `corner ${name}`, this.root)));
      for (const side of name.split('-')) corner.style.setProperty(side, '0');
      corner.style.alignItems = name.endsWith('left') ? 'start' : 'end';
    }
    return corner;
  }

  /** Catches up with a change of the page that the observers have not yet reported. */
  refresh(): void {
    const { host, frames } = this.context;
    this.measure();
    if (this.#onScreen || !this.#connection) return;
    const { top, right, bottom, left } = host.getBoundingClientRect();
    if (bottom <= 0 || right <= 0 || top >= innerHeight || left >= innerWidth) return;
    // An ancestor may still clip it. Observing anew brings the true answer.
    this.#onScreen = true;
    this.#intersections.disconnect();
    this.#intersections.observe(host);
    frames.reschedule();
  }

  /** Reads the size now, where waiting for the observer would be too late. Returns whether the canvas changed. */
  measure(): boolean {
    const { viewport, signals, frames } = this.context;
    if (!this.#connection) return false;
    // Unlike a bounding box, the computed size leaves out the transforms of ancestors.
    const style = getComputedStyle(this.root);
    const [width, height] = [style.width, style.height].map((size) => (size.endsWith('px') ? parseFloat(size) : 0));
    const ratio = devicePixelRatio;
    const [pixelsWide, pixelsHigh] = [Math.round(width * ratio), Math.round(height * ratio)];
    const sameCanvas = this.canvas.width === pixelsWide && this.canvas.height === pixelsHigh;
    if (sameCanvas && width === viewport.width && height === viewport.height && ratio === this.pixelRatio) return false;
    Object.assign(viewport, { width, height });
    Object.assign(this.canvas, { width: pixelsWide, height: pixelsHigh });
    this.pixelRatio = ratio;
    signals.send('view');
    frames.reschedule();
    frames.repaint();
    return true;
  }

  #resized(): void {
    if (this.measure()) this.context.frames.paintNow();
  }

  #watchPixelRatio(signal: AbortSignal): void {
    const changed = (): void => {
      this.#resized();
      this.#watchPixelRatio(signal);
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, { once: true, signal });
  }

  #adoptSheets(): void {
    const root = this.context.host.shadowRoot;
    if (root && this.#sheets.length) root.adoptedStyleSheets = [...root.adoptedStyleSheets, ...this.#sheets.splice(0)];
  }
}
