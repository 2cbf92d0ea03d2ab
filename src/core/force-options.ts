import { hypot } from '../graph/portable-math.js';
import { ColumnReader, toReader } from '../graph/accessor.js';
import type { Graph } from '../graph/graph.js';
import { mean } from '../graph/statistics.js';
import { DEFAULT_CHARGE, DEFAULT_DISTANCE } from '../layout/built-in-forces.js';
import type { ForceSet } from '../layout/force-set.js';
import type { DataController } from './data.js';
import type { CoreOptions } from './options/index.js';
import type { Changes } from './options/store.js';
import type { Problems } from './problems.js';
import type { StyleController } from './style.js';

/** What each option is read from, and what an item without a value gets. */
const COLUMNS = {
  chargeStrength: ['nodes', DEFAULT_CHARGE],
  linkDistance: ['links', DEFAULT_DISTANCE],
  linkStrength: ['links', NaN],
  gravity: ['nodes', 0],
  collide: ['nodes', 0],
} as const;

type Name = keyof typeof COLUMNS;
/** An option's one value for all items, or its value for each. */
type Values = number | Float32Array | undefined;

function sameValues(a: Values, b: Values): boolean {
  if (typeof a !== 'object') return typeof b === 'object' ? sameValues(b, a) : a === b;
  return a.every((value, i) => Object.is(value, typeof b === 'object' ? b[i] : Math.fround(b ?? NaN)));
}

interface Parts {
  options: CoreOptions;
  data: DataController;
  style: StyleController;
  problems: Problems;
}

/** Hands the options that tune the forces on to them, and notices when their values change. */
export class ForceOptions {
  /** Whether `read` has work to do. */
  stale = false;
  #values: Partial<Record<Name, Values>> = {};
  #graph?: Graph;
  #radius?: Float32Array;

  constructor(
    private readonly parts: Parts,
    private readonly forces: ForceSet,
  ) {}

  /** The options write to the forces that `d3Force` hands out, so whichever is set last holds. */
  update(changes: Changes): void {
    const { options, problems } = this.parts;
    const { link, charge, defaultLinkStrength } = this.forces.builtIn;
    const valueOf = (name: Name): number => {
      const value = options[name];
      return (typeof value === 'number' ? value : toReader(value, name, problems)) as number;
    };
    if (changes.has('chargeStrength')) charge.strength(valueOf('chargeStrength'));
    if (changes.has('linkDistance')) link.distance(valueOf('linkDistance'));
    if (changes.has('linkStrength')) {
      link.strength(options.linkStrength === undefined ? defaultLinkStrength : valueOf('linkStrength'));
    }
    if (changes.has('topic:layout') || (options.collide === true && changes.has('topic:style'))) this.stale = true;
  }

  /** Whether `collide` goes by sizes that have been read again, as when a shape's code, font or image has arrived. */
  get sizesChanged(): boolean {
    return this.parts.options.collide === true && this.#radius !== this.parts.style.scene.nodes.radius;
  }

  /** About how long the options make a link, once repulsion has stretched it. */
  get linkLength(): number {
    const { linkDistance = DEFAULT_DISTANCE } = this.#values;
    const length = typeof linkDistance === 'number' ? linkDistance : mean(linkDistance);
    return hypot(length || 0, DEFAULT_DISTANCE);
  }

  /** Reads the accessors. Returns whether they give other values than last time, for the same nodes and links. */
  read(): boolean {
    const { graph } = this.parts.data;
    const [before, sameOrder] = [this.#values, graph === this.#graph];
    const comparable = (values: Values): Values => (sameOrder || typeof values !== 'object' ? values : undefined);
    const values: Partial<Record<Name, Values>> = {};
    let changed = false;
    for (const name of Object.keys(COLUMNS) as Name[]) {
      values[name] = this.#readOption(name, graph);
      changed ||= !sameValues(comparable(before[name]), comparable(values[name]));
    }
    const toColumn = (given: Values): Float32Array | undefined =>
      typeof given === 'number' ? new Float32Array(graph.nodeCount).fill(given) : given;
    this.forces.setColumns(toColumn(values.gravity), toColumn(values.collide));
    changed &&= !!this.#graph;
    [this.#values, this.#graph, this.stale] = [values, graph, false];
    return changed;
  }

  #readOption(name: Name, graph: Graph): Values {
    const { options, problems, style } = this.parts;
    const accessor = options[name];
    if (accessor === undefined || accessor === false) return undefined;
    if (accessor === true) {
      const { radius, visible } = style.scene.nodes;
      this.#radius = radius;
      return radius.map((value, i) => value * visible[i]);
    }
    const min = name === 'gravity' || name === 'collide' ? 0 : -Infinity;
    if (typeof accessor === 'number' && accessor >= min) return accessor;
    const [kind, fallback] = COLUMNS[name];
    return new ColumnReader(graph[kind], kind, problems).numbers(name, accessor, fallback, min);
  }
}
