import type { Force, SimulationNodeDatum } from 'd3-force';
import { clamp } from '../../graph/math.js';
import { checkNumber, readRadii } from './checks.js';
import { parameter, toFunction, type NodeValue, type Parameter } from './parameter.js';

type PerNode<Node, Owner> = Parameter<NodeValue<Node>, Owner, NodeValue<Node> | number>;

export interface ForceLimit<Node extends SimulationNodeDatum> extends Force<Node, never> {
  /** The left limit. Default −Infinity. */
  x0: PerNode<Node, this>;
  /** The right limit. Default Infinity. */
  x1: PerNode<Node, this>;
  /** The upper limit. Default −Infinity. */
  y0: PerNode<Node, this>;
  /** The lower limit. Default Infinity. */
  y1: PerNode<Node, this>;
  /** Default 1. */
  radius: PerNode<Node, this>;
  /** The width of the margin that pushes nodes away from the limits. Default 0. */
  cushionWidth: Parameter<number, this>;
  /** That push at the limit itself, in units a tick², at alpha 1. Default 0.01. */
  cushionStrength: Parameter<number, this>;
}

const AXES = [
  { place: 'x', speed: 'vx', low: 'x0', high: 'x1' },
  { place: 'y', speed: 'vy', low: 'y0', high: 'y1' },
] as const;

/** Keeps nodes inside a box. Add it last, because a later force can carry a node out for one tick. */
export function forceLimit<Node extends SimulationNodeDatum>(): ForceLimit<Node> {
  const [x0, x1, y0, y1, radius] = [-Infinity, Infinity, -Infinity, Infinity, 1].map(toFunction<Node>);
  const accessors = { x0, x1, y0, y1, radius };
  const settings = { cushionWidth: 0, cushionStrength: 0.01 };
  let nodes: Node[] = [];
  let radii: Float64Array = new Float64Array();

  function limit(side: 'x0' | 'x1' | 'y0' | 'y1', i: number): number {
    const value = accessors[side](nodes[i], i, nodes);
    return typeof value === 'number' && !Number.isNaN(value) ? value : checkNumber(value, `${side} of nodes[${i}]`);
  }

  const force = ((alpha: number): void => {
    const { cushionWidth, cushionStrength } = settings;
    const squeeze = (gap: number): number => (gap < cushionWidth ? 1 - gap / cushionWidth : 0);
    for (const axis of AXES) {
      for (let i = 0; i < nodes.length; i++) {
        const node = nodes[i];
        const [a, b] = [limit(axis.low, i), limit(axis.high, i)];
        const inset = Math.min(radii[i], Math.abs(b - a) / 2);
        const [low, high] = [Math.min(a, b) + inset, Math.max(a, b) - inset];
        const place = (node[axis.place] = clamp(node[axis.place]!, low, high));
        const cushion = (squeeze(place - low) - squeeze(high - place)) * cushionStrength * alpha;
        node[axis.speed] = clamp(node[axis.speed]! + cushion, low - place, high - place);
      }
    }
  }) as ForceLimit<Node>;

  const measure = (): void => void (radii = readRadii(nodes, accessors.radius));
  force.initialize = (newNodes) => {
    nodes = newNodes;
    measure();
  };
  for (const side of ['x0', 'x1', 'y0', 'y1'] as const)
    force[side] = parameter(force, accessors, side, toFunction<Node>);
  force.radius = parameter(force, accessors, 'radius', toFunction<Node>, measure);
  for (const name of ['cushionWidth', 'cushionStrength'] as const) {
    force[name] = parameter(force, settings, name, (value: number) => checkNumber(value, name, 0));
  }
  return force;
}
