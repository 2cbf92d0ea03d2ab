// The markers' drawings. The tip is at the origin, and x runs back along the link, in multiples of an arrow's length.

import type { LinkMarker } from './index.js';

/** A line through points, x and y in turn, or a circle about a point on the link. */
export type Part = { paint: 'solid' | 'hollow' | 'line' } & ({ points: number[] } | { at: number; radius: number });

export interface Marker {
  parts: Part[];
  length: number;
  width: number;
  /** How far from the node the link's line stops, since it would blunt the tip or show through. */
  inset: number;
}

const marker = (length: number, width: number, inset: number, ...parts: Part[]): Marker => ({
  parts,
  length,
  width,
  inset,
});

const FOOT = 0.42;
const line = (...points: number[]): Part => ({ paint: 'line', points });
const bar = (at: number): Part => line(at, -FOOT, at, FOOT);
const ring = (at: number): Part => ({ paint: 'hollow', at, radius: 0.3 });
const crowsFoot = line(0, -FOOT, 0.9, 0, 0, FOOT);
const diamond = (paint: Part['paint']): Marker =>
  marker(1.45, 0.8, 1.2, { paint, points: [0.05, 0, 0.75, 0.4, 1.45, 0, 0.75, -0.4] });
const dot = (paint: Part['paint']): Marker => marker(0.8, 0.76, 0.4, { paint, at: 0.41, radius: 0.38 });
const square = (paint: Part['paint']): Marker =>
  marker(0.66, 0.6, 0.4, { paint, points: [0.05, -0.3, 0.65, -0.3, 0.65, 0.3, 0.05, 0.3] });

export const MARKERS: Record<LinkMarker, Marker> = {
  none: marker(0, 0, 0),
  arrow: marker(1, 0.625, 0.7, { paint: 'solid', points: [0, 0, 1, 0.3125, 0.8, 0, 1, -0.3125] }),
  'open-arrow': marker(0.9, 0.8, 0.08, line(0.9, -0.4, 0.08, 0, 0.9, 0.4)),
  'filled-triangle': marker(1, 0.75, 0.8, { paint: 'solid', points: [0, 0, 1, 0.375, 1, -0.375] }),
  triangle: marker(1.15, 1.1, 1, { paint: 'hollow', points: [0.08, 0, 1.15, 0.55, 1.15, -0.55] }),
  'inverted-triangle': marker(1, 0.75, 0.3, { paint: 'solid', points: [0, 0.375, 1, 0, 0, -0.375] }),
  diamond: diamond('solid'),
  'open-diamond': diamond('hollow'),
  dot: dot('solid'),
  'open-dot': dot('hollow'),
  square: square('solid'),
  'open-square': square('hollow'),
  bar: marker(0.4, 0.9, 0.25, { paint: 'solid', points: [0.15, -0.45, 0.35, -0.45, 0.35, 0.45, 0.15, 0.45] }),
  cross: marker(0.8, 0.62, 0.48, line(0.17, -0.31, 0.79, 0.31), line(0.17, 0.31, 0.79, -0.31)),
  // In crow's foot notation, the sign at the node is the most, and the one behind it the least.
  one: marker(0.9, 2 * FOOT, 0, bar(0.5), bar(0.85)),
  many: marker(0.9, 2 * FOOT, 0, crowsFoot),
  'zero-or-one': marker(1.45, 2 * FOOT, 0, bar(0.5), ring(1.15)),
  'zero-or-many': marker(1.55, 2 * FOOT, 0, crowsFoot, ring(1.25)),
  'one-or-many': marker(1.1, 2 * FOOT, 0, crowsFoot, bar(1.05)),
};
