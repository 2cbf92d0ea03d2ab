import { parseFont, type Ruler } from '../../measure/measure-text.js';
import type { Box } from '../../graph/types.js';
import { matrixText, scaleOf, transformedBox, type Matrix } from '../matrix.js';
import { escapeXml, round, tag, type Attributes } from '../xml.js';

export type TextCall = [text: string, x: number, y: number, maxWidth?: number];

export interface PlacedText {
  markup: string;
  font: Attributes;
  /** In the picture's pixels. */
  box: Box;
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

/** A `<text>` where the context would draw it. Null where that would draw nothing. */
export function placeText(
  ctx: CanvasRenderingContext2D,
  m: Matrix,
  call: TextCall,
  decimals: number,
  ruler: Ruler,
): PlacedText | null {
  const [given, x, y, maxWidth = Infinity] = call;
  const text = String(given).replace(/[\t\n\f\r]/g, ' ');
  const scale = scaleOf(m);
  if (!text || !scale || !Number.isFinite(+x + +y) || !(maxWidth > 0)) return null;
  const metrics = ctx.measureText(text);
  const squeeze = Math.min(1, maxWidth / metrics.width);
  const { actualBoundingBoxLeft: left, actualBoundingBoxAscent: ascent } = metrics;
  const [width, height] = [left + metrics.actualBoundingBoxRight, ascent + metrics.actualBoundingBoxDescent];

  // Editors disagree about `dominant-baseline`, so the text is moved to its alphabetic baseline here.
  const baseline = y - (metrics.alphabeticBaseline ?? 0);
  const [e, f] = [m.a * x + m.c * baseline + m.e, m.b * x + m.d * baseline + m.f];
  const isUpright = !m.b && !m.c && m.a === m.d && m.a > 0;
  const place = isUpright
    ? { x: round(e, decimals), y: round(f, decimals) }
    : { transform: matrixText({ a: m.a / scale, b: m.b / scale, c: m.c / scale, d: m.d / scale, e, f }) };
  const textLength = round(squeeze * metrics.width * scale);
  const squeezed = (squeeze < 1 || ruler.fixesWidth?.(text)) && { textLength, lengthAdjust: 'spacingAndGlyphs' };
  const space = /^ | $| {2}/.test(text) ? 'preserve' : undefined;
  return {
    markup: tag('text', { ...place, ...squeezed, 'xml:space': space }, escapeXml(text)),
    font: {
      ...fontAttributes(ctx, scale),
      'text-anchor': anchorOf(ctx),
      direction: ctx.direction === 'rtl' ? 'rtl' : undefined,
    },
    box: transformedBox(m, x - left * squeeze, y - ascent, width * squeeze, height),
    toElement: isUpright ? m : { a: scale, b: 0, c: 0, d: scale, e: -x * scale, f: -baseline * scale },
  };
}
