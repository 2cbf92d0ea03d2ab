// Everything that only large graphs need. It loads on demand, through loader.ts.

import { isCoreLayer, type CoreLayer, type DrawLayer } from '../layers/core-layer.js';
import { PainterCulling } from '../painters/culling.js';
import { GesturePreview } from '../painters/gesture-preview.js';
import type { Frame, Layer } from '../../style/scene.js';
import { findRuns } from './picture.js';
import { RasterCache } from './raster-cache.js';
import { isHeavy } from './thresholds.js';

/** Draws the built-in shapes from a cached bitmap, and spares users' painters what calls it can. */
export class FastPath {
  readonly cache = new RasterCache();
  readonly #culling = new PainterCulling();
  readonly preview = new GesturePreview(this.#culling);

  /** From 0 to 1 while the canvas awaits further work, and otherwise undefined. */
  get progress(): number | undefined {
    return this.cache.progress ?? (this.#culling.unfinished ? 0 : undefined);
  }

  /** Begins a frame, and continues the work in progress. Returns whether the canvas needs painting. */
  advance(): boolean {
    const missedItems = this.#culling.renew();
    return this.cache.advance() || missedItems;
  }

  prepare(frame: Frame, layers: Layer[], inMotion: boolean): DrawLayer {
    const runs = isHeavy(frame) ? findRuns(layers, frame.scene) : [];
    if (runs.length) this.cache.update(frame, runs, inMotion);
    else this.cache.clear();
    this.#culling.begin(frame, inMotion);
    return (layer) => {
      const run = runs.findIndex((members) => members.includes(layer as CoreLayer));
      if (run >= 0) return runs[run][0] === layer ? this.cache.picture?.show(frame, run) : undefined;
      if (!isCoreLayer(layer) || layer.shapes) return layer.draw(frame);
      layer.draw(frame, this.#culling.select(frame, layer.items));
    };
  }
}
