import type { Frame, Layer } from '../../style/scene.js';
import type { Subset } from './subset.js';

/** A layer of links, arrows or nodes. It draws shape by shape; the code in `raster/` has faster ways for large graphs. */
export interface CoreLayer extends Layer {
  items: 'nodes' | 'links';
  /** What it draws. Absent for a layer that runs a user's painter. */
  shapes?: 'lines' | 'arrows' | 'discs';
  draw(frame: Frame, subset?: Subset): void;
}

/** Draws one layer, at once or in steps. It gives true to ask for another frame. */
export type DrawLayer = (layer: Layer) => boolean | void | Generator<void, boolean | void>;

export function isCoreLayer(layer: Layer): layer is CoreLayer {
  return 'items' in layer;
}

/** Draws layers in turn, each on a saved context, and dims those that are `still`. Returns whether any wants another frame. */
export function* drawLayers(
  { ctx }: Frame,
  layers: readonly Layer[],
  dimming: { readonly stillOpacity: number },
  draw: DrawLayer,
): Generator<void, boolean> {
  let wantsFrame = false;
  for (const layer of layers) {
    // A layer may set it for those that follow.
    const { stillOpacity } = dimming;
    const dims = layer.still && stillOpacity < 1;
    const { globalAlpha } = ctx;
    // Set outside the saved state, which a painter in `compat` may pop.
    if (dims) ctx.globalAlpha *= stillOpacity;
    ctx.save();
    const drawn = draw(layer);
    if (isGenerator(drawn) ? yield* drawn : drawn) wantsFrame = true;
    ctx.restore();
    if (dims) ctx.globalAlpha = globalAlpha;
  }
  return wantsFrame;
}

function isGenerator(value: unknown): value is Generator {
  return typeof (value as Generator | undefined)?.next === 'function';
}
