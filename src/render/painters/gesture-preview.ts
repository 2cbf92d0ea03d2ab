// Keeps a pan or zoom smooth when a frame with users' painters takes too long. The last picture moves with the view,
// while the next frame is painted on a sheet, a few milliseconds at a time. Once the view rests, frames are painted on the
// canvas again.

import { runFor } from '../../steps.js';
import type { Graph } from '../../graph/graph.js';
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
import { isHeavy } from '../raster/thresholds.js';
import type { Frame, Layer } from '../../style/scene.js';
import type { Viewport } from '../../graph/viewport.js';
import type { PainterCulling } from './culling.js';

/** Moving a picture costs most of a display frame, so it pays only where painting takes more milliseconds than this. */
const SLOW_MS = 25;
/** The milliseconds of a frame that go into the next picture, while the view moves and while it pauses. */
const BUDGET = { moving: 6, paused: 10 };
/** The view rests when it has kept still for as long as a frame takes to paint, within these limits. */
const REST_MS = { least: 120, most: 250 };
const ITEMS_PER_STEP = 64;

/** What it takes to paint a whole frame. */
export interface FrameSource {
  readonly layers: readonly Layer[];
  readonly stillOpacity: number;
  emitFrameEvent(type: 'render-frame-pre' | 'render-frame-post', frame: Frame): void;
}

export interface Situation {
  viewport: Viewport;
  pixelRatio: number;
  graph: Graph;
  /** Whether the view follows the graph, in which case its moves are no gesture. */
  following: boolean;
}

/** The frame that was last painted on the canvas. */
interface Painted {
  frame: Frame;
  moves: number;
  start: number;
  /** When its last call was made. */
  end: number;
}

/** Whether a move leaves most of the last picture in view, as a step of a gesture does. */
function isSmallMove(from: Viewport, to: Viewport): boolean {
  const shift = Math.hypot(to.x - from.x, to.y - from.y) * to.k;
  return Math.abs(Math.log2(to.k / from.k)) < 0.8 && shift < (to.width + to.height) / 4;
}

export class GesturePreview {
  /** Whether the present frame shows a moved picture. */
  active = false;
  #painted?: Painted;
  /** How many milliseconds a frame takes. */
  #cost = 0;
  #lastView?: Viewport;
  #movedAt = 0;
  #budget = 0;
  /** `onCanvas` is the view for which the canvas has this picture already. */
  #shown?: { sheet: Sheet; viewport: Viewport; onCanvas?: Viewport };
  #next?: { sheet: Sheet; viewport: Viewport; steps: Generator<void>; spent: number };
  #spare?: Sheet;
  #buffers?: RasterBuffers;

  constructor(private readonly culling: PainterCulling) {}

  /** Whether the present frame reads nothing of the scene. */
  get needsNoScene(): boolean {
    return this.active && (!!this.#next || !this.#budget);
  }

  /** Call after each frame that was painted on the canvas. */
  record(frame: Frame, start: number): void {
    const { nodes, links, graph } = frame.scene;
    const end = performance.now();
    const painted = { frame: { ...frame, viewport: copyViewport(frame.viewport) }, moves: graph.moves, start, end };
    this.#painted = (nodes.custom ?? links.custom) ? painted : undefined;
    this.#lastView = painted.frame.viewport;
    this.#cost = Math.max(this.#cost, end - start);
    // The browser executes a canvas's calls after the frame's script, and that is most of the cost.
    setTimeout(() => (this.#cost = Math.min(performance.now() - start, 10 * (end - start))));
  }

  /** Decides, at the start of a frame, whether it will be `active`. */
  decide({ viewport, pixelRatio, graph, following }: Situation): void {
    const now = performance.now();
    const last = this.#lastView;
    const painted = this.#painted;
    const moved = !!last && !sameView(last, viewport);
    this.#lastView = copyViewport(viewport);
    if (moved) this.#movedAt = now;
    const before = painted?.frame;
    const isUsable =
      before?.scene.graph === graph &&
      before.pixelRatio === pixelRatio &&
      before.viewport.width === viewport.width &&
      before.viewport.height === viewport.height;
    const rest = Math.min(Math.max(this.#cost, REST_MS.least), REST_MS.most);
    const inGesture = this.active ? now - this.#movedAt < rest : moved && isSmallMove(last, viewport);
    // Painters read the live positions, so a frame of moving nodes cannot be painted in parts. It is painted less often.
    const nodesMoved = painted?.moves !== graph.moves;
    const isDue = nodesMoved && now - (painted?.start ?? 0) > Math.min(4 * this.#cost, this.#cost + 500);
    this.active = isUsable && inGesture && this.#cost > SLOW_MS && !following && !isDue;
    this.#budget = nodesMoved ? 0 : BUDGET[moved ? 'moving' : 'paused'];
    if (!this.active) this.#end();
  }

  /** Paints an active frame. `readFrame` gives it with the present scene, which may be costly to read. */
  paint(viewport: Viewport, readFrame: () => Frame, source: FrameSource): Frame {
    const frame = { ...this.#painted!.frame, viewport };
    const { ctx, pixelRatio } = frame;
    const deadline = performance.now() + this.#budget;
    if (!this.#shown) {
      this.#shown = { sheet: this.#blankSheet(ctx), viewport: this.#painted!.frame.viewport };
      this.#shown.sheet.drawImage(ctx.canvas, 0, 0);
    }
    if (this.#budget) this.#work(deadline, readFrame, source);
    if (this.#shown.onCanvas && sameView(this.#shown.onCanvas, viewport)) return frame;
    this.#shown.onCanvas = copyViewport(viewport);
    ctx.save();
    ctx.resetTransform();
    ctx.clearRect(0, 0, ctx.canvas.width, ctx.canvas.height);
    Object.assign(ctx, {
      globalAlpha: 1,
      globalCompositeOperation: 'source-over',
      shadowColor: '#0000',
      filter: 'none',
    });
    showSheet(frame, this.#shown.sheet, this.#shown.viewport, pixelRatio);
    ctx.restore();
    return frame;
  }

  #work(deadline: number, readFrame: () => Frame, source: FrameSource): void {
    const start = performance.now();
    if (!this.#next) {
      const frame = readFrame();
      const sheet = this.#blankSheet(frame.ctx);
      const viewport = copyViewport(frame.viewport);
      frame.scene.conventions.carryState(frame.ctx, sheet);
      this.#next = { sheet, viewport, steps: this.#paintSheet({ ...frame, ctx: sheet, viewport }, source), spent: 0 };
    }
    const next = this.#next;
    const { done } = runFor(next.steps, deadline - performance.now());
    next.spent += performance.now() - start;
    if (!done) return;
    this.#cost = next.spent;
    this.#spare = this.#shown!.sheet;
    this.#shown = next;
    this.#next = undefined;
  }

  *#paintSheet(frame: Frame, source: FrameSource): Generator<void> {
    const { ctx, scene, viewport, pixelRatio } = frame;
    const layers = source.layers.filter((layer) => !layer.idle?.(scene));
    const runs = isHeavy(frame) ? findRuns(layers, scene) : [];
    const buffers = (this.#buffers ??= new RasterBuffers());
    const picture = new Picture(frame, runs, { pixelRatio, sampled: true }, buffers);
    while (runs.length && !picture.paintFor(1)) yield;
    this.culling.begin(frame, false);

    const paintItems = (layer: CoreLayer): Generator<void> => this.#paintItems(frame, layer);
    function* drawLayer(layer: Layer): Generator<void> {
      const run = runs.findIndex((members) => members.includes(layer as CoreLayer));
      if (runs[run]?.[0] === layer) picture.show(frame, run);
      else if (isCoreLayer(layer) && !layer.shapes) yield* paintItems(layer);
      else if (run < 0) layer.draw(frame);
      flushSheet(ctx);
      yield;
    }

    const scale = viewport.k * pixelRatio;
    ctx.setTransform(scale, 0, 0, scale, viewport.tx * pixelRatio, viewport.ty * pixelRatio);
    source.emitFrameEvent('render-frame-pre', frame);
    try {
      yield* drawLayers(frame, layers, source, drawLayer);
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

  #end(): void {
    this.#next?.steps.return(undefined);
    this.#spare = this.#shown?.sheet ?? this.#spare;
    this.#shown = this.#next = this.#buffers = undefined;
  }
}
