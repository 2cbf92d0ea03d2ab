import type { ForceLink } from 'd3-force';
import type { Reporter } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { mean, sum } from '../graph/statistics.js';
import { sameItems } from '../graph/same-items.js';
import type { LiveLink, LiveNode, Point } from '../graph/types.js';
import { BuiltInForces, DEFAULT_CHARGE, DEFAULT_DISTANCE, type D3Force } from './built-in-forces.js';
import type { Force, ForceFrame, Scale } from './contract.js';
import { readNodes, writeNodes } from './node-sync.js';
import type { ColumnForce, Physics, Step } from './simulation.js';
import { ADAPTIVE, type Strategy } from './strategy.js';

/** The area that a node needs for each unit of its charge. */
const AREA_PER_CHARGE = 20;
/** The area that a colliding node needs, as a multiple of its radius squared. */
const AREA_PER_RADIUS2 = 7;

export function scaleOf({ forces, radius }: Physics): Scale {
  let [linkLength, charge] = [DEFAULT_DISTANCE, DEFAULT_CHARGE];
  for (const force of forces) {
    if (typeof force === 'function') continue;
    if (force.type === 'link') linkLength = mean(force.distance) || linkLength;
    if (force.type === 'custom') return force.scale;
    if (force.type === 'charge') charge = mean(force.strength);
  }
  const footprint = radius ? AREA_PER_RADIUS2 * mean(radius.map((r) => r * r)) : 0;
  return { linkLength, nodeArea: Math.max(-AREA_PER_CHARGE * charge, footprint, 100) };
}

/** Compares the first level of two sets of parameters, and lists by their items. */
function sameParams(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const [first, second] = [Object.values(a), Object.values(b)];
  const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value);
  const same = (value: never, i: number): boolean =>
    Object.is(value, second[i]) || (isList(value) && isList(second[i]) && sameItems(value, second[i]));
  return first.length === second.length && (first as never[]).every(same);
}

function sameForce(a?: Force, b?: Force): boolean {
  return a?.type === b?.type && sameParams(a?.params, b?.params) && sameParams(a?.frame, b?.frame);
}

/** The named d3 forces, in d3's order, and the forces of the layout and the plug-ins. */
export class ForceSet {
  readonly builtIn: BuiltInForces;
  strategy: Strategy = ADAPTIVE;
  /** Whether the forces of the plug-ins or of a live layout have yet to be read for the present graph. */
  outdated = false;
  #gravity?: Float32Array;
  #radius?: Float32Array;
  #physics?: Physics;
  readonly #named = new Map<string, D3Force>();
  #custom: readonly Force[] = [];
  /** The force of a live layout, which replaces `link` and `charge`. */
  #model?: Force;
  #random?: () => number;

  constructor(private readonly reporter: Reporter) {
    this.builtIn = new BuiltInForces(reporter, () => this.invalidate());
    for (const name of ['link', 'charge', 'center'] as const) this.#named.set(name, this.builtIn[name]);
  }

  /** Whether any force cannot be sent to the worker. */
  get needsMainThread(): boolean {
    return this.#hasD3Force || this.#dataForces.some(({ type }) => !type.source);
  }

  /** Whether the start knows all that shapes the graph: links, repulsion, and a force that brings its own. */
  get plain(): boolean {
    const hasOthers = this.#hasD3Force || this.#custom.some(({ start }) => !start) || this.#gravity?.some(Boolean);
    return !hasOthers && this.#named.has('link') && this.#named.has('charge');
  }

  /** The code that a worker needs for the present forces. */
  get workerPrelude(): string {
    const types = this.#dataForces.map(({ type }) => `${JSON.stringify(type.name)}:(${type.source})`);
    return `self.forceTypes={${types.join()}};`;
  }

  get collisionRadius(): Float32Array | undefined {
    return this.#radius;
  }

  get center(): Point {
    const { center } = this.builtIn;
    const { x, y } = this.#frames.at(-1) ?? { x: center.x() || 0, y: center.y() || 0 };
    return { x, y };
  }

  /** The forces with their accessors read. It is another object after each change. */
  get physics(): Physics {
    return (this.#physics ??= this.#compile());
  }

  /** Has the accessors read again. */
  invalidate(): void {
    this.#physics = undefined;
  }

  get(name: string): D3Force | undefined {
    return this.#named.get(name);
  }

  set(name: string, force: D3Force | null | undefined): void {
    if (force) {
      this.#named.set(name, force);
      this.#initialize(name, force);
    } else this.#named.delete(name);
    this.invalidate();
  }

  /** Sets the forces of the plug-ins and of a live layout. Equal ones cost nothing. */
  setCustom(forces: readonly Force[], model?: Force): void {
    const same = forces.length === this.#custom.length && forces.every((force, i) => sameForce(force, this.#custom[i]));
    if (!same || !sameForce(model, this.#model)) this.invalidate();
    [this.#custom, this.#model, this.outdated] = [forces, model, false];
  }

  /** For the present graph. Without `gravity`, loose components are tethered; without `radius`, nothing collides. */
  setColumns(gravity?: Float32Array, radius?: Float32Array): void {
    [this.#gravity, this.#radius] = [gravity, radius];
    this.invalidate();
  }

  /** Shows every force the graph, whose nodes must have their places. */
  initialize(graph: Graph, random: () => number): void {
    this.outdated = this.#dataForces.length > 0;
    this.builtIn.graph = graph;
    this.#random = random;
    for (const [name, force] of this.#named) this.#initialize(name, force);
    this.setColumns();
  }

  get #hasD3Force(): boolean {
    return [...this.#named.values()].some((force) => !this.builtIn.has(force));
  }

  get #dataForces(): readonly Force[] {
    return this.#model ? [this.#model, ...this.#custom] : this.#custom;
  }

  /** The last frame gives the centre. An axis is centred only if all frames allow it. */
  get #frames(): ForceFrame[] {
    return this.#custom.flatMap(({ frame }) => frame ?? []);
  }

  #compile(): Physics {
    const forces: Physics['forces'] = [];
    let userForces: [string, D3Force][] | undefined;
    for (const [name, force] of this.#named) {
      if (this.builtIn.has(force)) {
        forces.push(this.#toColumns(force));
        userForces = undefined;
      } else if (userForces) userForces.push([name, force]);
      else forces.push(this.#onLiveNodes((userForces = [[name, force]])));
    }
    const radius = this.#radius;
    const scale = scaleOf({ forces, radius });
    const charge = forces.find((force) => typeof force !== 'function' && force.type === 'charge');
    if (this.#gravity) forces.push({ type: 'gravity', ...this.center, strength: this.#gravity });
    else if (charge && !this.#model && this.strategy.adapts) {
      const repulsion = Math.max(0, -sum(charge.strength));
      forces.push({ type: 'tether', repulsion, reach: charge.distanceMax, margin: Math.sqrt(scale.nodeArea) });
    }
    for (const { type, params } of this.#dataForces) forces.push({ type: 'custom', name: type.name, params, scale });
    const isReplaced = (force: Physics['forces'][number]): boolean =>
      !!this.#model && typeof force !== 'function' && (force.type === 'link' || force.type === 'charge');
    const forceTypes = Object.fromEntries(this.#dataForces.map(({ type }) => [type.name, type.create]));
    return { forces: forces.filter((force) => !isReplaced(force)), radius, forceTypes };
  }

  #toColumns(force: D3Force): ColumnForce {
    const { builtIn, center } = this;
    const maxStretch = this.#custom.find(({ maxStretch }) => maxStretch)?.maxStretch;
    if (force === builtIn.link) return { type: 'link', ...builtIn.linkSettings(), maxStretch };
    if (force === builtIn.charge) return { type: 'charge', ...builtIn.chargeSettings() };
    const frames = this.#frames;
    const [x, y] = [center.x, center.y].map((at, axis) => (frames.every(({ recenter }) => recenter[axis]) ? at : NaN));
    const mode = !this.strategy.adapts ? 'jump' : frames.length || builtIn.centerIsTuned ? 'glide' : 'hold';
    return { type: 'center', x, y, strength: builtIn.center.strength() || 0, mode };
  }

  /** Users' forces work on the live nodes. Those that follow one another share one copy there and back. */
  #onLiveNodes(forces: [string, D3Force][]): Step {
    const { nodes } = this.builtIn.graph;
    return (bodies, alpha) => {
      writeNodes(bodies, nodes);
      for (const [name, force] of forces) this.#guard(name, () => force(alpha));
      readNodes(nodes, bodies);
    };
  }

  #initialize(name: string, force: D3Force): void {
    const { graph } = this.builtIn;
    const random = this.#random;
    if (!random) return;
    const linkForce = name === 'link' && 'links' in force ? (force as ForceLink<LiveNode, LiveLink>) : null;
    this.#guard(name, () => {
      // The old links must not meet the new nodes.
      linkForce?.links([]);
      if (!this.builtIn.has(force)) force.initialize?.(graph.nodes as LiveNode[], random);
      linkForce?.links(graph.links as LiveLink[]);
    });
  }

  #guard(name: string, run: () => void): void {
    try {
      run();
    } catch (error) {
      this.reporter.threw(`force "${name}"`, error);
    }
  }
}
