import type { Accessor } from '../../graph/accessor.js';
import type { Layout } from '../../layout/contract.js';
import { fileMaySet, accessor, choice, number, numberAccessor, type Option } from './option.js';

/** A switch, or else an accessor of radii. */
function collision<Node>(): Option<Accessor<Node, number> | boolean | undefined> {
  const { convert } = numberAccessor<Node>(undefined, 'layout');
  return accessor(
    undefined,
    'layout',
    (value) => value === '' || value === 'true' || (value !== 'false' && convert(value)),
  ) as Option<Accessor<Node, number> | boolean | undefined>;
}

type LayoutChoice = 'force' | 'clusters' | 'map' | 'layered' | 'radial' | (string & {}) | Layout;

function layoutChoice(): Option<LayoutChoice> {
  const isValid = (value: unknown): boolean => typeof value === 'string' || typeof (value as Layout).run === 'function';
  const convert = (value: unknown): LayoutChoice | undefined =>
    value && isValid(value) ? (value as LayoutChoice) : undefined;
  return {
    default: 'force',
    topic: 'paint',
    hasAttribute: true,
    expects: 'the name of a layout, or a Layout',
    convert,
  };
}

export class LayoutOptions<Node, Link> {
  /** How nodes are placed: `force` (d3's forces), `clusters` for networks, `map` for large ones, `layered` for diagrams, `radial` for trees, or your own `Layout`. */
  layout = fileMaySet(layoutChoice());
  /** The direction of the links in the `layered` layout: down, up, rightward or leftward. */
  layoutDirection = fileMaySet(choice(['td', 'bu', 'lr', 'rl'], 'td', 'paint'));
  /** How strongly a node attracts the others; negative values repel. */
  chargeStrength = numberAccessor<Node>(-30, 'layout');
  /** A link's length at rest, in graph units. */
  linkDistance = numberAccessor<Link>(30, 'layout');
  /** How firmly a link keeps its length, from 0 to 1. By default, 1 divided by the lesser degree of its ends. */
  linkStrength = numberAccessor<Link>(undefined, 'layout');
  /**
   * How strongly a node is drawn to the centre; 0.01 to 0.2 are useful. By default, only loose components are drawn in,
   * each as a whole. 0 lets them drift off.
   */
  gravity = numberAccessor<Node>(undefined, 'layout');
  /** Keeps nodes from overlapping. `true` goes by their drawn size; a number, a field or a function gives the radius. */
  collide = collision<Node>();
  /** The same data and seed give the same picture. Another seed lays the graph out afresh. */
  seed = number(1, 'layout');
  /** The layout stops when its alpha falls below this. Unless this or `d3AlphaDecay` is set, it may stop sooner. */
  d3AlphaMin = number(0.001, 'layout', 0, 1);
  /** The share of its alpha that the layout loses on each tick. Unless it is set, large graphs cool faster. */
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
