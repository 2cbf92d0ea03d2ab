// Everything that only large graphs need. It loads on demand, through loader.ts.

import type { CoreLayer, DrawLayer } from '../layers/core-layer.js';
import type { Frame, Layer } from '../../style/scene.js';
import { findRuns } from './picture.js';
import { RasterCache } from './raster-cache.js';
import { isHeavy } from './thresholds.js';

/** Draws the built-in shapes from a cached bitmap. */
export class FastPath {
  readonly cache = new RasterCache();

  /** From 0 to 1 while the canvas awaits further work, and otherwise undefined. */
  get progress(): number | undefined {
    return this.cache.progress;
  }

  /** Begins a frame, and continues the work in progress. Returns whether the canvas needs painting. */
  advance(): boolean {
    return this.cache.advance();
  }

  prepare(frame: Frame, layers: Layer[], inMotion: boolean): DrawLayer {
    const runs = isHeavy(frame) ? findRuns(layers, frame.scene) : [];
    if (runs.length) this.cache.update(frame, runs, inMotion);
    else this.cache.clear();
    return (layer) => {
      const run = runs.findIndex((members) => members.includes(layer as CoreLayer));
      if (run >= 0) return runs[run][0] === layer ? this.cache.picture?.show(frame, run) : undefined;
      return layer.draw(frame);
    };
  }
}
