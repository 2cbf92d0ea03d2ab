import type { Downloads } from '../on-demand.js';
import { runAtOnce } from '../steps.js';
import { arrowLayer } from './layers/arrows.js';
import { drawLayers, isCoreLayer, type DrawLayer } from './layers/core-layer.js';
import { linkLayers } from './layers/links.js';
import { nodeLayers } from './layers/nodes.js';
import { FastPathLoader } from './raster/loader.js';
import type { Frame, Layer, Scene } from '../style/scene.js';

/** Sets the frame's context to graph coordinates. */
export function useGraphCoordinates({ ctx, viewport: { k, tx, ty }, pixelRatio }: Frame): void {
  ctx.setTransform(k * pixelRatio, 0, 0, k * pixelRatio, tx * pixelRatio, ty * pixelRatio);
}

/** Sets the frame's context to CSS pixels. */
export function useScreenCoordinates({ ctx, pixelRatio }: Frame): void {
  ctx.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
}

/** Draws layers in their order: a small graph and an export shape by shape, a large graph from a cached bitmap. */
export class Renderer {
  /** Below 1, this dims the still layers, so that what is drawn over them stands out. */
  stillOpacity = 1;
  /** Whether the nodes are about to move again, so that speed counts for more than sharpness. */
  inMotion = false;
  readonly pictures: FastPathLoader;

  /** `extraLayers` gives those besides links, arrows and nodes. Layers of equal order keep the order of that list. */
  constructor(
    downloads: Downloads,
    private readonly extraLayers: () => readonly Layer[] = () => [],
  ) {
    this.pictures = new FastPathLoader(downloads);
  }

  get layers(): readonly Layer[] {
    return [...linkLayers, arrowLayer, ...nodeLayers, ...this.extraLayers()].sort((a, b) => a.order - b.order);
  }

  /** Returns whether it wants another frame. Links, arrows and nodes are drawn from `scene`, which may show less than the frame's. */
  draw(frame: Frame, scene: Scene = frame.scene): boolean {
    const layers = this.layers.filter((layer) => !layer.idle?.(frame.scene));
    const core = scene === frame.scene ? frame : { ...frame, scene };
    const drawPlain: DrawLayer = (layer) => layer.draw(core);
    const draw = (!frame.exporting && this.pictures.prepare(core, layers, this.inMotion)) || drawPlain;
    return runAtOnce(
      drawLayers(frame, layers, this, (layer) =>
        core === frame || isCoreLayer(layer) ? draw(layer) : layer.draw(frame),
      ),
    );
  }
}
