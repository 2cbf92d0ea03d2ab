// The layered layout of a graph without groups whose ranks or ports the page has chosen. Only such a graph loads it.

import { OnDemand } from '../../../on-demand.js';
import type { LayoutInput, LayoutRoom } from '../../contract.js';
import type { Diagram, Drawing } from '../steps/types.js';
import type { Job } from '../types.js';
import drawRanked from './draw.js';
import { rulesOf } from './solve.js';

const WORKER = new OnDemand('the worker for ranks and ports', () => import('./ranked-worker.js'));

export function jobOf(diagram: Diagram, input: LayoutInput, room: LayoutRoom): Job<Diagram, Drawing> {
  const nodes = diagram.nodes.map((node, i) => ({ ...node, rank: input.settings?.ranks?.[i] }));
  return { diagram: { ...diagram, nodes, rules: rulesOf(input, room) }, run: drawRanked, worker: WORKER };
}
