// Graphviz's node shapes and arrowheads, as the nearest of the element's.

import { byName } from '../appearance.js';

/** The element's shapes that are no more than a box around their text. */
export const BOXES = /^(box|text|plain)$/;

const SHAPES = byName({
  ellipse: 'ellipse oval egg',
  circle: 'circle mcircle',
  'double-circle': 'doublecircle',
  point: 'point',
  square: 'square msquare',
  diamond: 'diamond mdiamond',
  triangle: 'triangle',
  'triangle-down': 'invtriangle',
  trapezoid: 'trapezium',
  'trapezoid-down': 'invtrapezium invhouse',
  parallelogram: 'parallelogram',
  house: 'house pentagon',
  hexagon: 'hexagon',
  octagon: 'septagon octagon doubleoctagon tripleoctagon',
  star: 'star',
  cylinder: 'cylinder',
  note: 'note',
  folder: 'tab folder',
  cube: 'box3d',
  component: 'component',
  flag: 'cds rarrow larrow rpromoter lpromoter',
  text: 'mrecord',
  plain: 'plaintext plain none underline',
});
/** By the number of a `polygon`'s sides, from 3. */
const POLYGONS = ['triangle', 'box', 'house', 'hexagon', 'octagon', 'octagon'];

/** Like Graphviz, it takes a shape that it does not know for a box. */
export function shapeFor(name: string, { sides = 4, skew, distortion }: Record<string, number | undefined>): string {
  if (name !== 'polygon') return SHAPES.get(name) ?? 'box';
  if (sides === 4 && skew) return skew > 0 ? 'parallelogram' : 'parallelogram-left';
  if (sides === 4 && distortion) return distortion > 0 ? 'trapezoid-down' : 'trapezoid';
  return POLYGONS[sides - 3] ?? 'ellipse';
}

const MARKERS = byName({
  arrow: 'normal',
  triangle: 'onormal empty',
  'open-arrow': 'vee ovee open halfopen curve icurve',
  'inverted-triangle': 'inv oinv invempty',
  diamond: 'diamond',
  'open-diamond': 'odiamond ediamond',
  dot: 'dot',
  'open-dot': 'odot',
  square: 'box',
  'open-square': 'obox',
  bar: 'tee otee',
  many: 'crow ocrow',
});
const ARROW_PART =
  /invempty|ediamond|halfopen|empty|open|(o?)[lr]?(box|crow|i?curve|diamond|dot|inv|none|normal|tee|vee)/g;

/** An arrow is up to four shapes in a row. The pairs of crow's foot notation are known, and otherwise the first counts. */
export function markerFor(name: unknown): string {
  const parts = Array.from(String(name).slice(0, 50).matchAll(ARROW_PART), ([whole, open, shape]) =>
    shape ? open + shape : whole,
  );
  if (!parts.length) return 'arrow';
  const markers = parts.flatMap((part) => MARKERS.get(part) ?? []);
  const [bars, crows, dots] = [/bar/, /many/, /dot/].map((kind) => markers.filter((m) => kind.test(m)).length);
  if (crows && (dots || bars)) return dots ? 'zero-or-many' : 'one-or-many';
  if (bars && (dots || bars > 1)) return dots ? 'zero-or-one' : 'one';
  return markers[0] ?? 'none';
}
