import type { Context } from '../context.js';
import type { Changes } from '../option-store.js';
import type { ForceGraphOptions } from '../options/index.js';

/** A part of the element that loads on demand. Once loaded it stays, and does nothing while its options are off. */
export interface Feature {
  /** Runs once with the options that are set, and then whenever any change. */
  update(changes: Changes): void;
}

export interface FeatureEntry {
  name: string;
  wanted(options: Readonly<ForceGraphOptions>, context: Context): unknown;
  load(): Promise<{ default: new (context: Context) => Feature }>;
}

export const FEATURES: FeatureEntry[] = [];
