// The layered layout of a graph with groups. Only such a graph loads it.

import type { LiveNode } from '../../../graph/types.js';
import { OnDemand } from '../../../on-demand.js';
import type { LayoutInput, LayoutResult, LayoutRoom } from '../../contract.js';
import { shapeOf, wishesOf } from '../diagram.js';
import { endsOf } from '../end-room.js';
import { rulesOf } from '../ranked/solve.js';
import type { AnyDrawing, Job } from '../types.js';
import drawNested from './draw.js';
import type { NestedDiagram, NestedDrawing, Pair, Previous } from './types.js';

type RankShifts = WeakMap<LiveNode, number>;

const WORKER = new OnDemand('the worker for layered groups', () => import('./nested-worker.js'));

/** By unit. A node that the last picture did not show has no place worth keeping, such as one of a collapsed group. */
function previousOf(
  { nodes, x, y, groupTree }: LayoutInput,
  shifts: RankShifts,
  shown: Map<unknown, Previous>,
): (Previous | undefined)[] {
  // After `setLayout()`, there are positions but no last picture.
  const isRestored = !nodes.some((node) => shifts.has(node)) && !groupTree.groups.some(({ id }) => shown.has(id));
  const ofNodes = nodes.map((node, i) => {
    const isKnown = (isRestored || shifts.has(node)) && !groupTree.isAnchor[i] && Number.isFinite(x[i] + y[i]);
    return isKnown ? { x: x[i], y: y[i], shift: shifts.get(node) ?? 0 } : undefined;
  });
  const ofGroups = groupTree.groups.map(({ id, members }) => {
    const known = members.flatMap((i) => ofNodes[i] ?? []);
    const mean = (axis: 'x' | 'y'): number => known.reduce((sum, place) => sum + place[axis], 0) / known.length;
    const before = shown.get(id);
    // The members know of drags since the last picture.
    return known.length ? { shift: 0, ...before, x: mean('x'), y: mean('y') } : before;
  });
  return [...ofNodes, ...ofGroups];
}

/** Carries the groups of one picture over to the next. */
export class GroupMemory {
  /** By id, the order in which the groups were first seen. */
  readonly #ordinals = new Map<unknown, number>();
  /** By id, the groups of the last picture. */
  #shown = new Map<unknown, Previous>();

  /** `shifts` are those of the nodes in the last picture. */
  jobOf(input: LayoutInput, room: LayoutRoom, shifts: RankShifts = new WeakMap()): Job<NestedDiagram, NestedDrawing> {
    const ordinals = this.#ordinals;
    const { nodeCount, source, target, direction, seed, groupTree } = input;
    const { linkLabels, titles } = input.boxes!;
    for (const { id } of groupTree.groups) if (!ordinals.has(id)) ordinals.set(id, ordinals.size);
    const ends = endsOf(input, room);
    const diagram: NestedDiagram = {
      ...{ nodeCount, source, target, direction, seed },
      ...wishesOf(input, room),
      rules: input.settings?.minLengths && rulesOf(input, room),
      nodes: input.nodes.map((_, i) => ({
        ...shapeOf(input, room, i, 'td'),
        ends: ends[i],
        rank: groupTree.isAnchor[i] ? undefined : input.settings?.ranks?.[i],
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
      previous: input.incremental ? previousOf(input, shifts, this.#shown) : [],
    };
    return { diagram, run: drawNested, worker: WORKER };
  }

  /** The groups of a drawing in graph coordinates, which `place` gives. The next picture continues from them. */
  show(
    { nodeCount, groupTree }: LayoutInput,
    { outlines: boxes, titles, rankShift }: AnyDrawing,
    place: (x: number, y: number) => Pair,
  ): Pick<LayoutResult, 'outlines' | 'titlePositions'> {
    this.#shown = new Map();
    const outlines = boxes?.map((box, i) => {
      const [[x0, y0], [x1, y1]] = [place(box.x0, box.y0), place(box.x1, box.y1)];
      const [outline, shift] = [{ x0, y0, x1, y1 }, rankShift[nodeCount + i]];
      this.#shown.set(groupTree.groups[i].id, { x: (x0 + x1) / 2, y: (y0 + y1) / 2, shift, outline });
      return outline;
    });
    return { outlines, titlePositions: titles?.map((title) => place(...title)) };
  }
}
