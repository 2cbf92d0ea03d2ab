import type { Force, SimulationNodeDatum } from 'd3-force';
import type { MovingBodies } from '../bodies.js';
import type { Kernel } from '../kernel/kernel.js';
import { sharedKernel } from '../kernel/shared-kernel.js';
import { parameter, toFunction, type NodeValue, type Parameter } from './parameter.js';

export interface ForceManyBody<Node extends SimulationNodeDatum> extends Force<Node, never> {
  /** Negative values repel. Default −30. */
  strength: Parameter<NodeValue<Node>, this, NodeValue<Node> | number>;
  /** The Barnes–Hut criterion: lower is more exact, and slower. Default 0.9. */
  theta: Parameter<number, this>;
  distanceMin: Parameter<number, this>;
  distanceMax: Parameter<number, this>;
}

/** d3's `forceManyBody` on the fast kernel. */
export function forceManyBody<Node extends SimulationNodeDatum>(): ForceManyBody<Node> {
  const settings = { strength: new Float32Array(), theta: 0.9, distanceMin: 1, distanceMax: Infinity };
  const accessors = { strength: toFunction<Node>(-30) };
  let nodes: Node[] = [];
  let bodies: MovingBodies | undefined;
  let kernel: Kernel | undefined;

  const force = ((alpha: number): void => {
    if (!bodies) return;
    const { x, y, vx, vy } = bodies;
    for (let i = 0; i < nodes.length; i++) {
      x[i] = nodes[i].x!;
      y[i] = nodes[i].y!;
    }
    (kernel ??= sharedKernel()).repel({ x, y, vx: vx.fill(0), vy: vy.fill(0) }, settings, alpha);
    for (let i = 0; i < nodes.length; i++) {
      nodes[i].vx! += vx[i];
      nodes[i].vy! += vy[i];
    }
  }) as ForceManyBody<Node>;

  function readStrengths(): void {
    settings.strength = Float32Array.from(nodes, (node, i) => +accessors.strength(node, i, nodes) || 0);
  }

  force.initialize = (newNodes) => {
    nodes = newNodes;
    const column = (): Float64Array => new Float64Array(nodes.length);
    bodies = { x: column(), y: column(), vx: column(), vy: column() };
    readStrengths();
  };
  force.strength = parameter(force, accessors, 'strength', toFunction<Node>, readStrengths);
  force.theta = parameter(force, settings, 'theta', Number);
  force.distanceMin = parameter(force, settings, 'distanceMin', Number);
  force.distanceMax = parameter(force, settings, 'distanceMax', Number);
  return force;
}
