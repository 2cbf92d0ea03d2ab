// The only part of this folder, with thresholds.ts, that loads with the element.

import { isCoreLayer, type DrawLayer } from '../layers/core-layer.js';
import type { Frame, Layer } from '../scene.js';
import type { FastPath } from './index.js';
import type { Picture } from './picture.js';
import { isHeavy, paintsMany } from './thresholds.js';

/** Until the code arrives, a layer draws at most so many of its items. */
const MAX_ITEMS_WHILE_LOADING = 5000;

let Loaded: typeof FastPath | undefined;

/** Loads the code for large graphs when one first needs it. If that fails, they are drawn shape by shape. */
export class FastPathLoader {
  onFailure?: (cause: unknown) => void;
  #fastPath?: FastPath;
  #download?: 'pending' | 'arrived' | 'failed';
  /** A frame was drawn without the code, and must be drawn again. */
  #waiting = false;

  get fastPath(): FastPath | undefined {
    return this.#fastPath;
  }

  /** The cached bitmap that is shown. */
  get picture(): Picture | undefined {
    return this.#fastPath?.cache.picture;
  }

  /** From 0 to 1 while the canvas awaits further work, and otherwise undefined. */
  get progress(): number | undefined {
    return this.#waiting ? 0 : this.#fastPath?.progress;
  }

  load(): void {
    if (Loaded || this.#download) return;
    this.#download = 'pending';
    import('./index.js').then(
      (module) => {
        Loaded = module.FastPath;
        this.#download = 'arrived';
      },
      (cause) => {
        this.#download = 'failed';
        this.onFailure?.(cause);
      },
    );
  }

  /** Begins a frame, and continues the work in progress. Returns whether the canvas needs painting. */
  advance(): boolean {
    return this.#waiting ? this.#download !== 'pending' : !!this.#fastPath?.advance();
  }

  /** Returns how to draw this frame's layers, or nothing where each should draw itself. */
  prepare(frame: Frame, layers: Layer[], inMotion: boolean): DrawLayer | void {
    this.#waiting = false;
    if (!isHeavy(frame) && !paintsMany(frame.scene)) return void (this.#fastPath = undefined);
    if (Loaded) return (this.#fastPath ??= new Loaded()).prepare(frame, layers, inMotion);
    this.load();
    if (this.#download === 'failed') return;
    this.#waiting = true;
    return (layer) => {
      const count = isCoreLayer(layer) && layer.shapes ? frame.scene[layer.items].visible.length : 0;
      const length = MAX_ITEMS_WHILE_LOADING;
      if (count <= length || !isCoreLayer(layer)) return layer.draw(frame);
      const sample = Uint32Array.from({ length }, (_, i) => (i * count) / length);
      layer.draw(frame, sample);
    };
  }

  /** Frees the bitmaps. A download that failed is tried again after this. */
  clear(): void {
    this.#fastPath = undefined;
    this.#waiting = false;
    if (this.#download === 'failed') this.#download = undefined;
  }
}
