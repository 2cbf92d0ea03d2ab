import { arrowLayer } from './layers/arrows.js';
import type { CoreLayer } from './layers/core-layer.js';
import { linkLayers } from './layers/links.js';
import { nodeLayers } from './layers/nodes.js';
import { RasterCache } from './raster/raster-cache.js';
import type { Run } from './raster/picture.js';
import type { Frame, Layer, Scene } from './scene.js';

/** Sets the frame's context to graph coordinates. */
export function useGraphCoordinates({ ctx, viewport: { k, tx, ty }, pixelRatio }: Frame): void {
  ctx.setTransform(k * pixelRatio, 0, 0, k * pixelRatio, tx * pixelRatio, ty * pixelRatio);
}

/** Sets the frame's context to CSS pixels. */
export function useScreenCoordinates({ ctx, pixelRatio }: Frame): void {
  ctx.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
}

/** Whether the shapes would cost the canvas more than a bitmap of its size does. */
function isHeavy({ scene: { graph }, viewport, pixelRatio }: Frame): boolean {
  return graph.nodeCount + graph.links.length > 500 + (viewport.width * viewport.height * pixelRatio ** 2) / 4000;
}

/** Draws layers in their order: a small graph and an export shape by shape, a large graph from a kept picture. */
export class Renderer {
  /** Below 1, this dims the still layers, so that what is drawn over them stands out. */
  stillOpacity = 1;
  /** Whether the nodes are about to move again, so that speed counts for more than sharpness. */
  inMotion = false;
  readonly pictures = new RasterCache();

  /** `extraLayers` gives those besides links, arrows and nodes. Layers of equal order keep the order of that list. */
  constructor(private readonly extraLayers: () => readonly Layer[]) {}

  get layers(): readonly Layer[] {
    return [...linkLayers, arrowLayer, ...nodeLayers, ...this.extraLayers()].sort((a, b) => a.order - b.order);
  }

  /** Returns whether it wants another frame. */
  draw(frame: Frame): boolean {
    const { ctx, scene } = frame;
    const layers = this.layers.filter((layer) => !layer.idle?.(scene));
    const runs = !frame.exporting && isHeavy(frame) ? findRuns(layers, scene) : [];
    if (runs.length) this.pictures.update(frame, runs, this.inMotion);
    else if (!frame.exporting) this.pictures.clear();

    let wantsFrame = false;
    for (const layer of layers) {
      const run = runs.findIndex((members) => members.includes(layer as CoreLayer));
      // Set outside the saved state, which a painter in `compat` may pop.
      const undimmed = layer.still && this.stillOpacity < 1 ? ctx.globalAlpha : 0;
      if (undimmed) ctx.globalAlpha *= this.stillOpacity;
      ctx.save();
      if (run < 0) wantsFrame = !!layer.draw(frame) || wantsFrame;
      else if (runs[run][0] === layer) this.pictures.picture?.show(frame, run);
      ctx.restore();
      if (undimmed) ctx.globalAlpha = undimmed;
    }
    return wantsFrame;
  }
}

function findRuns(layers: Layer[], scene: Scene): Run[] {
  const runs: Run[] = [[]];
  for (const layer of layers) {
    if ((layer as CoreLayer).rasterizes?.(scene)) runs.at(-1)!.push(layer as CoreLayer);
    else runs.push([]);
  }
  return runs.filter((run) => run.length);
}
