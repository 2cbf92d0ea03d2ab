import { arrowLayer } from './layers/arrows.js';
import { linkLayer } from './layers/links.js';
import { nodeLayer } from './layers/nodes.js';
import type { Frame, Layer } from './scene.js';

/** Sets the frame's context to graph coordinates. */
export function useGraphCoordinates({ ctx, viewport: { k, tx, ty }, pixelRatio }: Frame): void {
  ctx.setTransform(k * pixelRatio, 0, 0, k * pixelRatio, tx * pixelRatio, ty * pixelRatio);
}

/** Sets the frame's context to CSS pixels. */
export function useScreenCoordinates({ ctx, pixelRatio }: Frame): void {
  ctx.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
}

/** Draws layers in their order. */
export class Renderer {
  /** Below 1, this dims the still layers, so that what is drawn over them stands out. */
  stillOpacity = 1;
  #layers: Layer[] = [linkLayer, arrowLayer, nodeLayer];

  get layers(): readonly Layer[] {
    return this.#layers;
  }

  addLayer(layer: Layer): void {
    this.#layers = [...this.#layers, layer].sort((a, b) => a.order - b.order);
  }

  /** Returns whether it wants another frame. */
  draw(frame: Frame): boolean {
    const { ctx } = frame;
    let wantsFrame = false;
    for (const layer of this.#layers) {
      ctx.save();
      if (layer.still) ctx.globalAlpha *= this.stillOpacity;
      if (layer.draw(frame)) wantsFrame = true;
      ctx.restore();
    }
    return wantsFrame;
  }
}
