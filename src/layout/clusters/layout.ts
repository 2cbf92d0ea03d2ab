import source from 'inline-source:./worker.ts';
import { hypot } from '../../graph/portable-math.js';
import { sum } from '../../graph/statistics.js';
import type { Point } from '../../graph/types.js';
import { cachedFor } from '../../cache.js';
import { DEFAULT_DISTANCE } from '../built-in-forces.js';
import type { ForceType, Layout } from '../contract.js';
import { runTask } from '../worker/task.js';
import { createForce } from './force.js';
import { UNIT, type ClusterParams } from './model.js';
import { start } from './start.js';

/** From this many nodes and links on, the start is worth a worker. */
const WORKER_SIZE = 1000;
/** The radius for which the default unit leaves enough room. */
const DEFAULT_RADIUS = 4;

const forceType: ForceType<ClusterParams> = { name: 'clusters', create: createForce, source: `${source}.createForce` };

export interface ClusterSettings {
  /** By node, the room that it takes. */
  radius: Float32Array;
  /** By link, how strongly it pulls. */
  weights?: Float32Array;
  /** The mean length that is asked of a link. */
  linkDistance?: number;
  center?: Point;
}

const paramsOf = cachedFor(({ radius, weights, linkDistance = DEFAULT_DISTANCE }: ClusterSettings): ClusterParams => {
  // The engine stretches the picture by the same factor when `linkDistance` changes.
  const stretch = hypot(linkDistance / DEFAULT_DISTANCE, 1) / Math.SQRT2;
  const bulk = Math.sqrt(sum(radius.map((own) => own * own)) / radius.length) / DEFAULT_RADIUS;
  return { radius, weights, unit: UNIT * stretch * Math.max(1, bulk || 0) };
});

/** A live layout that sets communities apart. `settings` is called on each frame, and gives a new object for a change. */
export function clustersLayout(settings: () => ClusterSettings): Layout {
  return {
    name: 'clusters',
    force: () => ({ type: forceType, params: paramsOf(settings()) }),
    run(input, control) {
      const { nodeCount, x, y, seed } = input;
      const topology = { nodeCount, source: input.source, target: input.target };
      const isLarge = nodeCount + input.target.length >= WORKER_SIZE;
      const task = { run: start, source: isLarge ? `${source}.start` : undefined };
      const { center = { x: 0, y: 0 } } = settings();
      return runTask(task, { ...paramsOf(settings()), topology, given: { x, y }, center, seed }, control);
    },
  };
}
