// Both sides of the contract with a `Layout`, live or not: what it gets, and the check of what it gives.

import { describe, messageOf } from '../errors.js';
import { toCoordinate } from '../graph/live-objects.js';
import type { Positions } from '../layout/bodies.js';
import type { Layout, LayoutInput, LayoutResult, LayoutRoom } from '../layout/contract.js';
import { extentOf } from '../measure/boxes.js';
import type { Scene } from '../style/scene.js';
import type { ProblemsApi } from './contract.js';
import type { CoreOptions } from './options/index.js';

export function layoutInput(scene: Scene, options: CoreOptions): LayoutInput {
  const { graph, groupTree } = scene;
  const { nodeCount, source, target, nodes, links, idField } = graph;
  const width = new Float32Array(nodeCount);
  const height = new Float32Array(nodeCount);
  const fx = new Float64Array(nodeCount);
  const fy = new Float64Array(nodeCount);
  for (let i = 0; i < nodeCount; i++) {
    const extent = extentOf(scene.nodes, i);
    width[i] = 2 * extent[0];
    height[i] = 2 * extent[1];
    fx[i] = toCoordinate(nodes[i].fx);
    fy[i] = toCoordinate(nodes[i].fy);
  }
  return {
    nodeCount,
    source,
    target,
    nodes,
    links,
    idField,
    groupTree,
    width,
    height,
    x: graph.x.slice(),
    y: graph.y.slice(),
    fx,
    fy,
    direction: options.layoutDirection,
    seed: options.seed,
  };
}

/** The positions of a result. Throws unless there is a usable one for each node. */
export function checkPositions(result: LayoutResult, nodeCount: number): Positions {
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const column = new Float64Array(nodeCount).map((_, i) => toCoordinate(result?.[axis]?.[i]));
    const at = column.findIndex(Number.isNaN);
    if (at < 0) return column;
    throw new Error(`${axis}[${at}] of its result must be a number, but is ${describe(result?.[axis]?.[at])}.`);
  });
  return { x, y };
}

/** The name under which a layout's errors are reported. */
export const nameOfLayout = ({ name }: Layout): string => `layout ${describe(name)}`;

export function reportFailure(problems: ProblemsApi, layout: Layout, error: unknown): void {
  problems.error('layout-failed', `The ${nameOfLayout(layout)} failed: ${messageOf(error)}`, error);
}

export function checkRoom({ room }: LayoutResult): LayoutRoom | undefined {
  if (!room || (room.zoom > 0 && room.zoom < Infinity)) return room ?? undefined;
  throw new Error(`room.zoom of its result must be a number above 0, but is ${describe(room.zoom)}.`);
}
