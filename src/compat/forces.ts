import { forceCenter, forceLink, forceManyBody as d3ManyBody, type ForceLink } from 'd3-force';
import type { ProblemsApi } from '../core/contract.js';
import { GOLDEN_ANGLE } from '../graph/math.js';
import type { Fields, LiveLink, LiveNode } from '../graph/types.js';
import type { D3Force } from '../layout/built-in-forces.js';
import type { ForceSet } from '../layout/force-set.js';
import { forceManyBody } from '../layout/forces/many-body.js';

/** Up to this many nodes, d3's own repulsion is quick, and gives `force-graph`'s very coordinates. */
const EXACT_NODES = 250;
const SPIRAL_SPACING = 10;

export type LinkForce = ForceLink<LiveNode, LiveLink>;

const isNumber = (value: unknown): boolean => Number.isFinite(Number(value));

export function applyPins(node: LiveNode): void {
  if (node.fx != null) node.x = node.fx;
  if (node.fy != null) node.y = node.fy;
}

/** Makes each of `handle`'s setters set all `targets`. Its getter reads the first. */
function forward<Handle extends object>(handle: Handle, setters: string, ...targets: Fields[]): Handle {
  for (const name of setters.split(' ')) {
    const methods = targets.map((target) => target[name]);
    (handle as Fields)[name] = (...values: unknown[]) => {
      if (!values.length) return methods[0]();
      for (const method of methods) method(...values);
      return handle;
    };
  }
  return handle;
}

function createCharge(twin: D3Force): D3Force {
  const [exact, fast] = [d3ManyBody<LiveNode>(), forceManyBody<LiveNode>()];
  let active: D3Force = exact;
  const charge: D3Force = (alpha) => active(alpha);
  charge.initialize = (nodes, random) => {
    active.initialize!([], random);
    active = nodes.length > EXACT_NODES ? fast : exact;
    active.initialize!(nodes, random);
  };
  return forward(charge, 'strength theta distanceMin distanceMax', exact, fast, twin);
}

/**
 * A d3 simulation on the caller's own arrays and objects, so that any force behaves as it does in `force-graph`. The
 * three default forces have twins in the engine, which get the same settings and can tick in a worker.
 */
export class Forces {
  readonly #named = new Map<string, D3Force>();
  readonly #twins = new Map<D3Force, D3Force>();
  /** What the engine was last given, by name. */
  #inEngine: [string, D3Force][] = [];
  #nodes: LiveNode[] = [];
  /** The links that the engine's link force stands for. */
  #engineLinks?: LiveLink[];
  #seed = 1;
  /** d3's linear congruential generator. */
  readonly #random = (): number => (this.#seed = (1664525 * this.#seed + 1013904223) % 2 ** 32) / 2 ** 32;

  constructor(
    private readonly engineForces: ForceSet,
    private readonly problems: Pick<ProblemsApi, 'guard'>,
  ) {
    const { builtIn } = engineForces;
    const [link, center] = [forceLink<LiveNode, LiveLink>(), forceCenter<LiveNode>()];
    const defaults = {
      link: forward(link, 'distance strength iterations', link, builtIn.link),
      charge: createCharge(builtIn.charge),
      // `force-graph` uses d3-force-3d, whose `z` has no effect on a canvas.
      center: Object.assign(forward(center, 'x y strength', center, builtIn.center), { z: () => center }),
    };
    for (const name of ['link', 'charge', 'center'] as const) {
      this.set(name, defaults[name]);
      this.#twins.set(defaults[name], builtIn[name]);
      this.#inEngine.push([name, builtIn[name]]);
    }
  }

  /** The force named `link`, if it takes links. */
  get link(): LinkForce | undefined {
    const force = this.get('link');
    return force && 'links' in force ? (force as LinkForce) : undefined;
  }

  /** Whether the engine can run every force without the caller's objects. */
  get fitWorker(): boolean {
    return [...this.#named.values()].every((force) => this.#twinOf(force));
  }

  get(name: string): D3Force | undefined {
    return this.#named.get(name);
  }

  set(name: string, force: D3Force | null): void {
    if (!force) return void this.#named.delete(name);
    this.#named.set(name, force);
    this.#initialize(name, force);
  }

  /** Numbers the nodes, puts those without a position on d3's spiral, and shows them to the forces. */
  setNodes(nodes: LiveNode[]): void {
    this.#nodes = nodes;
    nodes.forEach((node, i) => {
      node.index = i;
      applyPins(node);
      if (!isNumber(node.x) || !isNumber(node.y)) {
        const radius = SPIRAL_SPACING * Math.sqrt(i + 0.5);
        node.x = radius * Math.cos(i * GOLDEN_ANGLE);
        node.y = radius * Math.sin(i * GOLDEN_ANGLE);
      }
      if (!isNumber(node.vx) || !isNumber(node.vy)) node.vx = node.vy = 0;
    });
    for (const [name, force] of this.#named) this.#initialize(name, force);
  }

  setLinks(links: LiveLink[], idField: string): void {
    this.problems.guard('force "link"', () => {
      this.link?.id?.((node) => node[idField]);
      this.link?.links(links);
    });
  }

  /** Tells which list of links, if any, equals those of the engine's graph. */
  setEngineLinks(links?: LiveLink[]): void {
    this.#engineLinks = links;
  }

  tick(alpha: number, velocityDecay: number): void {
    for (const [name, force] of this.#named) this.problems.guard(`force "${name}"`, () => force(alpha));
    const retained = 1 - velocityDecay;
    for (const node of this.#nodes) {
      // One NaN would spread to every node through the centre force.
      if (node.fx == null) node.x += node.vx = node.vx * retained || 0;
      else [node.x, node.vx] = [node.fx, 0];
      if (node.fy == null) node.y += node.vy = node.vy * retained || 0;
      else [node.y, node.vy] = [node.fy, 0];
    }
  }

  /** Gives the engine the same forces. */
  syncEngine(): void {
    const forces = [...this.#named].map(([name, force]): [string, D3Force] => [name, this.#twinOf(force) ?? force]);
    const [now, before] = [forces.flat(), this.#inEngine.flat()];
    if (now.length === before.length && now.every((item, i) => item === before[i])) return;
    for (const [name] of this.#inEngine) this.engineForces.set(name, null);
    // The wrapper has no `initialize`, so the engine leaves the force's nodes and links alone.
    for (const [name, force] of forces) {
      this.engineForces.set(name, this.engineForces.builtIn.has(force) ? force : (alpha) => force(alpha));
    }
    this.#inEngine = forces;
  }

  #twinOf(force: D3Force): D3Force | undefined {
    const hasOtherLinks = 'links' in force && (force as LinkForce).links?.() !== this.#engineLinks;
    return hasOtherLinks ? undefined : this.#twins.get(force);
  }

  #initialize(name: string, force: D3Force): void {
    // The forces of d3-force-3d also take the number of dimensions.
    this.problems.guard(`force "${name}"`, () => (force as Fields).initialize?.(this.#nodes, this.#random, 2));
  }
}
