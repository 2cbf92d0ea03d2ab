import type { ForceLink } from 'd3-force';
import type { Reporter } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import type { LiveLink, LiveNode } from '../graph/types.js';
import { createBuiltInForces, type BuiltInForce, type D3Force } from './built-in-forces.js';
import { readNodes, writeNodes } from './node-sync.js';
import type { ColumnForce, Step } from './simulation.js';

/** The named forces, in d3's order, and the steps that features of the element add. */
export class ForceSet {
  /** Whether something changed since `compile`. */
  stale = true;
  readonly #builtIn: BuiltInForce[];
  readonly #named = new Map<string, D3Force>();
  readonly #steps = { force: new Map<string, Step>(), constraint: new Map<string, Step>() };
  #graph?: Graph;
  #random: () => number = Math.random;

  constructor(private readonly reporter: Reporter) {
    this.#builtIn = createBuiltInForces(() => (this.stale = true));
    for (const { name, handle } of this.#builtIn) this.#named.set(name, handle);
  }

  /** Whether any force is code, which cannot go to the worker. */
  get needsMainThread(): boolean {
    const hasUserForce = [...this.#named.values()].some((force) => !this.#asBuiltIn(force));
    return hasUserForce || this.#steps.force.size + this.#steps.constraint.size > 0;
  }

  get constraints(): Step[] {
    return [...this.#steps.constraint.values()];
  }

  get(name: string): D3Force | undefined {
    return this.#named.get(name);
  }

  set(name: string, force: D3Force | null | undefined): void {
    if (force) {
      this.#named.set(name, force);
      this.#initialize(name, force);
    } else this.#named.delete(name);
    this.stale = true;
  }

  /** Adds or removes a feature's own step: a force, which changes velocities, or a constraint on the new positions. */
  setStep(kind: 'force' | 'constraint', name: string, step: Step | null): void {
    if (step) this.#steps[kind].set(name, step);
    else this.#steps[kind].delete(name);
    this.stale = true;
  }

  /** Shows every force the graph, whose nodes must have their places. */
  initialize(graph: Graph, random: () => number): void {
    this.#graph = graph;
    this.#random = random;
    for (const [name, force] of this.#named) this.#initialize(name, force);
    this.stale = true;
  }

  compile(graph: Graph): (ColumnForce | Step)[] {
    this.stale = false;
    const steps: (ColumnForce | Step)[] = [];
    let userForces: [string, D3Force][] | undefined;
    for (const [name, force] of this.#named) {
      const builtIn = this.#asBuiltIn(force);
      if (builtIn) {
        steps.push(builtIn.toColumns(graph, this.reporter));
        userForces = undefined;
      } else if (userForces) userForces.push([name, force]);
      else steps.push(this.#onLiveNodes(graph, (userForces = [[name, force]])));
    }
    return [...steps, ...this.#steps.force.values()];
  }

  /** Users' forces work on the live nodes. Those that follow one another share one copy there and back. */
  #onLiveNodes(graph: Graph, forces: [string, D3Force][]): Step {
    return (bodies, alpha) => {
      writeNodes(bodies, graph.nodes);
      for (const [name, force] of forces) this.#guard(name, () => force(alpha));
      readNodes(graph.nodes, bodies);
    };
  }

  #initialize(name: string, force: D3Force): void {
    const graph = this.#graph;
    if (!graph) return;
    const linkForce = name === 'link' && 'links' in force ? (force as ForceLink<LiveNode, LiveLink>) : null;
    this.#guard(name, () => {
      // The old links must not meet the new nodes.
      linkForce?.links([]);
      if (!this.#asBuiltIn(force)) force.initialize?.(graph.nodes as LiveNode[], this.#random);
      linkForce?.links(graph.links as LiveLink[]);
    });
  }

  #asBuiltIn(force: D3Force): BuiltInForce | undefined {
    return this.#builtIn.find(({ handle }) => handle === force);
  }

  #guard(name: string, run: () => void): void {
    try {
      run();
    } catch (error) {
      this.reporter.threw(`force "${name}"`, error);
    }
  }
}
