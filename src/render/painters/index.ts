// The fast path for a graph with users' painters. It loads on demand, through raster/loader.ts.

import type { Frame, Layer } from '../../style/scene.js';
import { isCoreLayer, type DrawLayer } from '../layers/core-layer.js';
import { FastPath as BitmapPath } from '../raster/index.js';
import { PainterCulling } from './culling.js';
import { PickThrottle } from './pick-throttle.js';
import { SlicedFrames } from './sliced-frames.js';

/** Also spares the painters what calls it can. */
export class FastPath extends BitmapPath {
  readonly #culling = new PainterCulling();
  readonly slices = new SlicedFrames(this.#culling);
  readonly picks = new PickThrottle();

  override get progress(): number | undefined {
    return super.progress ?? (this.slices.active || this.#culling.unfinished ? 0 : undefined);
  }

  override advance(): boolean {
    if (this.slices.active) return false;
    const missedItems = this.#culling.renew();
    return super.advance() || missedItems;
  }

  override prepare(frame: Frame, layers: Layer[], inMotion: boolean): DrawLayer {
    const draw = super.prepare(frame, layers, inMotion);
    this.#culling.begin(frame, inMotion);
    return (layer) =>
      isCoreLayer(layer) && !layer.shapes ? layer.draw(frame, this.#culling.select(frame, layer.items)) : draw(layer);
  }
}
