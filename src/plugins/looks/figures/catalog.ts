// The shapes of diagrams. Lengths are in multiples of the font size. `a` and `b` are half a shape's width and height, and
// `w` and `h` are half those of its text.

import { clamp } from '../../../plugin.js';
import { DIAGRAM_BOX, type Figure } from '../figure.js';
import type { NodeShape } from '../types.js';
import { Path, type Pair } from './path.js';

export interface Shape extends Pick<Figure, 'paint' | 'tint'> {
  /** The least `a` and `b` that hold a text. */
  fit(w: number, h: number): Pair;
  outline(a: number, b: number): Path;
  details?(a: number, b: number): Path;
  /** Where the middle of the text lies, if not at the centre. */
  middle?(a: number, b: number, h: number): Pair;
  /** A round or pointed shape wastes less room on a text whose width is about this many times its height. */
  textAspect?: number;
  /** Of a shape whose corners are those of a card. */
  corner?: number;
}

const { across, down } = DIAGRAM_BOX;
const SHARP = 0.12;
const [RIM, FOLD, TAB, WAVE, RING] = [0.5, 0.8, 0.5, 0.3, 0.28];

const polygon = (...corners: Pair[]): Path => new Path().polygon(SHARP, ...corners);
const rectangle = (a: number, b: number, corner = SHARP): Path =>
  new Path().polygon(Math.min(corner, a, b), [-a, -b], [a, -b], [a, b], [-a, b]);
const ellipse = (a: number, b: number): Path => new Path().ellipse(a, b);
const padded =
  (moreAcross = 0, moreDown = 0): Shape['fit'] =>
  (w, h) => [w + across + moreAcross, h + down + moreDown];
const both = (half: number): Pair => [half, half];
/** A detail of this size, or less in a shape too small for it. */
const within = (size: number, a: number, b: number): number => Math.min(size, 0.4 * a, 0.6 * b);
const slantOf = (b: number, a = Infinity): number => Math.min(0.9 * b, 1.6, 0.5 * a);

function box(corner: number): Shape {
  return { corner, fit: padded(), outline: (a, b) => rectangle(a, b, corner) };
}

/** Each number says whether that corner is drawn in, clockwise from the top left. */
function slanted(topLeft: number, topRight: number, bottomRight: number, bottomLeft: number): Shape {
  return {
    fit: (w, h) => [w + 0.35 + slantOf(h + down), h + down],
    outline(a, b, s = slantOf(b, a)) {
      return polygon([s * topLeft - a, -b], [a - s * topRight, -b], [a - s * bottomRight, b], [s * bottomLeft - a, b]);
    },
  };
}

/** `base` is 1 for one that stands on its base, and −1 for one on its tip. */
function triangle(base: number): Shape {
  return {
    textAspect: 2,
    fit(w, h) {
      const b = Math.max(2 * (h + 0.15), 0.85 * (w + 0.3));
      return [((w + 0.3) * b) / (b - h - 0.15), b];
    },
    outline: (a, b) => polygon([0, -base * b], [a, base * b], [-a, base * b]),
    middle: (_, b, h) => [0, base * Math.max(0, b - h - 0.15)],
  };
}

function aroundEllipse(w: number, h: number): Pair {
  const a = w + Math.min(0.41 * w, 1.4 * h);
  return [a + 0.35, h / Math.sqrt(1 - (w / a) ** 2 || 1) + 0.15];
}

function star(a: number, b: number): Path {
  const corners = Array.from({ length: 10 }, (_, i): Pair => {
    const [angle, reach] = [(i * Math.PI) / 5, i % 2 ? 0.5 : 1];
    return [(a / 0.951) * reach * Math.sin(angle), b * (0.105 - 1.105 * reach * Math.cos(angle))];
  });
  return polygon(...corners);
}

function cloud(a: number, b: number): Path {
  const count = 2 * clamp(Math.round(2 + a / b), 4, 7);
  const bulge = within(0.55, a, b);
  const at = (step: number, out: number): Pair => {
    const angle = (2 * Math.PI * (step - 0.5)) / count;
    return [(a + (out - 1) * bulge) * Math.cos(angle), (b + (out - 1) * bulge) * Math.sin(angle)];
  };
  const path = new Path().move(...at(0, 0));
  for (let i = 0; i < count; i++) path.curve(...at(i + 0.1, 1.35), ...at(i + 0.9, 1.35), ...at(i + 1, 0));
  return path;
}

function cylinder(a: number, b: number, r = within(RIM, a, b)): Path {
  const lid = new Path()
    .move(-a, r - b)
    .bend(-a, -b, 0, -b)
    .bend(a, -b, a, r - b);
  return lid
    .line(a, b - r)
    .bend(a, b, 0, b)
    .bend(-a, b, -a, b - r);
}

function mark(a: number, b: number, outline: Shape['outline']): Shape {
  return { paint: 'mark', fit: () => [a, b], outline };
}

// prettier-ignore
export const SHAPES: Record<NodeShape, Shape> = {
  text: box(DIAGRAM_BOX.corner),
  card: box(DIAGRAM_BOX.corner),
  box: box(SHARP),
  plain: { ...box(SHARP), paint: 'bare', fit: (w, h) => [w + 0.3, h + 0.2] },
  square: { textAspect: 1.3, fit: (w, h) => both(Math.max(w, h) + down), outline: rectangle },
  stadium: { fit: (w, h) => padded(0.3 * h)(w, h), outline: (a, b) => rectangle(a, b, Infinity) },
  circle: { textAspect: 1.4, fit: (w, h) => both(Math.hypot(w, h) + 0.3), outline: ellipse },
  'double-circle': {
    textAspect: 1.4,
    fit: (w, h) => both(Math.hypot(w, h) + 0.3 + RING),
    outline: ellipse,
    details: (a, b, gap = within(RING, a, b)) => ellipse(a - gap, b - gap),
  },
  ellipse: { textAspect: 5, fit: aroundEllipse, outline: ellipse },
  cloud: { textAspect: 4, fit: (w, h) => aroundEllipse(w + 0.3, h + 0.35), outline: cloud },
  diamond: {
    textAspect: 3.5,
    fit(w, h, slope = clamp((0.7 * w) / h || 1, 1, 2)) {
      return [w + 0.3 + slope * (h + 0.2), h + 0.2 + (w + 0.3) / slope];
    },
    outline: (a, b) => polygon([0, -b], [a, 0], [0, b], [-a, 0]),
  },
  triangle: triangle(1),
  'triangle-down': triangle(-1),
  star: { textAspect: 1.4, fit: (w, h) => both(2 * Math.hypot(w, h) + 0.6), outline: star, middle: (_, b) => [0, 0.105 * b] },
  hexagon: {
    fit: (w, h) => [w + 0.45 + 0.7 * slantOf(h + down), h + down],
    outline: (a, b, s = 0.7 * slantOf(b, a)) => polygon([s - a, -b], [a - s, -b], [a, 0], [a - s, b], [s - a, b], [-a, 0]),
  },
  octagon: {
    fit: padded(0.15, 0.1),
    outline: (a, b, s = within(0.9, a, b)) =>
      polygon([s - a, -b], [a - s, -b], [a, s - b], [a, b - s], [a - s, b], [s - a, b], [-a, b - s], [-a, s - b]),
  },
  parallelogram: slanted(1, 0, 1, 0),
  'parallelogram-left': slanted(0, 1, 0, 1),
  trapezoid: slanted(1, 1, 0, 0),
  'trapezoid-down': slanted(0, 0, 1, 1),
  house: {
    fit: padded(0, 0.35),
    outline: (a, b, roof = Math.min(0.9, b)) => polygon([0, -b], [a, roof - b], [a, b], [-a, b], [-a, roof - b]),
    middle: () => [0, 0.35],
  },
  flag: {
    fit: padded(0.35),
    outline: (a, b) => polygon([-a, -b], [a, -b], [a, b], [-a, b], [within(0.8, a, Infinity) - a, 0]),
    middle: () => [0.35, 0],
  },
  cylinder: {
    fit: padded(0, 1.1 * RIM),
    outline: cylinder,
    details: (a, b, r = within(RIM, a, b)) => new Path().move(-a, r - b).bend(-a, 2 * r - b, 0, 2 * r - b).bend(a, 2 * r - b, a, r - b),
    middle: (a, b) => [0, 0.8 * within(RIM, a, b)],
  },
  note: {
    tint: [224, 172, 8, 1],
    fit: padded(0.15),
    outline: (a, b, f = within(FOLD, a, b)) => polygon([-a, -b], [a - f, -b], [a, f - b], [a, b], [-a, b]),
    details: (a, b, f = within(FOLD, a, b)) => new Path().polyline([a - f, -b], [a - f, f - b], [a, f - b]),
  },
  document: {
    fit: padded(0, WAVE),
    outline: (a, b, wave = within(WAVE, a, b)) =>
      new Path().polyline([-a, -b], [a, -b], [a, b - wave]).curve(a / 3, b - 4.46 * wave, -a / 3, b + 2.46 * wave, -a, b - wave),
    middle: () => [0, -WAVE],
  },
  folder: {
    fit: padded(0, TAB / 2),
    outline: (a, b, tab = within(TAB, a, b), end = Math.min(2.2, a) - a) =>
      polygon([-a, -b], [end - tab, -b], [end, tab - b], [a, tab - b], [a, b], [-a, b]),
    middle: () => [0, TAB / 2],
  },
  subroutine: {
    fit: padded(0.35),
    outline: rectangle,
    details: (a, b, x = a - within(0.5, a, b)) => new Path().polyline([-x, -b], [-x, b]).polyline([x, -b], [x, b]),
  },
  component: {
    fit: padded(0.3),
    outline: rectangle,
    details(a, b, s = within(0.6, a, b)) {
      const path = new Path();
      for (const y of [-s, 0.3 * s]) path.polyline([-a, y], [s - a, y], [s - a, y + 0.7 * s], [-a, y + 0.7 * s]);
      return path;
    },
    middle: () => [0.3, 0],
  },
  cube: {
    fit: padded(TAB / 2, TAB / 2),
    outline: (a, b, d = within(TAB, a, b)) => polygon([d - a, -b], [a, -b], [a, b - d], [a - d, b], [-a, b], [-a, d - b]),
    details: (a, b, d = within(TAB, a, b)) => new Path().polyline([-a, d - b], [a - d, d - b], [a - d, b]).polyline([a - d, d - b], [a, -b]),
    middle: () => [-TAB / 2, TAB / 2],
  },
  point: mark(0.42, 0.42, ellipse),
  'ringed-point': mark(0.62, 0.62, ellipse),
  bar: mark(2.4, 0.2, (a, b) => rectangle(a, b, 0.2)),
};
