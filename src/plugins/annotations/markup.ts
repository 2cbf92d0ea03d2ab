// The annotations where no browser lays them out: their markup, and their size.

import { svgPathBbox } from 'svg-path-bbox';
import svgpath from 'svgpath';
import { escapeXml, extendBox, xmlTag, type Attributes, type Box, type Ruler } from '../../plugin.js';
import type { Shape } from './resolver.js';

/** In multiples of the font size. */
const LINE_HEIGHT = 1.2;
const ASCENT = 0.9;
/** They mean nothing in a file. */
export const LEFT_OUT = /^(class|part|cursor|pointer-events)$/;
const SHARE_BEFORE_ANCHOR: Record<string, number> = { middle: 0.5, end: 1 };

/** A text of several lines has `attributes` for each, those of its `<tspan>`. */
export function linesOf({ text, attributes: { x = 0 } }: Shape): { text: string; attributes?: Attributes }[] {
  if (!text?.includes('\n')) return text ? [{ text }] : [];
  // An empty line needs a character to be moved down by.
  return text
    .split('\n')
    .map((line, i) => ({ text: line || '\u00a0', attributes: { x, dy: i ? `${LINE_HEIGHT}em` : 0 } }));
}

const isDisplayed = ({ attributes }: Shape): boolean => attributes.display !== 'none';

function markupOf(shape: Shape): string {
  const { href, ...others } = shape.attributes;
  const attributes = Object.fromEntries(Object.entries(others).filter(([name]) => !LEFT_OUT.test(name)));
  const content = [
    shape.title ? xmlTag('title', {}, escapeXml(shape.title)) : '',
    ...linesOf(shape).map(({ text, attributes }) =>
      attributes ? xmlTag('tspan', attributes, escapeXml(text)) : escapeXml(text),
    ),
    ...shape.children.filter(isDisplayed).map(markupOf),
  ];
  return xmlTag(shape.tag, { ...attributes, 'xlink:href': href }, content.join(''));
}

/** `defaults` are the attributes of the group around the shapes. */
export function shapesToMarkup(shapes: readonly Shape[], defaults: Attributes): string {
  const content = shapes.filter(isDisplayed).map(markupOf).join('');
  return content && xmlTag('g', defaults, content);
}

const rectangle = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`;

/** `style` holds the attributes that the shape has or inherits. */
function textOutline(shape: Shape, style: Attributes, ruler: Ruler): string {
  const { x = 0, y = 0 } = shape.attributes;
  const size = parseFloat(String(style['font-size'])) || 0;
  const font = `${style['font-weight'] ?? 400} ${size}px ${style['font-family']}`;
  const lines = linesOf(shape);
  const width = Math.max(0, ...lines.map(({ text }) => ruler.measureText(text, font)));
  const left = +x - width * (SHARE_BEFORE_ANCHOR[String(style['text-anchor'])] ?? 0);
  return rectangle(left, +y - ASCENT * size, width, lines.length * LINE_HEIGHT * size);
}

/** As path data. Empty for a group. */
function outlineOf(shape: Shape, style: Attributes, ruler: Ruler): string {
  const { points, d = '' } = shape.attributes;
  const numbers = shape.attributes as Record<string, number>;
  const { x = 0, y = 0, width, height, cx = 0, cy = 0, r, rx = r, ry = r, x1 = 0, y1 = 0, x2 = 0, y2 = 0 } = numbers;
  switch (shape.tag) {
    case 'rect':
      return rectangle(x, y, width, height);
    case 'circle':
    case 'ellipse':
      return `M${cx - rx} ${cy}a${rx} ${ry} 0 0 0 ${2 * rx} 0a${rx} ${ry} 0 0 0 ${-2 * rx} 0`;
    case 'line':
      return `M${x1} ${y1} ${x2} ${y2}`;
    case 'text':
      return textOutline(shape, style, ruler);
    default:
      return points ? `M${points}` : String(d);
  }
}

/** Widens `box` by the shapes. `around` holds the attributes that they inherit. */
export function extendByShapes(box: Box, shapes: readonly Shape[], around: Attributes, ruler: Ruler): void {
  for (const shape of shapes.filter(isDisplayed)) {
    const transform = `${around.transform ?? ''} ${shape.attributes.transform ?? ''}`;
    const style = { ...around, ...shape.attributes, transform };
    const [x0, y0, x1, y1] = svgPathBbox(
      svgpath(outlineOf(shape, style, ruler))
        .transform(transform)
        .toString(),
    );
    if (x0 <= x1) extendBox(box, (x0 + x1) / 2, (y0 + y1) / 2, (x1 - x0) / 2, (y1 - y0) / 2);
    extendByShapes(box, shape.children, style, ruler);
  }
}
