import { Tally } from '../errors.js';
import { toReader, type ColumnReader, type Reader } from '../graph/accessor.js';
import { parseCssColor, type Rgba } from './css-color.js';
import type { Theme } from './theme.js';

/** CSS text (also `var(--name)`), a number such as `0xe74812`, `[r, g, b, alpha?]`, or a `Color`. */
export type ColorValue = string | number | readonly number[] | { toString(): string };

/** Item `i` has the colour `css[index[i]]`. Colour 0 is the default. */
export interface ColorColumn {
  index: Uint32Array;
  css: string[];
  rgba: Rgba[];
  /** Gradients and patterns, at the places where `css` holds the default instead. */
  fills?: (CanvasGradient | CanvasPattern)[];
  /** Set at the places of the colours that links took from their nodes. */
  inherited?: boolean[];
  /** By place, the category that a colour stands for. */
  categoryAt?: Map<number, unknown>;
}

/** The canvas style of item `item`. */
export function fillOf({ index, css, fills }: ColorColumn, item: number): string | CanvasGradient | CanvasPattern {
  return fills?.[index[item]] ?? css[index[item]];
}

/** Tests by name, since the object may come from another window. */
function isFill(value: unknown): value is CanvasGradient | CanvasPattern {
  return /^Canvas(Gradient|Pattern)$/.test((value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] ?? '');
}

export function toCss(value: unknown, theme: Theme): string | null {
  if (typeof value === 'number') {
    return Number.isInteger(value) && value >= 0 && value <= 0xffffff
      ? `#${value.toString(16).padStart(6, '0')}`
      : null;
  }
  if (Array.isArray(value)) return `rgba(${value.join()})`;
  const text = String(value);
  return /var\(|light-dark\(|currentcolor/i.test(text) ? theme.resolve(text) : text;
}

/** A string is a field when any record has that field, and otherwise a colour. */
export function isColorConstant(columns: ColumnReader, accessor: unknown, theme: Theme): boolean {
  const isColor = typeof accessor === 'string' && parseCssColor(toCss(accessor, theme) ?? '');
  return !!isColor && columns.firstWith(accessor) === columns.items.length;
}

export function colorReader(columns: ColumnReader, name: string, accessor: unknown, theme: Theme): Reader {
  return isColorConstant(columns, accessor, theme) ? () => accessor : toReader(accessor, name, columns.reporter);
}

/** The items before `first` take the fallback unread. */
export function readColors(
  { items, kind, reporter }: ColumnReader,
  name: string,
  read: Reader,
  fallback: string,
  theme: Theme,
  first = 0,
): ColorColumn {
  const index = new Uint32Array(items.length);
  const column: ColorColumn = { index, css: [fallback], rgba: [parseCssColor(fallback)!] };
  const places = new Map<unknown, number>();
  const invalid = new Tally();
  for (let i = first; i < items.length; i++) {
    const value = read(items[i]);
    if (value == null || value === '' || value === false) continue;
    if (typeof value === 'object' && isFill(value)) {
      index[i] = column.css.push(fallback) - 1;
      column.rgba.push(column.rgba[0]);
      (column.fills ??= [])[index[i]] = value;
      continue;
    }
    const key = typeof value === 'object' ? toCss(value, theme) : value;
    let place = places.get(key);
    if (place === undefined) {
      const css = toCss(value, theme);
      const rgba = css && parseCssColor(css);
      place = rgba ? column.css.push(css) - 1 : 0;
      if (rgba) column.rgba.push(rgba);
      places.set(key, place);
    }
    index[i] = place;
    if (!place) invalid.add(`${kind}[${i}]`, value);
  }
  invalid.report(reporter, 'invalid-color', `Values of ${name} that are no colour take the default`);
  return column;
}
