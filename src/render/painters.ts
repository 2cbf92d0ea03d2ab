import type { Reporter } from '../errors.js';
import { hasField, type ColumnReader } from '../graph/accessor.js';
import type { CustomPaint, Frame, StyleOptions } from './scene.js';

/** A user's painter that reports what it throws. Null when there is none. */
export function guardPainter<Args extends unknown[]>(
  options: StyleOptions,
  name: string,
  reporter: Reporter,
): ((...args: Args) => void) | null {
  const paint = options[name];
  if (typeof paint !== 'function') return null;
  return (...args) => {
    try {
      paint(...args);
    } catch (error) {
      reporter.threw(name, error);
    }
  };
}

export function readCustomPaint<Item>(
  columns: ColumnReader,
  options: StyleOptions,
  name: string,
): CustomPaint<Item> | null {
  const paint = guardPainter(options, name, columns.reporter);
  if (!paint) return null;
  const mode = options[`${name}Mode`];
  const isMode = /^(replace|before|after)$/.test(mode) && !hasField(columns.items, mode);
  return { paint, modes: columns.values(`${name}Mode`, isMode ? () => mode : mode) };
}

/** Runs a user's painter, so that what it does to the context does not reach the next item. */
export function paintCustom<Item>({ ctx, viewport }: Frame, custom: CustomPaint<Item>, item: Item): void {
  ctx.save();
  custom.paint(item, ctx, viewport.k);
  ctx.restore();
}
