import { canDraw, createContext2D } from './canvas.js';

/** Red, green and blue from 0 to 255, and alpha from 0 to 1. */
export type Rgba = [number, number, number, number];

const MAX_KNOWN = 4096;
const known = new Map<string, Rgba | null>();
let parser: CanvasRenderingContext2D | undefined;

/** The canvas ignores a colour that it cannot read, which shows when two different starts give two results. */
function normalize(css: string): string | null {
  // Where nothing is drawn, it only matters whether the text is a colour.
  if (!canDraw()) return Object.assign(document.createElement('i').style, { color: css }).color ? '#808080' : null;
  const ctx = (parser ??= createContext2D()!);
  const [first, second] = ['#000', '#fff'].map((start) => {
    ctx.fillStyle = start;
    ctx.fillStyle = css;
    return ctx.fillStyle;
  });
  return first === second ? first : null;
}

/** Reads any CSS colour as the browser does, without reading pixels. Null when it is no colour. */
export function parseCssColor(css: string): Rgba | null {
  if (known.size > MAX_KNOWN) known.clear();
  if (!known.has(css)) known.set(css, parse(css));
  return known.get(css)!;
}

function parse(css: string): Rgba | null {
  const text = /^#[\da-f]{6}$/i.test(css) ? css : normalize(css);
  if (!text) return null;
  if (text[0] === '#') {
    const value = parseInt(text.slice(1), 16);
    return [value >> 16, (value >> 8) & 255, value & 255, 1];
  }
  const isLegacy = text.startsWith('rgb');
  const srgb = isLegacy ? text : (normalize(`color-mix(in srgb, ${text}, ${text})`) ?? '');
  const [r = 0, g = 0, b = 0, alpha = 1] = srgb.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? [];
  const channel = (value: number): number => Math.min(255, Math.max(0, Math.round(isLegacy ? value : value * 255)));
  return [channel(r), channel(g), channel(b), alpha];
}

export function isDark([r, g, b]: Rgba): boolean {
  return 0.299 * r + 0.587 * g + 0.114 * b < 128;
}

/** The opaque colour that lies `share` of the way from `from` to `to`. */
export function mixColors(from: Rgba, to: Rgba, share: number): Rgba {
  return from.map((value, i) => (i < 3 ? Math.round(value + (to[i] - value) * share) : 1)) as Rgba;
}

export function rgbaText([r, g, b, ownAlpha]: Rgba, alpha = ownAlpha): string {
  return `rgba(${r},${g},${b},${alpha})`;
}
