// Where links meet the border of a group.

import type { Box } from '../../../graph/types.js';
import type { LayoutDirection } from '../../contract.js';
import { isHorizontal, signOf } from '../direction.js';
import type { Plan } from './plan.js';
import type { Level, Pair, Piece } from './types.js';

/** A side of a box on the screen. */
export interface Side {
  /** The coordinate that changes as one crosses it. */
  axis: 0 | 1;
  sign: number;
}

export interface Port {
  link: number;
  /** The unit inside at which its leg ends. */
  unit: number;
  /** Its leg. None where it ends on the outline from outside. */
  points?: Pair[];
  /** Whether it goes on outside. */
  isOuter: boolean;
  /** Where it meets the box. */
  side: Side;
}

/** The side at which a flow starts (`end` 0), or at which it ends (1). */
export const sideOf = (frame: LayoutDirection, end: number): Side => ({
  axis: isHorizontal(frame) ? 0 : 1,
  sign: signOf(frame) * (end ? 1 : -1),
});

export const keyOf = ({ axis, sign }: Side): keyof Box => `${axis ? 'y' : 'x'}${sign > 0 ? 1 : 0}`;

/** The links of a wire from left to right. Where the order is mirrored they are too, or they would twist in the lanes. */
export const linksOf = ({ wires }: Plan, { isMirrored }: Level, wire: number): number[] =>
  isMirrored ? [...wires[wire].links].reverse() : wires[wire].links;

/** The first ports of a group's level (`end` 0), or its last (1), in their order. */
export function portsOf(plan: Plan, level: Level, content: Piece, end: number): Port[] {
  const { ported, group } = level;
  const outer = plan.levelOf(plan.diagram.nodeCount + group);
  const units = new Map(ported.legs.map(({ wire, from, to }) => [wire, end ? from : to]));
  return ported.layers.at(-end)!.flatMap((item) => {
    const wire = item - plan.unitCount;
    const isOuter = plan.wires[wire].main.sheet !== ported;
    const [unit, side] = [units.get(wire)!, sideOf((isOuter ? outer : level).frame, end)];
    return linksOf(plan, level, wire).map((link) => ({ link, unit, points: content.legs.get(link), isOuter, side }));
  });
}
