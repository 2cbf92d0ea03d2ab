import { parseCssColor } from '../../style/css-color.js';
import { matrixText, scaleOf, type Matrix } from '../matrix.js';
import { round, tag, type Attributes } from '../xml.js';
import type { SvgWriter } from './svg-writer.js';

export type PaintKind = 'fill' | 'stroke';

interface Gradient {
  name: string;
  geometry: Attributes;
  stops: { offset: number; color: string }[];
}

/** A gradient cannot be read back, so what is known of one is noted as it is made. */
const gradients = new WeakMap<object, Gradient>();

function note(gradient: CanvasGradient, name: string, geometry: Attributes): CanvasGradient {
  const stops: Gradient['stops'] = [];
  const addColorStop = gradient.addColorStop.bind(gradient);
  gradient.addColorStop = (offset, color) => {
    addColorStop(offset, color);
    stops.push({ offset, color: String(color) });
  };
  gradients.set(gradient, { name, geometry, stops });
  return gradient;
}

/** Turns the styles of a context into SVG attributes. */
export class Paints {
  readonly #colors = new Map<string, [hex: string, alpha: number]>();

  constructor(
    private readonly ctx: CanvasRenderingContext2D,
    private readonly writer: SvgWriter,
  ) {
    const [linear, radial] = [ctx.createLinearGradient.bind(ctx), ctx.createRadialGradient.bind(ctx)];
    ctx.createLinearGradient = (x1, y1, x2, y2) => note(linear(x1, y1, x2, y2), 'linearGradient', { x1, y1, x2, y2 });
    ctx.createRadialGradient = (fx, fy, fr, cx, cy, r) =>
      note(radial(fx, fy, fr, cx, cy, r), 'radialGradient', { fx, fy, fr, cx, cy, r });
  }

  /** Null for a paint that SVG cannot express. `toElement` leads from the context's coordinates to the element's. */
  attributes(kind: PaintKind, toElement: Matrix): Attributes | null {
    const { ctx } = this;
    const style = kind === 'fill' ? ctx.fillStyle : ctx.strokeStyle;
    const [paint, alpha] = typeof style === 'string' ? this.#color(style) : [this.#gradient(style, toElement), 1];
    if (!paint) return null;
    const opacity = alpha * ctx.globalAlpha < 1 ? round(alpha * ctx.globalAlpha) : undefined;
    if (kind === 'fill') return { fill: paint, 'fill-opacity': opacity };
    const length = (value: number): number => +(value * scaleOf(toElement)).toPrecision(4);
    const dashes = ctx.getLineDash();
    return {
      fill: 'none',
      stroke: paint,
      'stroke-opacity': opacity,
      'stroke-width': length(ctx.lineWidth),
      'stroke-linecap': ctx.lineCap === 'butt' ? undefined : ctx.lineCap,
      'stroke-linejoin': ctx.lineJoin === 'miter' ? undefined : ctx.lineJoin,
      'stroke-miterlimit': ctx.lineJoin === 'miter' ? Math.max(ctx.miterLimit, 1) : undefined,
      'stroke-dasharray': dashes.length ? dashes.map(length).join(' ') : undefined,
      'stroke-dashoffset': (dashes.length && length(ctx.lineDashOffset)) || undefined,
    };
  }

  /** The filter and the shadow, as a CSS filter. Empty when there is neither. */
  filter(): string {
    const { filter = 'none', shadowBlur, shadowOffsetX: x, shadowOffsetY: y, shadowColor } = this.ctx;
    const filters = filter === 'none' ? [] : [filter];
    if (shadowBlur || x || y) filters.push(`drop-shadow(${x}px ${y}px ${shadowBlur / 2}px ${shadowColor})`);
    return filters.join(' ');
  }

  #color(css: string): [hex: string, alpha: number] {
    let color = this.#colors.get(css);
    if (!color) this.#colors.set(css, (color = toHexAndAlpha(css)));
    return color;
  }

  #gradient(style: object, toElement: Matrix): string | undefined {
    const gradient = gradients.get(style);
    if (!gradient) return undefined;
    const stops = gradient.stops
      .toSorted((a, b) => a.offset - b.offset)
      .map(({ offset, color }) => {
        const [hex, alpha] = this.#color(color);
        return tag('stop', {
          offset: round(offset, 4),
          'stop-color': hex,
          'stop-opacity': alpha < 1 ? alpha : undefined,
        });
      });
    const space = { gradientUnits: 'userSpaceOnUse', gradientTransform: matrixText(toElement) };
    return `url(#${this.writer.define(tag(gradient.name, { ...gradient.geometry, ...space }, stops.join('')))})`;
  }
}

/** Editors know only the colours of SVG 1.1, which have no alpha. */
export function toHexAndAlpha(css: string): [hex: string, alpha: number] {
  const [r, g, b, alpha] = parseCssColor(css) ?? [0, 0, 0, 1];
  return [`#${((r << 16) | (g << 8) | b).toString(16).padStart(6, '0')}`, alpha];
}
