import type { ForceLink } from 'd3-force';
import type { Reporter } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import type { LiveLink, LiveNode, Point } from '../graph/types.js';
import { sum } from './bodies.js';
import { BuiltInForces, DEFAULT_CHARGE, DEFAULT_DISTANCE, type D3Force } from './built-in-forces.js';
import { readNodes, writeNodes } from './node-sync.js';
import type { ColumnForce, Physics, Step } from './simulation.js';

/** Where a feature wants the graph, and on which axes the centre force may move it there. */
export interface ForceFrame extends Point {
  recenter: [x: boolean, y: boolean];
}

/** The sizes that the forces will lead to, roughly. */
export interface Scale {
  linkLength: number;
  /** The least area that a node needs. */
  nodeArea: number;
}

/** The area that a node needs for each unit of its charge. */
const AREA_PER_CHARGE = 20;
/** The area that a colliding node needs, as a multiple of its radius squared. */
const AREA_PER_RADIUS2 = 7;

const mean = (column: Float32Array): number => sum(column) / column.length;

export function scaleOf({ forces, radius }: Physics): Scale {
  let [linkLength, charge] = [DEFAULT_DISTANCE, DEFAULT_CHARGE];
  for (const force of forces) {
    if (typeof force === 'function') continue;
    if (force.type === 'link') linkLength = mean(force.distance) || linkLength;
    if (force.type === 'charge') charge = mean(force.strength);
  }
  const footprint = radius ? AREA_PER_RADIUS2 * mean(radius.map((r) => r * r)) : 0;
  return { linkLength, nodeArea: Math.max(-AREA_PER_CHARGE * charge, footprint, 100) };
}

/** The named forces, in d3's order, and the steps that features of the element add. */
export class ForceSet {
  readonly builtIn: BuiltInForces;
  /** Leaves out all that d3-force does not do by itself. */
  classic = false;
  #gravity?: Float32Array;
  #radius?: Float32Array;
  #physics?: Physics;
  readonly #named = new Map<string, D3Force>();
  readonly #steps = { force: new Map<string, Step>(), constraint: new Map<string, Step>() };
  readonly #frames = new Map<string, ForceFrame>();
  #random?: () => number;

  constructor(private readonly reporter: Reporter) {
    this.builtIn = new BuiltInForces(reporter, () => this.invalidate());
    for (const name of ['link', 'charge', 'center'] as const) this.#named.set(name, this.builtIn[name]);
  }

  /** Whether any force is code, which cannot go to the worker. */
  get needsMainThread(): boolean {
    const hasUserForce = [...this.#named.values()].some((force) => !this.builtIn.has(force));
    return hasUserForce || this.#steps.force.size + this.#steps.constraint.size > 0;
  }

  /** Whether links and repulsion alone shape the graph, as the global start assumes. */
  get plain(): boolean {
    return (
      !this.needsMainThread && !this.#gravity?.some(Boolean) && this.#named.has('link') && this.#named.has('charge')
    );
  }

  get center(): Point {
    const { center } = this.builtIn;
    const { x, y } = [...this.#frames.values()].at(-1) ?? { x: center.x() || 0, y: center.y() || 0 };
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

  /** Adds or removes a feature's own step: a force, which changes velocities, or a constraint on the new positions. */
  setStep(kind: 'force' | 'constraint', name: string, step: Step | null): void {
    if (step) this.#steps[kind].set(name, step);
    else this.#steps[kind].delete(name);
    this.invalidate();
  }

  /** The latest frame gives the centre. An axis is centred only if all frames allow it. */
  setFrame(owner: string, frame: ForceFrame | null): void {
    this.#frames.delete(owner);
    if (frame) this.#frames.set(owner, frame);
    this.invalidate();
  }

  /** For the present graph. Without `gravity`, loose components are tethered; without `radius`, nothing collides. */
  setColumns(gravity?: Float32Array, radius?: Float32Array): void {
    [this.#gravity, this.#radius] = [gravity, radius];
    this.invalidate();
  }

  /** Shows every force the graph, whose nodes must have their places. */
  initialize(graph: Graph, random: () => number): void {
    this.builtIn.graph = graph;
    this.#random = random;
    for (const [name, force] of this.#named) this.#initialize(name, force);
    this.setColumns();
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
    const physics = { forces, radius: this.#radius, constraints: [...this.#steps.constraint.values()] };
    const charge = forces.find((force) => typeof force !== 'function' && force.type === 'charge');
    if (this.#gravity) forces.push({ type: 'gravity', ...this.center, strength: this.#gravity });
    else if (charge && !this.classic) {
      const repulsion = Math.max(0, -sum(charge.strength));
      forces.push({
        type: 'tether',
        repulsion,
        reach: charge.distanceMax,
        margin: Math.sqrt(scaleOf(physics).nodeArea),
      });
    }
    forces.push(...this.#steps.force.values());
    return physics;
  }

  #toColumns(force: D3Force): ColumnForce {
    const { builtIn, center } = this;
    if (force === builtIn.link) return { type: 'link', ...builtIn.linkSettings() };
    if (force === builtIn.charge) return { type: 'charge', ...builtIn.chargeSettings() };
    const frames = [...this.#frames.values()];
    const [x, y] = [center.x, center.y].map((at, axis) => (frames.every(({ recenter }) => recenter[axis]) ? at : NaN));
    const mode = this.classic ? 'jump' : frames.length || builtIn.centerIsTuned ? 'glide' : 'hold';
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
