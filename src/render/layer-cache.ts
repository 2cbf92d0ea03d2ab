// A layer that takes too long to draw in each frame. A pan or a zoom moves a bitmap of it.

import type { Box } from '../graph/types.js';
import { Viewport } from '../graph/viewport.js';
import type { Frame } from '../style/scene.js';
import { useGraphCoordinates } from './renderer.js';

const MAX_PIXELS = 10_000_000;
/** The bitmap reaches up to this share of the view's size beyond each of its edges. */
const MAX_MARGIN = 0.75;
/** A zoom that has paused for this long gets a sharp bitmap. */
const REST_MS = 120;

export interface CachedDrawing {
  /** Another value calls for another bitmap. */
  key: unknown;
  /** Around all its ink, in graph coordinates. */
  bounds(): Box;
  draw(frame: Frame): void;
}

interface Bitmap {
  key: unknown;
  ctx: CanvasRenderingContext2D;
  /** Device pixels for each graph unit. */
  scale: number;
  /** The part of the graph that its pixels show, and the part for which they are all there is to show. */
  box: Box;
  reach: Box;
}

const encloses = (a: Box, b: Box): boolean => a.x0 <= b.x0 && a.y0 <= b.y0 && a.x1 >= b.x1 && a.y1 >= b.y1;

function render(frame: Frame, drawing: CachedDrawing, ctx: CanvasRenderingContext2D): Bitmap {
  const { viewport, pixelRatio } = frame;
  const scale = viewport.k * pixelRatio;
  const room = Math.sqrt(MAX_PIXELS / (viewport.width * viewport.height)) / pixelRatio;
  const share = Math.max(0.05, Math.min(MAX_MARGIN, (room - 1) / 2));
  const view = viewport.visibleBox();
  const [across, down] = [share * (view.x1 - view.x0), share * (view.y1 - view.y0)];
  const near = { x0: view.x0 - across, y0: view.y0 - down, x1: view.x1 + across, y1: view.y1 + down };
  const all = drawing.bounds();
  // Its pixels lie on those of the canvas.
  const snap = (value: number, origin: number): number => origin + Math.floor((value - origin) * scale) / scale;
  const [x0, y0] = [snap(Math.max(near.x0, all.x0), view.x0), snap(Math.max(near.y0, all.y0), view.y0)];
  const width = Math.max(1, Math.ceil((Math.min(near.x1, all.x1) - x0) * scale));
  const height = Math.max(1, Math.ceil((Math.min(near.y1, all.y1) - y0) * scale));
  const box = { x0, y0, x1: x0 + width / scale, y1: y0 + height / scale };
  Object.assign(ctx.canvas, { width, height });
  const own = Object.assign(new Viewport(), { k: viewport.k, x: (x0 + box.x1) / 2, y: (y0 + box.y1) / 2 });
  const sheet = {
    ...frame,
    ctx,
    viewport: Object.assign(own, { width: width / pixelRatio, height: height / pixelRatio }),
  };
  useGraphCoordinates(sheet);
  drawing.draw(sheet);
  const reach = {
    x0: near.x0 < all.x0 ? -Infinity : near.x0,
    y0: near.y0 < all.y0 ? -Infinity : near.y0,
    x1: near.x1 > all.x1 ? Infinity : near.x1,
    y1: near.y1 > all.y1 ? Infinity : near.y1,
  };
  return { key: drawing.key, ctx, scale, box, reach };
}

export class LayerCache {
  #bitmap?: Bitmap;
  #scale = 0;
  #zoomedAt = 0;

  clear(): void {
    this.#bitmap = undefined;
  }

  /** Returns whether it is sharp. */
  draw(frame: Frame, drawing: CachedDrawing): boolean {
    const { ctx, viewport, pixelRatio } = frame;
    const scale = viewport.k * pixelRatio;
    const now = performance.now();
    if (scale !== this.#scale) [this.#scale, this.#zoomedAt] = [scale, now];
    const old = this.#bitmap;
    const fits = !!old && old.key === drawing.key && encloses(old.reach, viewport.visibleBox());
    if (!fits || (old.scale !== scale && now - this.#zoomedAt > REST_MS)) {
      const sheet = old?.ctx ?? document.createElement('canvas').getContext('2d')!;
      this.#bitmap = render(frame, drawing, sheet);
    }
    const { box, ctx: sheet, scale: drawn } = this.#bitmap!;
    const { x, y } = viewport.toScreen(box.x0, box.y0);
    const [width, height] = [sheet.canvas.width, sheet.canvas.height].map((size) => (size * scale) / drawn);
    ctx.resetTransform();
    // At whole pixels and with no smoothing, this is a plain copy.
    ctx.imageSmoothingEnabled = false;
    ctx.drawImage(sheet.canvas, Math.round(x * pixelRatio), Math.round(y * pixelRatio), width, height);
    return drawn === scale;
  }
}
