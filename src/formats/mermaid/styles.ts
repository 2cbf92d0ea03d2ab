import type { DrawingBuilder } from '../drawing-builder.js';
import type { Fields } from '../records.js';

/** The CSS properties that reach the picture. Others are dropped, so a style stays small however often it is copied. */
export type Style = Partial<Record<'fill' | 'stroke' | 'color' | 'stroke-width' | 'stroke-dasharray', string>>;

const DECLARATION = /(?<![\w-])(fill|stroke|color|stroke-width|stroke-dasharray)\s*:\s*((?:\([^()]*\)|[^,;!(])+)/g;

export function parseStyle(text: string): Style {
  return Object.fromEntries(Array.from(text.matchAll(DECLARATION), ([, name, value]) => [name, value.trim()]));
}

function isColor(value: string | undefined): value is string {
  return !!value && /^(#[\da-f]{3,8}|(?!none|transparent)[a-z]+|(rgb|hsl)a?\(.*\))$/i.test(value);
}

export function styleNode(builder: DrawingBuilder, node: Fields, { fill, stroke, color }: Style): void {
  if (isColor(fill)) node.color = fill;
  if (isColor(stroke)) builder.setBorder(node, stroke);
  builder.outlineIfPale(node, stroke);
  // A text colour is chosen against its fill, and only a text box has the fill behind its text.
  if (isColor(color) && node.color && node.shape === 'text') {
    node.textColor = color;
    builder.useOptions({ nodeTextColor: 'textColor' });
  }
}

/** A subgraph's colour is its fill, or else that of its outline. */
export function styleGroup(fields: Fields, { fill, stroke, color }: Style): void {
  const [main, border] = [fill, stroke].filter(isColor);
  if (main) fields.color = main;
  if (border) fields.borderColor = border;
  if (isColor(color)) fields.textColor = color;
}

export function styleLink(builder: DrawingBuilder, link: Fields, style: Style): void {
  const width = parseFloat(style['stroke-width'] ?? '');
  if (isColor(style.stroke)) link.color = style.stroke;
  if (width > 0) link.width = width;
  if (width === 0 || /^(none|transparent)$/.test(style.stroke ?? '')) builder.hide('link', link);
  if (parseFloat(style['stroke-dasharray'] ?? '') > 0) builder.setLineStyle(link, 'dashed');
}
