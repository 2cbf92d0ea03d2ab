import { select } from 'd3-selection';
import { zoom, ZoomTransform, type D3ZoomEvent } from 'd3-zoom';
import type { GraphView } from '../view/graph-view.js';
import { clamp } from '../graph/math.js';
import type { View } from '../graph/viewport.js';
import type { Notify, Settings } from './settings.js';

/** The zoom for a single node. More nodes divide it by the cube root of their number. */
const SINGLE_NODE_ZOOM = 4;

interface Glide {
  from: View;
  to: Partial<View>;
  start: number;
  duration: number;
}

/**
 * The view as `force-graph` moves it: every call and every step of a glide reports a zoom and its end, nothing cancels a
 * glide, and new limits apply from the next zoom. d3-zoom sits on the canvas, where programs look for its transform.
 */
export class Zoom {
  /** Whether a pan, a pinch or the wheel has moved the view, and has not yet ended. */
  inGesture = false;
  #glides: Glide[] = [];
  #isOwnMove = false;
  /** The zoom follows the number of nodes until someone else changes it. */
  #automaticZoom = 1;

  constructor(
    private readonly graphView: GraphView,
    private readonly settings: Settings,
    private readonly notify: Notify,
  ) {
    const { stage } = graphView;
    const { viewport } = graphView.pipeline;
    const behavior = zoom<HTMLCanvasElement, unknown>()
      .touchable(true)
      .extent(() => [
        [0, 0],
        [viewport.width, viewport.height],
      ])
      .filter((event: MouseEvent) => {
        behavior.scaleExtent([settings.minZoom, settings.maxZoom]);
        return this.#accepts(event);
      })
      .on('zoom', ({ transform }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
        const [x, y] = transform.invert([viewport.width / 2, viewport.height / 2]);
        this.inGesture = true;
        this.#show({ k: transform.k, x, y }, true);
      })
      .on('end', () => {
        this.inGesture = false;
        graphView.pipeline.frames.request();
        notify('onZoomEnd', viewport.view);
      });
    select(stage.canvas).call(behavior).on('dblclick.zoom', null);
  }

  get gliding(): boolean {
    return this.#glides.length > 0;
  }

  /** Call when the view or the size has changed. */
  sync(): void {
    const { stage } = this.graphView;
    const { viewport } = this.graphView.pipeline;
    Object.assign(stage.canvas, { __zoom: new ZoomTransform(viewport.k, viewport.tx, viewport.ty) });
  }

  /** Reports what the element's own controls and gestures do. */
  relay(name: 'onZoom' | 'onZoomEnd'): void {
    if (!this.#isOwnMove) this.notify(name, this.graphView.pipeline.viewport.view);
  }

  /** Gives the element its limits, wide enough for the present zoom, and the gestures that only it has. */
  passOptions(): void {
    const { options, viewport } = this.graphView.pipeline;
    const { camera } = this.graphView.pipeline.view;
    const { settings } = this;
    const isOwn = options.values.gestures === 'greedy';
    options.set('minZoom', (camera.minZoom = Math.min(viewport.k, +settings.minZoom || 0)));
    options.set('maxZoom', (camera.maxZoom = Math.max(viewport.k, +settings.maxZoom || 0)));
    for (const name of ['enableZoomInteraction', 'enablePanInteraction'] as const) {
      options.set(name, (!isOwn && settings.enableZoomPanInteraction && settings[name]) || false);
    }
    this.graphView.stage.canvas.style.touchAction = isOwn ? 'none' : '';
  }

  /** Parts of `to` that are no finite number stay as they are. */
  moveTo(to: Partial<View>, duration?: number): void {
    const { viewport, frames } = this.graphView.pipeline;
    const entries = Object.entries(to).filter(([, value]) => Number.isFinite(Number(value)));
    const target: Partial<View> = Object.fromEntries(entries.map(([key, value]) => [key, +value]));
    if (duration! > 0) {
      this.#glides.push({ from: viewport.view, to: target, start: performance.now(), duration: duration! });
      return frames.request();
    }
    if (target.k !== undefined) target.k = clamp(target.k, this.settings.minZoom, this.settings.maxZoom);
    this.#show({ ...viewport.view, ...target }, false);
    this.notify('onZoomEnd', viewport.view);
  }

  step(time: number): void {
    for (const glide of this.#glides) {
      const { from, to, start, duration } = glide;
      const left = (1 - clamp((time - start) / duration, 0, 1)) ** 2;
      if (!left) this.#glides = this.#glides.filter((other) => other !== glide);
      const keys = Object.keys(to) as (keyof View)[];
      this.moveTo(Object.fromEntries(keys.map((key) => [key, to[key]! + (from[key] - to[key]!) * left])));
    }
  }

  reset(): void {
    this.#glides = [];
    this.#show({ k: (this.#automaticZoom = 1), x: 0, y: 0 }, false);
    this.notify('onZoomEnd', this.graphView.pipeline.viewport.view);
  }

  zoomBySize(nodeCount: number): void {
    if (!nodeCount || this.graphView.pipeline.viewport.k !== this.#automaticZoom) return;
    this.moveTo({ k: (this.#automaticZoom = SINGLE_NODE_ZOOM / Math.cbrt(nodeCount)) });
  }

  #accepts(event: MouseEvent): boolean {
    const { pointer } = this.graphView;
    const { options, problems } = this.graphView.pipeline;
    const isOwn = options.values.gestures === 'greedy' && this.settings.enableZoomPanInteraction;
    if (!isOwn || event.button || pointer.claimed) return false;
    const name = event.type === 'wheel' ? 'enableZoomInteraction' : 'enablePanInteraction';
    const rule = this.settings[name];
    return !!(typeof rule === 'function' ? problems.guard(name, () => rule(event)) : rule);
  }

  #show(view: View, byUser: boolean): void {
    const { camera } = this.graphView.pipeline.view;
    camera.minZoom = 0;
    camera.maxZoom = Infinity;
    this.#isOwnMove = true;
    if (byUser) camera.steer(view);
    else camera.show(view, false);
    this.#isOwnMove = false;
    this.passOptions();
    this.graphView.pipeline.frames.repaint();
    this.notify('onZoom', this.graphView.pipeline.viewport.view);
  }
}
