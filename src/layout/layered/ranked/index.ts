// The layered layout of a graph without groups that has rules for its ranks, ports, or markers. Only such a graph loads it.

import { OnDemand } from '../../../on-demand.js';
import type { LayoutInput, LayoutRoom } from '../../contract.js';
import { withAllEnds } from '../end-room.js';
import type { Diagram, Drawing } from '../steps/types.js';
import type { Job } from '../types.js';
import drawRanked from './draw.js';
import { rulesOf } from './solve.js';

const WORKER = new OnDemand('the worker for ranks and ports', () => import('./ranked-worker.js'));

export function jobOf(diagram: Diagram, input: LayoutInput, room: LayoutRoom): Job<Diagram, Drawing> {
  const nodes = withAllEnds(diagram, input, room).nodes.map((node, i) => ({
    ...node,
    rank: input.settings?.ranks?.[i],
  }));
  return { diagram: { ...diagram, nodes, rules: rulesOf(input, room) }, run: drawRanked, worker: WORKER };
}
