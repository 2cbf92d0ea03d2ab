// Tone mapping: from how many lines cover a pixel (its depth) to how much ink it gets.

import type { DensityPlan } from './plan.js';

/** Depth is measured in blocks of this many pixels a side, so that a sample of the links gives about the same. */
const BLOCK = 8;
const MAX_BLOCKS = 4000;
/** The alpha that ink approaches and never reaches, which leaves opaque nodes in front. */
const MAX_INK = { light: 0.8, dark: 0.7 };
/** The alpha that a single line keeps in the densest picture. */
const MIN_INK = 0.06;
const CONTRAST = 0.9;
/** The depths between which a picture passes from plain overlay to the curve. A colour of the page's own holds longer. */
const ONSET = { fading: [0.4, 1.6], own: [2, 6] };

export interface Depth {
  /** The depth at a typical point of a line. Hubs and bundles decide it. */
  busy: number;
  /** The geometric mean over the area that has ink. */
  typical: number;
}

export function measureDepth(density: Float32Array, width: number, linesPerUnit: number): Depth {
  const height = density.length / width;
  const step = Math.max(BLOCK, Math.ceil(Math.sqrt(density.length / MAX_BLOCKS)));
  let [sum, squares, logs, weights] = [0, 0, 0, 0];
  for (let top = 0; top + BLOCK <= height; top += step) {
    for (let left = 0; left + BLOCK <= width; left += step) {
      let depth = 0;
      for (let y = top; y < top + BLOCK; y++) for (let x = left; x < left + BLOCK; x++) depth += density[y * width + x];
      if (!depth) continue;
      depth *= linesPerUnit / BLOCK ** 2;
      // Blocks that a line barely touches count for less, or a sparse fringe would darken everything else.
      const weight = Math.cbrt(depth);
      sum += depth;
      squares += depth * depth;
      logs += weight * Math.log(depth);
      weights += weight;
    }
  }
  return sum ? { busy: squares / sum, typical: Math.exp(logs / weights) } : { busy: 0, typical: 0 };
}

/** The alpha of `lines` lines that are painted over each other. */
export function overlaid(lines: number, alpha: number): number {
  return lines < 1 ? lines * alpha : 1 - (1 - alpha) ** lines;
}

/**
 * The Naka–Rushton curve, xᵖ / (xᵖ + 1), centred on the picture's own depth. It rises at every depth, so a bundle is
 * darker than its surroundings however dense those are. A sparse picture keeps the plain overlay.
 */
export function inkCurve(
  { busy, typical }: Depth,
  { alpha, fades }: Pick<DensityPlan, 'alpha' | 'fades'>,
  dark: boolean,
): (lines: number) => number {
  const [from, to] = ONSET[fades ? 'fading' : 'own'];
  const share = Math.min(1, Math.max(0, (busy - from) / (to - from)));
  const middle = 1.8 * Math.max(typical, 1.8);
  const most = MAX_INK[dark ? 'dark' : 'light'];
  return (lines) => {
    const plain = overlaid(lines, alpha);
    const level = (lines / middle) ** CONTRAST;
    const mapped = MIN_INK * Math.min(lines, 1) + ((most - MIN_INK) * level) / (level + 1);
    return plain + share * Math.min(0, mapped - plain);
  };
}
