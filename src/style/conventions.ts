// How the element draws: legibly at any size with no options set, and with each painter's calls kept to itself.

import type { ColorColumn } from './color-column.js';
import type { Rgba } from './css-color.js';
import type { Conventions, Frame } from './scene.js';

const SAMPLES = 512;
/** Links that cover their part of the screen more often than this begin to fade. */
const FULL_INK = 0.45;
const MIN_LINK_OPACITY = 0.22;

/** A line just inside a node's outline, which parts it from those that it overlaps. Lengths are in graph units. */
export interface Rim {
  color: Rgba;
  width: number;
  /** Smaller nodes have none. */
  minRadius: number;
}

export function nodeRim({ scene, viewport: { k } }: Frame): Rim {
  const color: Rgba = scene.theme.dark ? [255, 255, 255, 0.3] : [15, 23, 42, 0.24];
  return { color, width: 1 / k, minRadius: scene.conventions.minRimRadius / k };
}

/** Enough to show a node's colour, too little to crowd. */
function dotRadius({ scene, viewport: { k, width, height } }: Frame): number {
  const room = Math.sqrt((width * height) / scene.graph.nodeCount);
  return Math.max(0.5, (scene.nodes.dotScale ?? 1) * Math.min(1.5, Math.max(0.2 * room, 12 * k))) / k;
}

/** Whether links of a colour fade where they are dense: those of the default, and those that take a node's. */
export function fades(color: ColorColumn, place: number): boolean {
  return !place || !!color.inherited?.[place];
}

/** The opacity at which fading links show their density, where they would merge into one dark mass. */
function linkOpacity({ scene, viewport }: Frame): number {
  const { x, y, source, target } = scene.graph;
  const { visible, width } = scene.links;
  if (source.length < SAMPLES) return 1;
  let ink = 0;
  let sumX = 0;
  let sumY = 0;
  let sumSquares = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const link = Math.floor((sample * source.length) / SAMPLES);
    const dx = x[source[link]] - x[0];
    const dy = y[source[link]] - y[0];
    ink += visible[link] * width[link] * Math.hypot(x[target[link]] - x[0] - dx, y[target[link]] - y[0] - dy);
    sumX += dx;
    sumY += dy;
    sumSquares += dx * dx + dy * dy;
  }
  // That of a disc with the same spread.
  const area = 2 * Math.PI * (sumSquares / SAMPLES - (sumX / SAMPLES) ** 2 - (sumY / SAMPLES) ** 2);
  const coverage = (ink * source.length) / SAMPLES / (area * viewport.k);
  return coverage > FULL_INK ? Math.max(MIN_LINK_OPACITY, (FULL_INK / coverage) ** 0.6) : 1;
}

export const ELEMENT_CONVENTIONS: Conventions = {
  colors: {},
  hidesLinksOfHiddenNodes: true,
  readVisibility: (columns, name, accessor) => columns.flags(name, accessor),
  minRimRadius: 3.5,
  dotRadius,
  linkOpacity,
  linksAddUp: true,
  enterPainter: (ctx) => ctx.save(),
  leavePainter: (ctx) => ctx.restore(),
  nodeReplaced() {},
  // This also drops the states that a painter saved before it threw.
  clear: (ctx) => ctx.reset(),
  carryState() {},
  hitPainter: (custom) => custom,
  paintVersion: (scene) => scene,
};
