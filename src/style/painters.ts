import type { Reporter } from '../errors.js';
import { hasField, type ColumnReader } from '../graph/accessor.js';
import type { CustomPaint, Frame, StyleOptions } from './scene.js';

/** The user's own function behind one that `guardPainter` made. */
export function sourceOf(guarded: object): unknown {
  return (guarded as { source?: unknown }).source;
}

/** A user's painter that reports what it throws. Null when there is none. */
export function guardPainter<Args extends unknown[]>(
  options: StyleOptions,
  name: string,
  reporter: Reporter,
): ((...args: Args) => void) | null {
  const paint = options[name];
  if (typeof paint !== 'function') return null;
  const guarded = (...args: Args): void => {
    try {
      paint(...args);
    } catch (error) {
      reporter.threw(name, error);
    }
  };
  return Object.assign(guarded, { source: paint });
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

export function paintCustom<Item>({ ctx, viewport, scene }: Frame, custom: CustomPaint<Item>, item: Item): void {
  scene.conventions.enterPainter(ctx);
  custom.paint(item, ctx, viewport.k);
  scene.conventions.leavePainter(ctx);
}
