import type { Frame, Layer } from '../scene.js';
import type { Subset } from './subset.js';

/** A layer of links, arrows or nodes. It draws shape by shape; the code in `raster/` has faster ways for large graphs. */
export interface CoreLayer extends Layer {
  items: 'nodes' | 'links';
  /** What it draws. Absent for a layer that runs a user's painter. */
  shapes?: 'lines' | 'arrows' | 'discs';
  draw(frame: Frame, subset?: Subset): void;
}

/** Draws one layer. Returns true to ask for another frame. */
export type DrawLayer = (layer: Layer) => boolean | void;

export function isCoreLayer(layer: Layer): layer is CoreLayer {
  return 'items' in layer;
}

/** Saves the context for a layer, and dims it if the layer is `still`. Returns the function that undoes both. */
export function enterLayer({ ctx }: Frame, layer: Layer, stillOpacity: number): () => void {
  const dims = layer.still && stillOpacity < 1;
  const { globalAlpha } = ctx;
  // Set outside the saved state, which a painter in `compat` may pop.
  if (dims) ctx.globalAlpha *= stillOpacity;
  ctx.save();
  return () => {
    ctx.restore();
    if (dims) ctx.globalAlpha = globalAlpha;
  };
}
