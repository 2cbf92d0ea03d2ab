import { round, type Attributes, type Fields } from '../../plugin.js';
import type { AnnotationType } from './types.js';
import { ADDRESS, LENGTH, LIST, NUMBER, PATH, POINTS, TEXT, type Kind } from './values.js';

export type TagName = 'rect' | 'circle' | 'ellipse' | 'line' | 'polyline' | 'polygon' | 'path' | 'text' | 'g' | 'a';

export interface ShapeType {
  tag: TagName;
  fields: Record<string, Kind>;
  /** The name of a required field that is missing. */
  lacks(values: Fields): string | undefined;
  geometry(values: Fields): Attributes;
}

const CENTRE = { cx: NUMBER, cy: NUMBER };

/** Without `geometry`, the fields are the attributes. */
function shape(
  tag: TagName,
  fields: Record<string, Kind>,
  needs: string[],
  geometry?: ShapeType['geometry'],
): ShapeType {
  const names = Object.keys(fields);
  return {
    tag,
    fields,
    lacks: (values) => needs.find((name) => values[name] === undefined),
    geometry: geometry ?? ((values) => Object.fromEntries(names.map((name) => [name, values[name]]))),
  };
}

function onCircle({ cx = 0, cy = 0 }: Fields, r: number, degrees: number): number[] {
  const angle = (degrees * Math.PI) / 180;
  return [round(cx + r * Math.sin(angle)), round(cy - r * Math.cos(angle))];
}

function outline({ points }: Fields): Attributes {
  return { points: points.join(' ') };
}

function triangle(values: Fields): Attributes {
  return outline({ points: values.points ?? [0, 120, 240].map((degrees) => onCircle(values, values.r, degrees)) });
}

function arc(values: Fields): Attributes {
  const { r, innerRadius, startAngle = 0, endAngle } = values;
  const sweep = Math.max(-360, Math.min(360, endAngle - startAngle));
  // In halves, as one SVG arc cannot make a whole circle.
  const run = (radius: number, from: number, by: number): string =>
    onCircle(values, radius, from) +
    [0.5, 1]
      .map((share) => `A${radius} ${radius} 0 0 ${+(by > 0)} ${onCircle(values, radius, from + by * share)}`)
      .join('');
  const outer = `M${run(r, startAngle, sweep)}`;
  if (innerRadius === undefined) return { d: outer };
  return { d: `${outer}${Math.abs(sweep) === 360 ? 'ZM' : 'L'}${run(innerRadius, startAngle + sweep, -sweep)}Z` };
}

export const SHAPES: Record<AnnotationType, ShapeType> = {
  rect: shape('rect', { x: NUMBER, y: NUMBER, width: LENGTH, height: LENGTH, rx: LENGTH, ry: LENGTH }, [
    'width',
    'height',
  ]),
  circle: shape('circle', { ...CENTRE, r: LENGTH }, ['r']),
  ellipse: shape('ellipse', { ...CENTRE, rx: LENGTH, ry: LENGTH }, ['rx', 'ry']),
  line: shape('line', { x1: NUMBER, y1: NUMBER, x2: NUMBER, y2: NUMBER }, []),
  polyline: shape('polyline', { points: POINTS }, ['points'], outline),
  polygon: shape('polygon', { points: POINTS }, ['points'], outline),
  triangle: {
    ...shape('polygon', { ...CENTRE, r: LENGTH, points: POINTS }, [], triangle),
    lacks: ({ r, points }) => ((points ? points.length !== 3 : r === undefined) ? 'three points, or r' : undefined),
  },
  arc: shape(
    'path',
    { ...CENTRE, r: LENGTH, innerRadius: LENGTH, startAngle: NUMBER, endAngle: NUMBER },
    ['r', 'endAngle'],
    arc,
  ),
  path: shape('path', { d: PATH }, ['d']),
  text: shape('text', { x: NUMBER, y: NUMBER, text: TEXT }, ['text'], ({ x, y }) => ({ x, y })),
  group: shape('g', { children: LIST }, ['children'], () => ({})),
  hyperlink: shape('a', { href: ADDRESS, target: TEXT, children: LIST }, ['href', 'children'], ({ href, target }) => ({
    href,
    target,
    rel: 'noopener',
  })),
};
