import { toCoordinate } from '../graph/live-objects.js';
import type { LiveNode } from '../graph/types.js';
import type { Bodies } from './bodies.js';

function orElse(value: unknown, fallback: number): number {
  const number = toCoordinate(value);
  return Number.isNaN(number) ? fallback : number;
}

/** Takes over what a program or a force wrote to the live nodes. Returns the indices of those that changed. */
export function readNodes(nodes: readonly LiveNode[], { x, y, vx, vy, fx, fy }: Bodies, first = 0): number[] {
  const changed: number[] = [];
  for (let i = first; i < nodes.length; i++) {
    const node = nodes[i];
    const pinX = node.fx == null ? NaN : toCoordinate(node.fx);
    const pinY = node.fy == null ? NaN : toCoordinate(node.fy);
    const samePins = Object.is(pinX, fx[i]) && Object.is(pinY, fy[i]);
    if (samePins && Object.is(node.x, x[i]) && Object.is(node.y, y[i]) && node.vx === vx[i] && node.vy === vy[i])
      continue;
    fx[i] = pinX;
    fy[i] = pinY;
    node.x = x[i] = Number.isNaN(pinX) ? orElse(node.x, x[i]) : pinX;
    node.y = y[i] = Number.isNaN(pinY) ? orElse(node.y, y[i]) : pinY;
    node.vx = vx[i] = orElse(node.vx, 0);
    node.vy = vy[i] = orElse(node.vy, 0);
    changed.push(i);
  }
  return changed;
}

export function writeNodes({ x, y, vx, vy }: Bodies, nodes: readonly LiveNode[]): void {
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    node.x = x[i];
    node.y = y[i];
    node.vx = vx[i];
    node.vy = vy[i];
  }
}
