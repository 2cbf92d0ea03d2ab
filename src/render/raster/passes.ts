// The core layers on a raster. Each gives the picture that its layer draws shape by shape, except for dense links.

import { inRanges, within } from '../../steps.js';
import { drawDenseLinks } from '../density/dense-links.js';
import { DensityRaster } from '../density/density-raster.js';
import { planDensity } from '../density/plan.js';
import { arrowOutliner, growthOf, lineEnd } from '../layers/arrows.js';
import type { CoreLayer } from '../layers/core-layer.js';
import { MIN_LOOK_RADIUS, touches } from '../layers/nodes.js';
import { LinkPath } from '../../route/link-path.js';
import { fades, nodeRim } from '../../style/conventions.js';
import type { Frame, Scene } from '../../style/scene.js';
import type { Pen } from './pen.js';
import { MAX_LINE_WIDTH } from './raster.js';

const ITEMS_PER_STEP = 256;
/** A wide line across a fine screen takes a tenth of a millisecond. */
const LINKS_PER_STEP = 64;
/** A shorter arrow, in device pixels, covers less than a sixteenth of one. */
const MIN_ARROW_LENGTH = 0.5;

/** A layer's work on one raster. */
export interface RasterPass {
  /** Yields the share that is done. */
  steps: Generator<number>;
  /** Gathers the items that only a canvas can draw. */
  leftOver?: number[];
  /** Whether it draws only a sample of the items, or of their pixels. */
  isSample?: boolean;
}

/** Painters, gradients and patterns need a canvas. */
export function canRasterize({ shapes, items }: CoreLayer, scene: Scene): boolean {
  return !!shapes && !(shapes === 'arrows' ? scene.links.arrows! : scene[items]).color.fills;
}

export function passOf({ shapes }: CoreLayer, pen: Pen, frame: Frame, sampled: boolean): RasterPass {
  if (shapes === 'lines') return linkPass(pen, frame, sampled);
  return shapes === 'arrows' ? arrowPass(pen, frame) : nodePass(pen, frame);
}

/** For each node, a bit for each side of the view that it lies beyond. A line whose ends share one cannot be seen. */
function outcodes({ scene, viewport }: Frame, margin: number): Uint8Array {
  const { x, y } = scene.graph;
  const { x0, y0, x1, y1 } = viewport.visibleBox(margin);
  const codes = new Uint8Array(x.length);
  for (let i = 0; i < x.length; i++) {
    codes[i] = (x[i] < x0 ? 1 : x[i] > x1 ? 2 : 0) | (y[i] < y0 ? 4 : y[i] > y1 ? 8 : 0);
  }
  return codes;
}

function linkPass(pen: Pen, frame: Frame, sampled: boolean): RasterPass {
  const { scene, viewport, pixelRatio } = frame;
  const { x, y, source, target } = scene.graph;
  const { color, width, dash, curvature, routes, arrows, custom, visible } = scene.links;
  const { raster } = pen;
  const path = new LinkPath(scene);
  const box = viewport.visibleBox(1);
  const opacity = scene.conventions.linkOpacity(frame);
  const plan = raster instanceof DensityRaster ? planDensity(frame, sampled) : undefined;
  const summed = plan?.included;
  const sides = outcodes(frame, MAX_LINE_WIDTH);
  const pixel = pixelRatio * (scene.links.widthScale?.(viewport.k) ?? 1);

  const draw = (from: number, to: number): void => {
    let currentColor = -1;
    for (let i = from; i < to; i++) {
      if (summed?.[i] || !visible[i] || custom?.modes[i] === 'replace') continue;
      const pixels = width[i] * pixel;
      const isPlain = !curvature?.[i] && !routes?.[i] && !dash?.[i] && !(arrows?.grows && width[i] > 1);
      if (isPlain && pixels <= MAX_LINE_WIDTH && sides[source[i]] & sides[target[i]]) continue;
      if (color.index[i] !== currentColor) {
        currentColor = color.index[i];
        raster.setColor(color.rgba[currentColor], fades(color, currentColor) ? opacity : 1);
      }
      if (isPlain && pixels <= MAX_LINE_WIDTH) pen.line(x[source[i]], y[source[i]], x[target[i]], y[target[i]], pixels);
      else if (path.at(i).mayTouch(box, width[i] / viewport.k))
        pen.stroke(path, pixels, dash?.[i], lineEnd(frame, path));
    }
  };

  function* steps(): Generator<number> {
    const share = plan ? 0.9 : 0;
    if (plan) yield* within(drawDenseLinks(raster as DensityRaster, frame, plan), 0, share);
    if (!summed || summed.includes(0)) yield* inRanges(visible.length, LINKS_PER_STEP, draw, share);
  }
  return { steps: steps(), isSample: plan?.isDraft };
}

function arrowPass(pen: Pen, frame: Frame): RasterPass {
  const { visible } = frame.scene.links;
  const arrows = frame.scene.links.arrows!;
  const outlineOf = arrowOutliner(frame, arrows);
  const draw = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      const corners =
        visible[i] && (arrows.length[i] + growthOf(frame, i)) * pen.scale >= MIN_ARROW_LENGTH && outlineOf(i);
      if (!corners) continue;
      pen.raster.setColor(arrows.color.rgba[arrows.color.index[i]]);
      pen.polygon(corners);
    }
  };
  return { steps: inRanges(visible.length, ITEMS_PER_STEP, draw) };
}

function nodePass(pen: Pen, frame: Frame): RasterPass {
  const { scene, viewport } = frame;
  const { x, y } = scene.graph;
  const { radius, color, look, visible } = scene.nodes;
  const box = viewport.visibleBox(1);
  const dot = scene.conventions.dotRadius(frame);
  const rim = nodeRim(frame);
  const minLookRadius = look ? MIN_LOOK_RADIUS / viewport.k : Infinity;
  const leftOver: number[] = [];
  const draw = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      const r = radius[i] < dot ? dot : radius[i];
      if (!visible[i] || !radius[i] || !touches(box, x[i], y[i], r)) continue;
      if (radius[i] >= minLookRadius) {
        leftOver.push(i);
        continue;
      }
      const rgba = color.rgba[color.index[i]];
      pen.raster.setColor(rgba);
      pen.disc(x[i], y[i], r, 0);
      if (r < rim.minRadius || rgba[3] < 1) continue;
      pen.raster.setColor(rim.color);
      pen.disc(x[i], y[i], r, r - rim.width);
    }
  };
  return { steps: inRanges(visible.length, ITEMS_PER_STEP, draw), leftOver };
}
