import type { Theme } from './theme.js';

export function colorsAreForced(): boolean {
  return !!globalThis.matchMedia?.('(forced-colors: active)').matches;
}

/** The page's `--force-graph-<name>-color`. Null where it has none, or where the user's own colours apply. */
export function customColor(theme: Theme, name: string): string | null {
  return colorsAreForced() ? null : theme.resolve(`var(--force-graph-${name}-color)`);
}
