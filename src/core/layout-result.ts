import { describe } from '../errors.js';
import { toCoordinate } from '../graph/live-objects.js';
import type { Positions } from '../layout/bodies.js';
import type { LayoutResult } from '../layout/contract.js';

/** The positions of a result. Throws unless there is a usable one for each node. */
export function checkPositions(result: LayoutResult, nodeCount: number): Positions {
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const column = Float64Array.from({ length: nodeCount }, (_, i) => toCoordinate(result?.[axis]?.[i]));
    const at = column.findIndex(Number.isNaN);
    if (at >= 0)
      throw new Error(`${axis}[${at}] of its result must be a number, but is ${describe(result?.[axis]?.[at])}.`);
    return column;
  });
  return { x, y };
}
