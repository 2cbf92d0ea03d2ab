import { select } from 'd3-selection';
import { zoom, ZoomTransform, type D3ZoomEvent } from 'd3-zoom';
import type { Viewport } from '../render/viewport.js';
import type { Camera } from './camera.js';

export interface GestureRules {
  allowsZoom(event: Event): boolean;
  allowsPan(event: Event): boolean;
  /** Whether this event may start a gesture at all. */
  accepts(event: Event): boolean;
  ended(): void;
}

/** Pan, wheel and pinch through d3-zoom. The camera holds the view; d3-zoom's copy follows it through `sync`. */
export class ZoomGestures {
  readonly #behavior = zoom<HTMLElement, unknown>();
  #moved = false;
  #movesCenter = true;

  constructor(
    private readonly surface: HTMLElement,
    private readonly viewport: Viewport,
    private readonly camera: Camera,
    rules: GestureRules,
  ) {
    this.#behavior
      .touchable(true)
      .clickDistance(4)
      .extent(() => [
        [0, 0],
        [viewport.width, viewport.height],
      ])
      .filter((event: Event) => {
        if (!rules.accepts(event)) return false;
        const isWheel = event.type === 'wheel';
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
    // A double click or tap is the program's to use.
    select(surface).call(this.#behavior).on('dblclick.zoom', null);
  }

  /** Call when the view or the size has changed. */
  sync(): void {
    const { k, tx, ty } = this.viewport;
    select(this.surface).property('__zoom', new ZoomTransform(k, tx, ty));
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
