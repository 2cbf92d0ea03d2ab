// Decides, from a sample of the links, whether and how they are drawn by density.

import { fades } from '../../style/conventions.js';
import type { Frame, LinkStyle } from '../../style/scene.js';

const SAMPLES = 1024;
/** Wider links, in CSS pixels, are drawn one by one. */
const MAX_WIDTH = 3;
/** Summing costs a few passes over the raster, which pays once the lines are this long for each of its pixels. */
const MIN_LENGTH_PER_PIXEL = 0.15;
/** Where one colour has this share of the links, the others mark something, and are drawn on top at full strength. */
const DOMINANT_SHARE = 0.8;
/** From this pixel ratio on, a line is two pixels thick. */
const FINE_RATIO = 1.75;
/** Where so many lines cross the average pixel, half the samples along each look the same on a fine screen, and do for a draft. */
const STRETCH_DEPTH = 2;
/** A draft takes about so many links at most, and so many pixels of their length. */
const DRAFT = { links: 150_000, length: 10e6 };

export interface DensityPlan {
  /** 1 for each link that is summed. The others are drawn afterwards. */
  included: Uint8Array;
  /** The place of the colour that all summed links have, or -1. */
  color: number;
  /** Their mean alpha. */
  alpha: number;
  /** Whether their colour is the default or a node's, and so not one that the page chose for them. */
  fades: boolean;
  /** The least thickness of a line, in pixels. */
  spread: number;
  /** Whether lines are sampled at every second pixel of their length. */
  stretches: boolean;
  /** Whether it falls visibly short of the exact picture. */
  isDraft: boolean;
  /** One of so many links is drawn. */
  stride: number;
}

/** One index of each `stride`, at an irregular place, since links often come in a regular order. */
export function sampleIndex(sample: number, stride: number): number {
  return Math.floor((sample + (Math.imul(sample, 0x9e3779b1) >>> 0) / 2 ** 32) * stride);
}

function isThin({ visible, width, dash, routes, arrows, custom }: LinkStyle, i: number): boolean {
  // A line under an arrow that grows must stop short.
  if (!visible[i] || width[i] > (arrows?.grows ? 1 : MAX_WIDTH)) return false;
  return !dash?.[i] && !routes?.[i] && custom?.modes[i] !== 'replace';
}

function selectLinks(links: LinkStyle, color: number): Uint8Array {
  const { visible, width, dash, routes, arrows, custom } = links;
  const { index } = links.color;
  const included = visible.slice();
  // Most graphs have only widths to test, which is quick enough for a million links in a frame.
  const isPlain = !(dash || routes || custom || arrows?.grows);
  for (let i = 0; i < index.length; i++) {
    if ((color >= 0 && index[i] !== color) || (isPlain ? width[i] > MAX_WIDTH : !isThin(links, i))) included[i] = 0;
  }
  return included;
}

export function planDensity(frame: Frame, sampled: boolean): DensityPlan | undefined {
  const { scene, viewport, pixelRatio } = frame;
  const { x, y, source, target } = scene.graph;
  const { links } = scene;
  const { color } = links;
  const box = viewport.visibleBox();
  const overlap = (a: number, b: number, low: number, high: number): number =>
    Math.min(Math.max(a, b), high) - Math.max(Math.min(a, b), low);

  const counts = new Map<number, number>();
  let [thin, length, alpha] = [0, 0, 0];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const i = sampleIndex(sample, source.length / SAMPLES);
    if (!isThin(links, i)) continue;
    thin++;
    alpha += color.rgba[color.index[i]][3];
    counts.set(color.index[i], (counts.get(color.index[i]) ?? 0) + 1);
    const across = overlap(x[source[i]], x[target[i]], box.x0, box.x1);
    const down = overlap(y[source[i]], y[target[i]], box.y0, box.y1);
    if (across >= 0 && down >= 0)
      length += (Math.max(across, down) * viewport.k * pixelRatio * source.length) / SAMPLES;
  }
  const pixels = viewport.width * viewport.height * pixelRatio ** 2;
  if (!alpha || (length < MIN_LENGTH_PER_PIXEL * pixels && scene.conventions.linkOpacity(frame) === 1)) return;

  const [commonest, count] = [...counts].reduce((most, entry) => (entry[1] > most[1] ? entry : most));
  const isMono = count >= (color.inherited ? 1 : DOMINANT_SHARE) * thin;
  const { linksAddUp } = scene.conventions;
  // A sum would mix colours that must cover one another.
  if (!isMono && !linksAddUp) return;
  // Without fading, a sample's few heavy lines would not look like the many light ones.
  const excess = sampled && linksAddUp ? Math.max(source.length / DRAFT.links, length / DRAFT.length) : 1;
  const stride = Math.max(1, Math.round(excess));
  const isFine = pixelRatio >= FINE_RATIO;
  const stretches = (isFine || sampled) && length >= STRETCH_DEPTH * pixels;
  return {
    included: selectLinks(scene.links, isMono ? commonest : -1),
    color: isMono ? commonest : -1,
    alpha: isMono ? color.rgba[commonest][3] : alpha / thin,
    fades: fades(color, commonest),
    spread: isFine ? 2 : 1,
    stretches,
    isDraft: stride > 1 || (stretches && !isFine),
    stride,
  };
}
