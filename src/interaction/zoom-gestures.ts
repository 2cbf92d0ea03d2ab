import { select } from 'd3-selection';
import { zoom, ZoomTransform, type D3ZoomEvent } from 'd3-zoom';
import type { Viewport } from '../graph/viewport.js';
import type { Camera } from './camera.js';

export interface GestureRules {
  allowsZoom(event: Event): boolean;
  allowsPan(event: Event): boolean;
  /** Whether this event may start a gesture at all. */
  accepts(event: Event): boolean;
  /** Whether this turn of the wheel pans, as two fingers on a trackpad may. */
  wheelPans(event: WheelEvent): boolean;
  /** The most doublings of the zoom that one event of a pinch gives. */
  maxPinchStep(): number;
  ended(): void;
}

/** A wheel gesture ends after this long without an event, as in d3-zoom. */
const WHEEL_IDLE_MS = 150;
/** By `deltaMode`: for a pixel, a line and a page. */
const ZOOM_PER_DELTA = [0.002, 0.05, 1];
const PIXELS_PER_DELTA = [1, 16, 400];

/** A pinch comes as small wheel turns with Ctrl, which need a gain. A mouse wheel's notch with Ctrl does not. */
function wheelZoom({ deltaY, deltaMode, ctrlKey }: WheelEvent, maxPinchStep: number): number {
  const plain = Math.abs(deltaY) * ZOOM_PER_DELTA[deltaMode];
  return -Math.sign(deltaY) * (ctrlKey ? Math.max(plain, Math.min(10 * plain, maxPinchStep)) : plain);
}

/** Pan, wheel and pinch through d3-zoom. The camera holds the view; d3-zoom's copy follows it through `sync`. */
export class ZoomGestures {
  readonly #behavior = zoom<HTMLElement, unknown>();
  #moved = false;
  #movesCenter = true;
  #wheelTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly surface: HTMLElement,
    private readonly viewport: Viewport,
    private readonly camera: Camera,
    rules: GestureRules,
  ) {
    this.#behavior
      .touchable(true)
      .clickDistance(4)
      .wheelDelta((event: WheelEvent) => wheelZoom(event, rules.maxPinchStep()))
      .extent(() => [
        [0, 0],
        [viewport.width, viewport.height],
      ])
      .filter((event: Event) => {
        if (!rules.accepts(event)) return false;
        const isWheel = event.type === 'wheel';
        if (isWheel && rules.wheelPans(event as WheelEvent)) return this.#panByWheel(event as WheelEvent, rules);
        const zooms = (isWheel || (event as TouchEvent).touches?.length > 1) && rules.allowsZoom(event);
        const pans = !isWheel && rules.allowsPan(event);
        if (!zooms && !pans) return false;
        // A wheel zooms about the pointer, which moves the centre too.
        this.#movesCenter = pans || isWheel;
        this.#behavior.scaleExtent(zooms ? [camera.minZoom, camera.maxZoom] : [viewport.k, viewport.k]);
        return true;
      })
      .on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => this.#steer(transform))
      .on('end', () => {
        if (this.#moved) rules.ended();
        this.#moved = false;
      });
    // Double clicks and taps are left to the program.
    select(surface).call(this.#behavior).on('dblclick.zoom', null);
  }

  /** Call when the view or the size has changed. */
  sync(): void {
    const { k, tx, ty } = this.viewport;
    select(this.surface).property('__zoom', new ZoomTransform(k, tx, ty));
  }

  /** Returns false, so that d3-zoom leaves the event alone. */
  #panByWheel(event: WheelEvent, rules: GestureRules): false {
    if (!rules.allowsPan(event)) return false;
    event.preventDefault();
    const { k, x, y } = this.viewport;
    const step = PIXELS_PER_DELTA[event.deltaMode] / k;
    this.camera.steer({ k, x: x + event.deltaX * step, y: y + event.deltaY * step });
    clearTimeout(this.#wheelTimer);
    this.#wheelTimer = setTimeout(() => rules.ended(), WHEEL_IDLE_MS);
    return false;
  }

  #steer(transform: ZoomTransform): void {
    const { viewport } = this;
    const drift = Math.abs(transform.x - viewport.tx) + Math.abs(transform.y - viewport.ty);
    if (transform.k === viewport.k && drift < 1e-6) return;
    const [x, y] = transform.invert([viewport.width / 2, viewport.height / 2]);
    this.#moved = true;
    this.camera.steer(this.#movesCenter ? { k: transform.k, x, y } : { ...viewport.view, k: transform.k });
    this.sync();
  }
}
