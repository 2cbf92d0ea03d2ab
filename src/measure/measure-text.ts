import { createContext2D } from '../style/canvas.js';

/** The width of one line of text, in CSS pixels. `font` is as on a canvas, such as `500 16px Arial`. */
export type MeasureText = (text: string, font: string) => number;

/** The one interface behind which text is measured. */
export interface Ruler {
  measureText: MeasureText;
  /** Whether it measures on a canvas, with the fonts that will draw the text. */
  onCanvas?: boolean;
  /** Whether an SVG file should state this text's width, so that it keeps to it in whatever font the viewer has. */
  fixesWidth?(text: string): boolean;
}

export function canvasRuler(): Ruler {
  let ctx: CanvasRenderingContext2D | undefined;
  let current = '';
  return {
    onCanvas: true,
    measureText(text, font) {
      ctx ??= createContext2D()!;
      if (font !== current) ctx.font = current = font;
      return ctx.measureText(text).width;
    },
  };
}

export interface Font {
  /** In CSS pixels. */
  size: number;
  bold: boolean;
  /** What comes before the size: the style, the variant and the weight. */
  keywords: string;
  family: string;
}

const PIXELS_PER_UNIT: Record<string, number> = { px: 1, pt: 4 / 3, em: 10, rem: 16, '%': 0.1 };

/** Reads a CSS font shorthand. Undefined for one without a size and a family. */
export function parseFont(font: string): Font | undefined {
  const match = /^(.*?)([\d.]+(?:e[+-]?\d+)?)(px|pt|r?em|%)(?:\s*\/\s*\S+)?\s+(.+)$/.exec(font);
  if (!match) return undefined;
  const [, keywords, size, unit, family] = match;
  return { size: +size * PIXELS_PER_UNIT[unit], bold: /bold|\b[6-9]\d\d\b/.test(keywords), keywords, family };
}
