import {
  emptyBox,
  extendBox,
  SvgRecorder,
  textZoomOf,
  toCss,
  Viewport,
  type Box,
  type ExportPanel,
  type Frame,
  type PluginHost,
} from '../../plugin.js';
import type { ExportOptions } from './options.js';

const GRAPH_PADDING = 20;
const PANEL_MARGIN = 10;
/** How far labels and painters may reach past the graph's bounds, in CSS pixels, and still be exported whole. */
const OVERHANG = 400;
/** The size that is used when the element has none. */
const HIDDEN_SIZE = { width: 1200, height: 800 };
const MAX_HIDDEN_ZOOM = 3;
/** In CSS pixels. At twice that, browsers still have a canvas for it. */
const MAX_DIAGRAM_SIDE = 7500;

/** What an export shows, and how large it is in CSS pixels. */
export class Picture {
  readonly viewport: Viewport;
  readonly background: string;
  readonly #panel?: ExportPanel | null;

  constructor(
    private readonly host: PluginHost,
    { area, padding, zoom, background }: ExportOptions,
    panelAt?: (zoom: number) => ExportPanel | null,
  ) {
    const { viewport, view } = host;
    const { theme } = host.scene;
    this.background = toCss(background ?? theme.background, theme) ?? theme.background;
    view.fitIfFollowing();
    if (area === 'view' && viewport.width && viewport.height) {
      const margin = 2 * (padding ?? 0);
      const size = { width: viewport.width + margin, height: viewport.height + margin };
      this.viewport = Object.assign(new Viewport(), viewport.view, size);
      this.#panel = panelAt?.(viewport.k);
    } else {
      const box = this.#bounds();
      const k = zoom ?? Math.max(view.fittedView?.k ?? this.#hiddenZoom(box), this.#legibleZoom(box));
      this.viewport = viewportAround(this.#widenToInk(box, k), k, padding ?? GRAPH_PADDING);
      const panel = (this.#panel = panelAt?.(k));
      if (!panel) return;
      // The picture grows to the right, so that the panel covers nothing.
      const extra = panel.width + PANEL_MARGIN;
      this.viewport.width += extra;
      this.viewport.x += extra / 2 / k;
      this.viewport.height = Math.max(this.viewport.height, panel.height + 2 * PANEL_MARGIN);
    }
  }

  /** What layers hold outside the canvas, as markup in the picture's CSS pixels. */
  get overlay(): string {
    const { k, tx, ty } = this.viewport;
    const markup = this.host.painter.layers.map((layer) => layer.toSVG?.() ?? '').join('');
    return markup && `<g transform="matrix(${k} 0 0 ${k} ${tx} ${ty})">${markup}</g>`;
  }

  /** Draws the layers between the two frame events. */
  draw(ctx: CanvasRenderingContext2D, pixelRatio: number): void {
    this.host.painter.draw(this.#frame(ctx, this.viewport, pixelRatio));
    if (!this.#panel) return;
    const left = this.viewport.width - this.#panel.width - PANEL_MARGIN;
    ctx.setTransform(pixelRatio, 0, 0, pixelRatio, left * pixelRatio, PANEL_MARGIN * pixelRatio);
    this.#panel.draw(ctx);
  }

  #frame(ctx: CanvasRenderingContext2D, viewport: Viewport, pixelRatio: number): Frame {
    return { ctx, scene: this.host.scene, viewport, pixelRatio, time: performance.now(), exporting: true };
  }

  #bounds(): Box {
    const { view } = this.host;
    const { bounds } = view;
    if (bounds) return bounds;
    // Without nodes there may still be annotations or walls.
    const box = emptyBox();
    view.extend(box);
    return box.x0 <= box.x1 ? box : { x0: 0, y0: 0, x1: 0, y1: 0 };
  }

  /** A diagram is exported large enough to be read. */
  #legibleZoom({ x0, y0, x1, y1 }: Box): number {
    const { options, scene } = this.host;
    return Math.min((options.diagram && textZoomOf(scene)) || 0, MAX_DIAGRAM_SIDE / Math.max(x1 - x0, y1 - y0));
  }

  #hiddenZoom(box: Box): number {
    return Math.min(Object.assign(new Viewport(), HIDDEN_SIZE).fit(box, GRAPH_PADDING).k, MAX_HIDDEN_ZOOM);
  }

  /** Only drawing tells how far labels and painters reach. Frame listeners are left out, as they may fill any view. */
  #widenToInk(box: Box, k: number): Box {
    const viewport = viewportAround(box, k, OVERHANG);
    const { ctx, inked } = new SvgRecorder(viewport.width, viewport.height, null, this.host.measure.ruler);
    const frame = this.#frame(ctx, viewport, 1);
    this.host.painter.drawLayers(frame);
    if (inked.x0 > inked.x1) return box;
    for (const { x, y } of [viewport.toGraph(inked.x0, inked.y0), viewport.toGraph(inked.x1, inked.y1)]) {
      extendBox(box, x, y);
    }
    return box;
  }
}

function viewportAround({ x0, y0, x1, y1 }: Box, k: number, padding: number): Viewport {
  const side = (length: number): number => Math.max(1, Math.ceil(length * k + 2 * padding - 1e-3));
  const size = { width: side(x1 - x0), height: side(y1 - y0) };
  return Object.assign(new Viewport(), size, { k, x: (x0 + x1) / 2, y: (y0 + y1) / 2 });
}
