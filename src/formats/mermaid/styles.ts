// `classDef`, `class`, `style`, `linkStyle` and `:::`.

import { isPale } from '../appearance.js';
import { compact, UNIT_FONT_SIZE, valueForFont, type TextStyle } from '../cards.js';
import type { DrawingBuilder } from '../drawing-builder.js';
import type { Fields } from '../records.js';
import type { Scanner } from './scanner.js';

/** The CSS properties that reach the picture. Others are dropped, so a style stays small however often it is copied. */
type Style = Partial<
  Record<
    'fill' | 'stroke' | 'color' | `stroke-${'width' | 'dasharray'}` | `font-${'size' | 'weight' | 'style'}`,
    string
  >
>;

const DECLARATION =
  /(?<![\w-])(fill|stroke|color|stroke-(?:width|dasharray)|font-(?:size|weight|style))\s*:\s*((?:\([^()]*\)|[^,;!(])+)/g;
const KEYWORD = /(classDef|class|style|linkStyle)(?=[ \t]+[^\s&=:<|}.-])/y;
const NAMES = /[^\s,;]+(?:[ \t]*,[ \t]*[^\s,;]+)*/y;
const CLASS_SUFFIX = /:::((?:[\p{L}\d_,]|-(?![->.]))+)/uy;
/** Graph units for each of Mermaid's pixels, whose text has 16. */
const PIXEL = UNIT_FONT_SIZE / 16;
const MAX_FONT_SCALE = 10;

function parseStyle(text: string): Style {
  return Object.fromEntries(Array.from(text.matchAll(DECLARATION), ([, name, value]) => [name, value.trim()]));
}

function isColor(value: string | undefined): value is string {
  return !!value && /^(#[\da-f]{3,8}|(?!none|transparent)[a-z]+|(rgb|hsl)a?\(.*\))$/i.test(value);
}

function toUnits(pixels: string): number {
  return +(parseFloat(pixels) * PIXEL).toFixed(2);
}

function dashOf(style: Style): number[] | undefined {
  const [dash, gap = dash] = style['stroke-dasharray']?.split(/\s+/, 2).map(toUnits) ?? [];
  return dash > 0 && gap > 0 ? [dash, gap] : undefined;
}

/** As a multiple of the usual size. */
function fontScaleOf(style: Style): number {
  const [, number, unit] = /^([\d.]+)(px|pt|r?em|%)$/.exec(style['font-size'] ?? '') ?? [];
  const scale = +number / ({ px: 16, pt: 12, '%': 100 }[unit] ?? 1);
  return scale > 0 ? Math.min(scale, MAX_FONT_SCALE) : 1;
}

export class StyleSheet {
  readonly #classDefs = new Map<string, Style>();
  /** By the id of a node or a link. */
  readonly #classes = new Map<string, string[]>();
  readonly #nodeStyles = new Map<string, Style>();
  /** By a link's number, or `default`. */
  readonly #linkStyles = new Map<string, Style>();

  constructor(private readonly builder: DrawingBuilder) {}

  /** Reads a statement about styles, if one follows. `mention` hears of the nodes that a `style` names. */
  takeStatement(scanner: Scanner, mention?: (id: string) => void): boolean {
    const keyword = scanner.take(KEYWORD)?.[0];
    if (!keyword) return false;
    const names = scanner.expect(NAMES, 'a name')[0].split(',');
    const rest = scanner
      .take(/[^\n;]*/y)![0]
      .replace(/%%.*/, '')
      .trim();
    const styles = keyword === 'classDef' ? this.#classDefs : keyword === 'style' ? this.#nodeStyles : this.#linkStyles;
    const style = parseStyle(rest);
    for (const name of names.map((name) => name.trim())) {
      if (keyword === 'style') mention?.(name);
      if (keyword === 'class') this.addClasses(name, rest);
      else styles.set(name, { ...styles.get(name), ...style });
    }
    return true;
  }

  /** Reads `:::name`, if that follows. */
  takeSuffix(scanner: Scanner, id: string): void {
    const list = scanner.take(CLASS_SUFFIX)?.[1];
    if (list) this.addClasses(id, list);
  }

  addClasses(id: string, list: string): void {
    const classes = this.#classes.get(id) ?? [];
    this.#classes.set(id, classes);
    this.builder.countValues(list.length);
    for (const name of list.split(',')) classes.push(name.trim());
  }

  /** Gives the style of the node's text, which the caller sets. */
  applyToNode(node: Fields): TextStyle {
    const { builder } = this;
    const style = { ...this.#classDefs.get('default'), ...this.#styleOf(node, node.id) };
    const { fill, stroke, color } = style;
    if (isColor(fill)) node.color = fill;
    if (isColor(stroke)) builder.setBorder(node, stroke);
    if (isColor(fill)) builder.outlineIfPale(node, stroke);
    // A pale text was chosen against the fill of a theme.
    if (isColor(color) && (node.color || !isPale(color))) builder.setDrawn(node, 'textColor', color);
    const width = /^(none|transparent)$/.test(stroke ?? '') ? 0 : toUnits(style['stroke-width'] ?? '');
    if (width >= 0) builder.setDrawn(node, 'borderWidth', width);
    builder.setDrawn(node, 'borderDash', dashOf(style));
    const scale = fontScaleOf(style);
    if (scale !== 1) node.val = valueForFont(scale * UNIT_FONT_SIZE);
    return compact({
      bold: /^(bold|[6-9]00)/.test(style['font-weight'] ?? ''),
      italic: style['font-style'] === 'italic',
    });
  }

  /** A group's colour is its fill, or else that of its outline. */
  applyToGroup(fields: Fields, id: string): void {
    const style = this.#styleOf(fields, id);
    const { fill, stroke, color } = style;
    const [main, border] = [fill, stroke].filter(isColor);
    if (main) fields.color = main;
    if (border) fields.borderColor = border;
    Object.assign(fields, compact({ textColor: isColor(color) && color, borderDash: dashOf(style) }));
  }

  applyToLink(link: Fields, index: number): void {
    const { builder } = this;
    const [common, own] = [this.#linkStyles.get('default'), this.#linkStyles.get(String(index))];
    const style = { ...common, ...this.#classStyle(link.id), ...own };
    const width = parseFloat(style['stroke-width'] ?? '');
    if (isColor(style.stroke)) link.color = style.stroke;
    if (isColor(style.color) && !isPale(style.color)) builder.setDrawn(link, 'labelColor', style.color);
    if (width > 0) link.width = width;
    if (width === 0 || /^(none|transparent)$/.test(style.stroke ?? '')) builder.hide('link', link);
    if (parseFloat(style['stroke-dasharray'] ?? '') > 0) builder.setLineStyle(link, 'dashed');
  }

  #classStyle(id: string): Style {
    const style: Style = {};
    for (const name of this.#classes.get(id) ?? []) Object.assign(style, this.#classDefs.get(name));
    return style;
  }

  /** It also lists the classes in the record. */
  #styleOf(record: Fields, id: string): Style {
    if (this.#classes.has(id)) record.class = this.#classes.get(id)!.join(' ');
    return { ...this.#classStyle(id), ...this.#nodeStyles.get(id) };
  }
}
