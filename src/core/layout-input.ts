import { describe } from '../errors.js';
import { toCoordinate } from '../graph/live-objects.js';
import type { Layout, LayoutInput } from '../layout/contract.js';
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

/** The name under which a layout's errors are reported. */
export const nameOfLayout = ({ name }: Layout): string => `layout ${describe(name)}`;
