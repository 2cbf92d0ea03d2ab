import type { Box } from '../../graph/types.js';
import type { OnDemand } from '../../on-demand.js';
import type { Progress } from '../../steps.js';
import type { Layout } from '../contract.js';
import type { Drawing } from './steps/types.js';

export type BuiltInLayout = Required<Pick<Layout, 'name' | 'run' | 'dependencies' | 'roomFor'>>;

export type Loader = <Module>(code: OnDemand<Module>) => Promise<Module>;

/** A drawing with groups also has their boxes, and a `rankShift` for each after those of the nodes. */
export interface AnyDrawing extends Drawing {
  /** Whether some routes are only straight lines. */
  needsRouter?: boolean;
  outlines?: Box[];
  titles?: [x: number, y: number][];
}

/** A diagram with the steps that draw it, for this thread and as the source for a worker. */
export interface Job<Input, Output extends AnyDrawing> {
  diagram: Input;
  run(diagram: Input): Progress<Output | null>;
  worker: OnDemand<{ default: string }>;
}
