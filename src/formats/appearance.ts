// Converts the positions, sizes, shapes and colours of drawing programs to the element's fields.

import { setLook } from './looks.js';
import type { Fields } from './records.js';

/** The default of `nodeRelSize`. */
const UNIT_RADIUS = 4;

export const DASHES = { dashed: [4, 3], dotted: [1.5, 2.5] };
export type LineStyle = keyof typeof DASHES;

const PALE_NAME =
  /^(\w*white(smoke)?|snow|ivory|azure|beige|linen|honeydew|mintcream|aliceblue|seashell|oldlace|cornsilk|lavender(blush)?|lemonchiffon|papayawhip|mistyrose|light(yellow|cyan|goldenrodyellow))$/i;

/** Whether a colour is too light to be seen on a white page. */
export function isPale(color: unknown): boolean {
  if (typeof color !== 'string') return false;
  const digits = /^#([\da-f]{3,8})$/i.exec(color)?.[1];
  if (!digits) return PALE_NAME.test(color);
  const hex = digits.length < 6 ? digits.replace(/./g, '$&$&') : digits;
  const [red, green, blue] = [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue > 225;
}

/** Reads words such as `dashed`, `dashed_dotted` and `Dots`. */
export function lineStyleIn(text: unknown): LineStyle | undefined {
  if (typeof text === 'string') return /dash/i.test(text) ? 'dashed' : /dot/i.test(text) ? 'dotted' : undefined;
}

/** Turns a table of the element's names, each with a program's names for it, into a map from those. */
export function byName(table: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(table).flatMap(([ours, names]) => names.split(' ').map((name) => [name, ours])));
}

/** The element's nearest shape to one that a drawing program names. `box` stands for the rectangles. */
export function nearestShape(name: unknown, box: 'text' | 'square'): string | undefined {
  if (typeof name !== 'string') return undefined;
  if (/diamond|rhomb/i.test(name)) return 'diamond';
  if (/triangle/i.test(name)) return 'triangle';
  if (/star/i.test(name)) return 'star';
  if (/square/i.test(name)) return 'square';
  if (/circle|^(point|dot|disc)$/i.test(name)) return 'circle';
  return box === 'text' || /rect|box/i.test(name) ? box : 'circle';
}

/** Sets `shape`, unless the file has an attribute of that name. The element's shape then goes in `nodeShape`. */
export function setShape(node: Fields, shape: string | undefined): void {
  if (shape && node.shape !== shape) node[node.shape === undefined ? 'shape' : 'nodeShape'] = shape;
}

/** Pins a node where the file has it. Here y points down; in Gephi, Graphviz and sigma it points up. */
export function setPosition(node: Fields, x: unknown, y: unknown, yPoints: 'up' | 'down'): void {
  if (!Number.isFinite(x) || !Number.isFinite(y)) return;
  setLook(node, 'x', x);
  setLook(node, 'y', yPoints === 'up' ? 0 - (y as number) : y);
  [node.fx, node.fy] = [node.x, node.y];
}

/** For files whose position is in the node's own `x` and `y`. */
export function pinAtOwnPosition(node: Fields, yPoints: 'up' | 'down'): void {
  if (Number.isFinite(node.y) && Number.isFinite(node.x) && yPoints === 'up') node.y = 0 - node.y;
  setPosition(node, node.x, node.y, 'down');
}

export function setRadius(node: Fields, radius: unknown): void {
  // A file of ours has both, and the root has rounded the radius.
  if (typeof radius === 'number' && radius > 0 && radius !== radiusOf(node))
    setLook(node, 'val', (radius / UNIT_RADIUS) ** 2);
}

export function radiusOf({ val }: Fields): number {
  return UNIT_RADIUS * Math.sqrt(val);
}

/** The largest circle in a box. `scale` is the size of the box's unit. */
export function setRadiusWithin(node: Fields, width: unknown, height: unknown = width, scale = 1): void {
  if (typeof width === 'number' && typeof height === 'number') setRadius(node, (scale * Math.min(width, height)) / 2);
}

/** A CSS colour, from channels of 0 to 255 and an opacity of 0 to 1. Undefined when one is no number. */
export function rgb(red: number, green: number, blue: number, opacity = 1): string | undefined {
  const channels = opacity < 1 ? [red, green, blue, 255 * opacity] : [red, green, blue];
  if (!channels.every(Number.isFinite)) return undefined;
  const hex = (value: number): string =>
    Math.round(Math.min(255, Math.max(0, value)))
      .toString(16)
      .padStart(2, '0');
  return `#${channels.map(hex).join('')}`;
}
