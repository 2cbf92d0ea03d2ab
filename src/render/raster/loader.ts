// The only part of this folder, with thresholds.ts, that loads with the element.

import { OnDemand, type Downloads } from '../../on-demand.js';
import { isCoreLayer, type DrawLayer } from '../layers/core-layer.js';
import type { Frame, Layer } from '../../style/scene.js';
import type { PickThrottle } from '../painters/pick-throttle.js';
import type { SlicedFrames } from '../painters/sliced-frames.js';
import type { FastPath } from './index.js';
import type { Picture } from './picture.js';
import { hasPainters, isHeavy, paintsMany } from './thresholds.js';

/** Until the code arrives, a layer with more items than this draws only a sample. */
const MAX_ITEMS_WHILE_LOADING = 5000;
const SAMPLE_SIZE = 1000;

type Code = OnDemand<{ FastPath: new () => AnyFastPath }>;
type AnyFastPath = FastPath & { slices?: SlicedFrames; picks?: PickThrottle };

const FOR_SHAPES: Code = new OnDemand('large graphs', () => import('./index.js'));
const FOR_PAINTERS: Code = new OnDemand('large graphs', () => import('../painters/index.js'));

/** Loads the code for large graphs when one first needs it. If that fails, they are drawn shape by shape. */
export class FastPathLoader {
  #code = FOR_SHAPES;
  #fastPath?: AnyFastPath;
  /** A frame was drawn without the code, and must be drawn again. */
  #waiting = false;

  constructor(private readonly downloads: Downloads) {}

  get fastPath(): AnyFastPath | undefined {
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

  load(forPainters: boolean): void {
    // The code for painters also serves a graph that has lost them.
    if (forPainters && this.#code !== FOR_PAINTERS) {
      this.#code = FOR_PAINTERS;
      this.#fastPath = undefined;
    }
    const module = this.downloads.need(this.#code);
    if (!module) return;
    this.#fastPath ??= new module.FastPath();
    this.#waiting = false;
  }

  /** Begins a frame, and continues the work in progress. Returns whether the canvas needs painting. */
  advance(): boolean {
    return this.#waiting ? !this.downloads.isPending(this.#code) : !!this.#fastPath?.advance();
  }

  /** Returns how to draw this frame's layers, or nothing where each should draw itself. */
  prepare(frame: Frame, layers: Layer[], inMotion: boolean): DrawLayer | void {
    this.#waiting = false;
    if (!isHeavy(frame) && !paintsMany(frame.scene)) return void (this.#fastPath = undefined);
    this.load(hasPainters(frame.scene));
    if (this.#fastPath) return this.#fastPath.prepare(frame, layers, inMotion);
    if (this.downloads.hasFailed(this.#code)) return;
    this.#waiting = true;
    return (layer) => {
      if (!isCoreLayer(layer)) return layer.draw(frame);
      const count = frame.scene[layer.items].visible.length;
      layer.draw(
        frame,
        count > MAX_ITEMS_WHILE_LOADING
          ? new Uint32Array(SAMPLE_SIZE).map((_, i) => (i * count) / SAMPLE_SIZE)
          : undefined,
      );
    };
  }

  /** Frees the bitmaps. */
  clear(): void {
    this.#fastPath = undefined;
    this.#waiting = false;
  }
}
