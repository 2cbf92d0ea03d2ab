// The layered layout of a graph with groups. Only such a graph loads it.

import type { LiveNode } from '../../../graph/types.js';
import { OnDemand } from '../../../on-demand.js';
import type { LayoutInput, LayoutRoom } from '../../contract.js';
import { shapeOf } from '../diagram.js';
import type { Job, Shown } from '../types.js';
import drawNested from './draw.js';
import type { NestedDiagram, NestedDrawing, Previous } from './types.js';

const WORKER = new OnDemand('the worker for layered groups', () => import('./nested-worker.js'));

/** By unit. A node that the last picture did not show has no place worth keeping, such as one of a collapsed group. */
function previousOf({ nodes, x, y, groupTree }: LayoutInput, last?: Shown): (Previous | undefined)[] {
  const shifts = last?.rankShifts ?? new WeakMap<LiveNode, number>();
  // After `setLayout()`, there are positions but no last picture.
  const isRestored =
    !nodes.some((node) => shifts.has(node)) && !groupTree.groups.some(({ id }) => last?.groups.has(id));
  const ofNodes = nodes.map((node, i) => {
    const isKnown = (isRestored || shifts.has(node)) && !groupTree.isAnchor[i] && Number.isFinite(x[i] + y[i]);
    return isKnown ? { x: x[i], y: y[i], shift: shifts.get(node) ?? 0 } : undefined;
  });
  const ofGroups = groupTree.groups.map(({ id, members }) => {
    const known = members.flatMap((i) => ofNodes[i] ?? []);
    const mean = (axis: 'x' | 'y'): number => known.reduce((sum, place) => sum + place[axis], 0) / known.length;
    const before = last?.groups.get(id);
    // The members know of drags since the last picture.
    return known.length ? { shift: 0, ...before, x: mean('x'), y: mean('y') } : before;
  });
  return [...ofNodes, ...ofGroups];
}

/** `ordinals` numbers the groups in the order in which they were first seen, and gets the new ones. */
export function jobOf(
  input: LayoutInput,
  room: LayoutRoom,
  last: Shown | undefined,
  ordinals: Map<unknown, number>,
): Job<NestedDiagram, NestedDrawing> {
  const { nodeCount, source, target, direction, seed, groupTree } = input;
  const { linkLabels, titles } = input.boxes!;
  for (const { id } of groupTree.groups) if (!ordinals.has(id)) ordinals.set(id, ordinals.size);
  const diagram: NestedDiagram = {
    ...{ nodeCount, source, target, direction, seed },
    nodes: input.nodes.map((_, i) => ({
      ...shapeOf(input, room, i, 'td'),
      group: groupTree.groupOf[i],
      isAnchor: !!groupTree.isAnchor[i],
    })),
    groups: groupTree.groups.map(({ id, parent, direction }, i) => ({
      parent,
      direction,
      title: { width: titles.width[i], height: titles.height[i] },
      ordinal: ordinals.get(id)!,
    })),
    labels: Array.from(linkLabels.width, (width, i) => (width ? { width, height: linkLabels.height[i] } : undefined)),
    previous: input.incremental ? previousOf(input, last) : [],
  };
  return { diagram, run: drawNested, worker: WORKER };
}
