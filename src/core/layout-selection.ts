// Resolves the `layout` option, and prepares what a `Layout` is given and gives back.

import { describe } from '../errors.js';
import { toCoordinate } from '../graph/live-objects.js';
import type { Positions } from '../layout/bodies.js';
import type { Layout, LayoutInput, LayoutResult } from '../layout/contract.js';
import { extentOf } from '../render/bounds.js';
import type { Scene } from '../render/scene.js';
import type { CoreOptions } from './options/index.js';

export function layoutInput({ graph, nodes: style }: Scene, options: CoreOptions): LayoutInput {
  const { nodeCount, source, target, nodes, links } = graph;
  const [width, height] = [new Float32Array(nodeCount), new Float32Array(nodeCount)];
  const [fx, fy] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  for (let i = 0; i < nodeCount; i++) {
    const extent = extentOf(style, i);
    width[i] = 2 * extent[0];
    height[i] = 2 * extent[1];
    fx[i] = toCoordinate(nodes[i].fx);
    fy[i] = toCoordinate(nodes[i].fy);
  }
  const [x, y] = [graph.x.slice(), graph.y.slice()];
  const { layoutDirection: direction, seed } = options;
  return { nodeCount, source, target, nodes, links, width, height, x, y, fx, fy, direction, seed };
}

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

/** The name under which a layout's errors are reported. */
export const nameOfLayout = ({ name }: Layout): string => `layout ${describe(name)}`;
