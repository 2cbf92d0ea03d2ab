// Keeps the page responsive while frames with users' painters take too long. The next frame is painted on a sheet, a slice
// at a time. Meanwhile the last picture stays and moves with the view, and the layout holds the nodes where they are.

import { runFor } from '../../steps.js';
import type { Graph } from '../../graph/graph.js';
import { clamp } from '../../graph/math.js';
import { drawLayers, isCoreLayer, type CoreLayer } from '../layers/core-layer.js';
import { findRuns, Picture, RasterBuffers } from '../raster/picture.js';
import {
  copyViewport,
  createSheet,
  flushSheet,
  resizeSheet,
  sameView,
  showSheet,
  type Sheet,
} from '../raster/sheet.js';
import { hasPainters, isHeavy } from '../raster/thresholds.js';
import type { Frame, Layer } from '../../style/scene.js';
import type { Viewport } from '../../graph/viewport.js';
import type { PainterCulling } from './culling.js';

/**
 * The cost of a frame, in milliseconds, from which it is painted in slices. A pan only copies the last picture, but a zoom
 * scales it, which takes most of a display frame. Slices slow a layout's pictures down, so they only keep input alive.
 */
const SLOW_MS = { pan: 14, zoom: 25, layout: 60 };
/** The milliseconds of a slice: while the view moves, while a gesture pauses, and otherwise. */
const BUDGET = { moving: 6, paused: 10, still: 30 };
/** The view rests when it has kept still for as long as a frame takes to paint, within these limits. */
const REST_MS = { least: 120, most: 250 };
/** Stands in for a measurement before the first frame. A painter that draws a disc takes about as long. */
const MS_PER_ITEM = 0.005;
/** Enough for the final picture, and for labels to fade in. An endless animation must not keep `whenSettled()` waiting. */
const MAX_FRAMES_AT_REST = 3;
const ITEMS_PER_STEP = 64;

/** What it takes to paint a whole frame. */
export interface FrameSource {
  readonly layers: readonly Layer[];
  readonly stillOpacity: number;
  emitFrameEvent(type: 'render-frame-pre' | 'render-frame-post', frame: Frame): void;
}

interface Unfinished {
  sheet: Sheet;
  viewport: Viewport;
  steps: Generator<void, boolean>;
  /** In milliseconds. */
  spent: number;
}

/** Whether a move leaves most of the last picture in view, as a step of a gesture does. */
function isSmallMove(from: Viewport, to: Viewport): boolean {
  const shift = Math.hypot(to.x - from.x, to.y - from.y) * to.k;
  return Math.abs(Math.log2(to.k / from.k)) < 0.8 && shift < (to.width + to.height) / 4;
}

function hasSameSize(frame: Frame, viewport: Viewport, pixelRatio: number): boolean {
  const { width, height } = frame.viewport;
  return frame.pixelRatio === pixelRatio && width === viewport.width && height === viewport.height;
}

export class SlicedFrames {
  /** Whether frames are painted in slices, so that the canvas may show an earlier one. */
  active = false;
  /** The last frame that was begun, on the canvas or on a sheet, with a copy of its view. */
  #frame?: Frame;
  /** How many milliseconds a frame takes. */
  #cost = 0;
  #lastView?: Viewport;
  #movedAt = 0;
  #inGesture = false;
  #inMotion = false;
  #budget = 0;
  /** The frames that were finished since the last gesture or layout. */
  #framesAtRest = 0;
  /** Something has changed since the last frame was begun. */
  #isOutdated = false;
  /** `onCanvas` is the view for which the canvas has this picture already. */
  #shown?: { sheet: Sheet; viewport: Viewport; onCanvas?: Viewport };
  #next?: Unfinished;
  #spare?: Sheet;
  #buffers?: RasterBuffers;

  constructor(private readonly culling: PainterCulling) {}

  /** Whether a frame is half painted. Painters read the live nodes, which must therefore keep still. */
  get unfinished(): boolean {
    return !!this.#next;
  }

  /** Call after each frame that was painted on the canvas. */
  record(frame: Frame, start: number): void {
    const script = performance.now() - start;
    this.#frame = { ...frame, viewport: (this.#lastView = copyViewport(frame.viewport)) };
    this.#cost = Math.max(this.#cost, script);
    // The browser executes a canvas's calls after the frame's script, and that is most of the cost.
    setTimeout(() => (this.#cost = Math.min(performance.now() - start, 10 * script)));
  }

  /**
   * Decides, at the start of a display frame, whether it is `active`. Returns whether a new frame is due. A view that is
   * `following` the graph makes no gestures. `inMotion`: the layout runs.
   */
  decide(graph: Graph, viewport: Viewport, pixelRatio: number, following: boolean, inMotion: boolean): boolean {
    const frame = this.#frame;
    const last = this.#lastView ?? viewport;
    const moved = !sameView(last, viewport);
    const isSameGraph = frame?.scene.graph === graph;
    if (!isSameGraph) this.#cost = Math.max(this.#cost, MS_PER_ITEM * graph.nodeCount);
    const cost = this.#cost;
    this.#lastView = copyViewport(viewport);
    if (moved) this.#movedAt = performance.now();
    const rests = performance.now() - this.#movedAt >= clamp(cost, REST_MS.least, REST_MS.most);
    const begins = moved && isSmallMove(last, viewport) && cost > SLOW_MS[last.k === viewport.k ? 'pan' : 'zoom'];
    this.#inGesture = isSameGraph && !following && (this.#inGesture ? !rests && cost > SLOW_MS.pan : begins);
    // A layout's last positions come in the frame in which it stops.
    const nodesMove = inMotion || this.#inMotion;
    this.#inMotion = inMotion;
    this.#budget = BUDGET[this.#inGesture ? (moved ? 'moving' : 'paused') : 'still'];

    const hasWork = this.#isOutdated || this.unfinished;
    const isUsable =
      !frame || (hasPainters(frame.scene) && hasSameSize(frame, viewport, pixelRatio) && (isSameGraph || !this.#next));
    if (this.#inGesture || nodesMove) this.#framesAtRest = 0;
    const isSlow = cost > SLOW_MS.layout && this.#framesAtRest < MAX_FRAMES_AT_REST;
    if (isUsable && (this.#inGesture || (isSlow && (nodesMove || hasWork)))) this.active = true;
    else if (this.active) {
      this.end();
      return hasWork;
    }
    return this.#isOutdated && !this.#next;
  }

  /** Paints the present state, as far as a slice allows. `readFrame` gives it with the scene, which may be costly to read. */
  paint(viewport: Viewport, readFrame: () => Frame, source: FrameSource): Frame {
    this.#isOutdated = this.unfinished;
    if (!this.#next) this.#begin(readFrame(), source);
    this.resume(viewport);
    return { ...this.#frame!, viewport };
  }

  /** Paints a slice of the unfinished frame, and shows the latest whole one. */
  resume(viewport: Viewport): void {
    if (this.#next) this.#work(this.#next);
    const shown = this.#shown;
    if (!shown || (shown.onCanvas && sameView(shown.onCanvas, viewport))) return;
    shown.onCanvas = copyViewport(viewport);
    const { ctx, pixelRatio } = this.#frame!;
    ctx.save();
    ctx.resetTransform();
    ctx.clearRect(0, 0, ctx.canvas.width, ctx.canvas.height);
    Object.assign(ctx, {
      globalAlpha: 1,
      globalCompositeOperation: 'source-over',
      shadowColor: '#0000',
      filter: 'none',
    });
    showSheet({ ...this.#frame!, viewport }, shown.sheet, shown.viewport, pixelRatio);
    ctx.restore();
  }

  /** Gives up the unfinished frame. The next one is painted on the canvas, unless `decide` comes first. */
  end(): void {
    this.#next?.steps.return(false);
    this.#spare = this.#shown?.sheet ?? this.#spare;
    this.#shown = this.#next = this.#buffers = undefined;
    this.active = this.#inGesture = this.#isOutdated = false;
  }

  #begin(frame: Frame, source: FrameSource): void {
    const { ctx, scene } = frame;
    if (!this.#shown && this.#frame) {
      const { viewport } = this.#frame;
      this.#shown = { sheet: this.#blankSheet(ctx), viewport, onCanvas: viewport };
      this.#shown.sheet.drawImage(ctx.canvas, 0, 0);
    }
    const sheet = this.#blankSheet(ctx);
    const viewport = copyViewport(frame.viewport);
    this.#frame = { ...frame, viewport };
    scene.conventions.carryState(ctx, sheet);
    this.#next = { sheet, viewport, steps: this.#paintSheet({ ...this.#frame, ctx: sheet }, source), spent: 0 };
  }

  #work(next: Unfinished): void {
    const start = performance.now();
    const step = runFor(next.steps, this.#budget);
    next.spent += performance.now() - start;
    if (!step.done) return;
    this.#isOutdated ||= step.value;
    this.#framesAtRest++;
    this.#cost = next.spent;
    this.#spare = this.#shown?.sheet;
    this.#shown = next;
    this.#next = undefined;
  }

  /** Returns whether another frame must follow. */
  *#paintSheet(frame: Frame, source: FrameSource): Generator<void, boolean> {
    const { ctx, scene, viewport, pixelRatio } = frame;
    const layers = source.layers.filter((layer) => !layer.idle?.(scene));
    const runs = isHeavy(frame) ? findRuns(layers, scene) : [];
    const buffers = (this.#buffers ??= new RasterBuffers());
    const picture = new Picture(frame, runs, { pixelRatio, sampled: this.#inMotion || this.#inGesture }, buffers);
    while (runs.length && !picture.paintFor(1)) yield;
    this.culling.begin(frame, this.#inMotion);

    const paintItems = (layer: CoreLayer): Generator<void> => this.#paintItems(frame, layer);
    function* drawLayer(layer: Layer): Generator<void, boolean | void> {
      let wantsFrame;
      const run = runs.findIndex((members) => members.includes(layer as CoreLayer));
      if (runs[run]?.[0] === layer) picture.show(frame, run);
      else if (isCoreLayer(layer) && !layer.shapes) yield* paintItems(layer);
      else if (run < 0) wantsFrame = layer.draw(frame);
      flushSheet(ctx);
      yield;
      return wantsFrame;
    }

    const scale = viewport.k * pixelRatio;
    ctx.setTransform(scale, 0, 0, scale, viewport.tx * pixelRatio, viewport.ty * pixelRatio);
    source.emitFrameEvent('render-frame-pre', frame);
    try {
      return (yield* drawLayers(frame, layers, source, drawLayer)) || picture.isSample;
    } finally {
      // Also for a frame that is given up, since listeners may empty a queue that the painters fill.
      source.emitFrameEvent('render-frame-post', frame);
      buffers.sheets.push(...picture.sheets);
    }
  }

  *#paintItems(frame: Frame, layer: CoreLayer): Generator<void> {
    const items = yield* this.culling.selectInSteps(frame, layer.items);
    for (let from = 0; from < items.length; from += ITEMS_PER_STEP) {
      layer.draw(frame, items.subarray(from, from + ITEMS_PER_STEP));
      flushSheet(frame.ctx);
      yield;
    }
  }

  #blankSheet({ canvas }: CanvasRenderingContext2D): Sheet {
    const sheet = this.#spare ?? createSheet(canvas.ownerDocument);
    this.#spare = undefined;
    resizeSheet(sheet, canvas.width, canvas.height);
    sheet.reset();
    return sheet;
  }
}
