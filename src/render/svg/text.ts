import { parseFont, type Ruler } from '../../measure/measure-text.js';
import type { Box } from '../../graph/types.js';
import { matrixText, scaleOf, transformedBox, type Matrix } from '../matrix.js';
import { escapeXml, round, tag, type Attributes } from '../xml.js';

export type TextCall = [text: string, x: number, y: number, maxWidth?: number];

/** Where a context would draw a text, in its own coordinates. */
export interface PlacedText {
  text: string;
  x: number;
  /** The alphabetic one, since editors disagree about `dominant-baseline`. */
  baseline: number;
  width: number;
  isSqueezed: boolean;
  /** In the picture's pixels. */
  box: Box;
}

export interface TextElement {
  markup: string;
  font: Attributes;
  /** Leads from the context's coordinates to the element's. */
  toElement: Matrix;
}

function fontAttributes(ctx: CanvasRenderingContext2D, scale: number): Attributes {
  const { keywords = '', size = 10, family } = parseFont(ctx.font) ?? {};
  const spacing = (length = '0'): number | undefined =>
    round(parseFloat(length) * scale * (length.endsWith('em') ? size : 1)) || undefined;
  return {
    'font-family': family?.replaceAll('"', "'"),
    'font-size': +(size * scale).toPrecision(4),
    'font-style': /italic|oblique/.exec(keywords)?.[0],
    'font-variant': /small-caps/.exec(keywords)?.[0],
    'font-weight': /bold|\b\d+\b/.exec(keywords)?.[0],
    'letter-spacing': spacing(ctx.letterSpacing),
    'word-spacing': spacing(ctx.wordSpacing),
  };
}

function anchorOf({ textAlign, direction }: CanvasRenderingContext2D): string | undefined {
  if (textAlign === 'center') return 'middle';
  return textAlign === 'end' || textAlign === (direction === 'rtl' ? 'left' : 'right') ? 'end' : undefined;
}

/** Chrome before 118 does not tell where the alphabetic baseline lies. The height of the letters above it does. */
function alphabeticAscent(ctx: CanvasRenderingContext2D, text: string): number {
  const { textBaseline } = ctx;
  ctx.textBaseline = 'alphabetic';
  const { actualBoundingBoxAscent } = ctx.measureText(text);
  ctx.textBaseline = textBaseline;
  return actualBoundingBoxAscent;
}

/** Null where the context would draw nothing. */
export function placeText(ctx: CanvasRenderingContext2D, m: Matrix, call: TextCall): PlacedText | null {
  const [given, x, y, maxWidth = Infinity] = call;
  const text = String(given).replace(/[\t\n\f\r]/g, ' ');
  if (!text || !scaleOf(m) || !Number.isFinite(+x + +y) || !(maxWidth > 0)) return null;
  const metrics = ctx.measureText(text);
  const squeeze = Math.min(1, maxWidth / metrics.width);
  const { actualBoundingBoxLeft: left, actualBoundingBoxAscent: ascent } = metrics;
  const [width, height] = [left + metrics.actualBoundingBoxRight, ascent + metrics.actualBoundingBoxDescent];
  return {
    text,
    x,
    baseline: y - (metrics.alphabeticBaseline ?? ascent - alphabeticAscent(ctx, text)),
    width: squeeze * metrics.width,
    isSqueezed: squeeze < 1,
    box: transformedBox(m, x - left * squeeze, y - ascent, width * squeeze, height),
  };
}

/** The `<text>` that stands in that place. */
export function textElement(
  ctx: CanvasRenderingContext2D,
  m: Matrix,
  { text, x, baseline, width, isSqueezed }: PlacedText,
  decimals: number,
  ruler: Ruler,
): TextElement {
  const scale = scaleOf(m);
  const [e, f] = [m.a * x + m.c * baseline + m.e, m.b * x + m.d * baseline + m.f];
  const isUpright = !m.b && !m.c && m.a === m.d && m.a > 0;
  const place = isUpright
    ? { x: round(e, decimals), y: round(f, decimals) }
    : { transform: matrixText({ a: m.a / scale, b: m.b / scale, c: m.c / scale, d: m.d / scale, e, f }) };
  const hasFixedWidth = isSqueezed || ruler.fixesWidth?.(text);
  const length = hasFixedWidth && { textLength: round(width * scale), lengthAdjust: 'spacingAndGlyphs' };
  const space = /^ | $| {2}/.test(text) ? 'preserve' : undefined;
  return {
    markup: tag('text', { ...place, ...length, 'xml:space': space }, escapeXml(text)),
    font: {
      ...fontAttributes(ctx, scale),
      'text-anchor': anchorOf(ctx),
      direction: ctx.direction === 'rtl' ? 'rtl' : undefined,
    },
    toElement: isUpright ? m : { a: scale, b: 0, c: 0, d: scale, e: -x * scale, f: -baseline * scale },
  };
}
