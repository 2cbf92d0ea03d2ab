import { createBodies, type Bodies } from '../../layout/bodies.js';
import { readNodes, writeNodes } from '../../layout/node-sync.js';
import type { Context } from '../context.js';

/** Less than this is rounding. */
const NO_MOVE = 1e-6;

/** Moves nodes between ticks, or with the layout stopped. Returns whether any moved. */
export function moveNodes({ data, layout }: Context, move: (bodies: Bodies) => void): boolean {
  const { nodes, x, y } = data.graph;
  const bodies = createBodies(x.slice(), y.slice());
  readNodes(nodes, bodies);
  move(bodies);
  const moved = nodes.some((node, i) => Math.abs(node.x - bodies.x[i]) + Math.abs(node.y - bodies.y[i]) > NO_MOVE);
  if (moved) {
    writeNodes(bodies, nodes);
    layout.nodesMoved();
  }
  return moved;
}
