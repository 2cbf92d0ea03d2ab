import { number, numberAccessor } from './option.js';

export class LayoutOptions<Node, Link> {
  /** How strongly a node attracts the others; negative values repel. */
  chargeStrength = numberAccessor<Node>(-30, 'layout');
  /** A link's length at rest. */
  linkDistance = numberAccessor<Link>(30, 'layout');
  /** The same data and seed give the same picture. */
  seed = number(1, 'layout');
  /** The layout stops when its alpha falls below this. */
  d3AlphaMin = number(0.001, 'layout', 0, 1);
  /** The share of its alpha that the layout loses on each tick. */
  d3AlphaDecay = number(0.0228, 'layout', 0, 1);
  /** The share of its speed that a node loses on each tick. */
  d3VelocityDecay = number(0.4, 'layout', 0, 1);
  /** Ticks that run before new data is first drawn. */
  warmupTicks = number(0, 'layout', 0);
  /** The layout stops after this many ticks, not counting the warm-up. */
  cooldownTicks = number(Infinity, 'layout', 0);
  /** The layout stops after this many milliseconds. */
  cooldownTime = number(Infinity, 'layout', 0);
}
