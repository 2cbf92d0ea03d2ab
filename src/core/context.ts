import type { Downloads } from '../on-demand.js';
import type { Emit } from './events.js';
import type { Extensions } from './extensions.js';
import type { FrameLoop } from './frame-loop.js';
import type { OptionStore } from './options/store.js';
import type { Problems } from './problems.js';
import type { Shell } from './shell.js';

/** What every step of the pipeline may use. Besides this, a step gets only steps that come before it. */
export interface Context {
  readonly shell: Shell;
  readonly options: OptionStore;
  readonly problems: Problems;
  readonly extensions: Extensions;
  readonly frames: FrameLoop;
  readonly downloads: Downloads;
  readonly emit: Emit;
  /** Dispatches `graph-progress`. A phase ends at 1. */
  progress(phase: string, fraction: number): void;
  /** Applies the options that are pending. */
  flush(): unknown;
}
