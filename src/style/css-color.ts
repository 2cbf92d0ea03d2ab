// A browser reads colours itself, since it is the one that paints them. Elsewhere colord does, which also serves `Color`.
// To use colord everywhere would add 4 kB to the script, and leave out the system's colours and `color-mix()`.

import { BoundedCache } from '../cache.js';
import { canDraw, createContext2D } from './canvas.js';

/** Red, green and blue from 0 to 255, and alpha from 0 to 1. */
export type Rgba = [number, number, number, number];

const known = /* @__PURE__ */ new BoundedCache<Rgba | null>(4096);
let canvas: CanvasRenderingContext2D | undefined;
let readWithoutCanvas = guess;

/** Gives `parseCssColor` the reader to use where there is no canvas. */
export function setColorReader(read: (css: string) => Rgba | null): void {
  if (read !== readWithoutCanvas) known.clear();
  readWithoutCanvas = read;
}

/** Until a picture is asked of a simulated DOM, it only matters whether a text is a colour. */
function guess(css: string): Rgba | null {
  const style = globalThis.document?.createElement('i').style;
  return style && Object.assign(style, { color: css }).color ? [128, 128, 128, 1] : null;
}

/** The canvas ignores a colour that it cannot read, which shows when two different starts give two results. */
function normalize(css: string): string | null {
  const ctx = (canvas ??= createContext2D()!);
  const [first, second] = ['#000', '#fff'].map((start) => {
    ctx.fillStyle = start;
    ctx.fillStyle = css;
    return ctx.fillStyle;
  });
  return first === second ? first : null;
}

function fromHex(text: string): Rgba {
  const value = parseInt(text.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255, 1];
}

/** It reads no pixels, which some browsers falsify. */
function readOnCanvas(css: string): Rgba | null {
  const text = normalize(css);
  if (!text) return null;
  if (text[0] === '#') return fromHex(text);
  const isLegacy = text.startsWith('rgb');
  const srgb = isLegacy ? text : (normalize(`color-mix(in srgb, ${text}, ${text})`) ?? '');
  const [r = 0, g = 0, b = 0, alpha = 1] = srgb.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? [];
  const unit = isLegacy ? 1 : 255;
  return [r * unit, g * unit, b * unit, alpha];
}

function parse(css: string): Rgba | null {
  if (/^#[\da-f]{6}$/i.test(css)) return fromHex(css);
  const rgba = canDraw() ? readOnCanvas(css) : readWithoutCanvas(css);
  return rgba && (rgba.map((value, i) => (i < 3 ? Math.min(255, Math.max(0, Math.round(value))) : value)) as Rgba);
}

/** Reads a CSS colour. Null when it is none. */
export function parseCssColor(css: string): Rgba | null {
  const rgba = known.get(css);
  return rgba === undefined ? known.set(css, parse(css)) : rgba;
}

export function isDark([r, g, b]: Rgba): boolean {
  return 0.299 * r + 0.587 * g + 0.114 * b < 128;
}

export function rgbaText([r, g, b, ownAlpha]: Rgba, alpha = ownAlpha): string {
  return `rgba(${r},${g},${b},${alpha})`;
}
