// The forces that `d3Force` hands out. Users tune them as in d3; the simulation reads their settings into columns.

import { forceCenter, forceLink, type Force } from 'd3-force';
import type { Reporter } from '../errors.js';
import { ColumnReader } from '../graph/accessor.js';
import { Graph } from '../graph/graph.js';
import type { LiveLink, LiveNode } from '../graph/types.js';
import type { LinkSettings } from './column-forces.js';
import { forceManyBody } from './forces/many-body.js';
import type { ChargeSettings } from './kernel/kernel.js';

export type D3Force = Force<LiveNode, LiveLink>;

export const DEFAULT_CHARGE = -30;
export const DEFAULT_DISTANCE = 30;

export class BuiltInForces {
  graph = new Graph();
  readonly link = forceLink<LiveNode, LiveLink>();
  readonly charge = forceManyBody<LiveNode>();
  readonly center = forceCenter<LiveNode>();
  /** d3's own default needs counts that only its `initialize` makes. */
  readonly defaultLinkStrength = ({ source, target }: LiveLink): number =>
    1 / Math.min(this.graph.degree(source.index), this.graph.degree(target.index));
  /** What the setters were last given, as "force.setter". A constant then needs no call for each item. */
  readonly #given = new Map<string, unknown>();

  constructor(
    private readonly reporter: Reporter,
    onChange: () => void,
  ) {
    this.link.strength(this.defaultLinkStrength);
    for (const [name, setters] of [
      ['link', ['distance', 'strength', 'iterations']],
      ['charge', ['strength', 'theta', 'distanceMin', 'distanceMax']],
      ['center', ['x', 'y', 'strength']],
    ] as const) {
      const handle = this[name] as unknown as Record<string, (...values: unknown[]) => unknown>;
      for (const setter of setters) {
        const method = handle[setter];
        handle[setter] = (...values) => {
          if (values.length) {
            this.#given.set(`${name}.${setter}`, values[0]);
            onChange();
          }
          return method(...values);
        };
      }
    }
  }

  get centerIsTuned(): boolean {
    return this.#given.has('center.x') || this.#given.has('center.y');
  }

  has(force: D3Force): boolean {
    return force === this.link || force === this.charge || force === this.center;
  }

  linkSettings(): LinkSettings {
    const { source, target, nodeCount } = this.graph;
    const degree = new Uint32Array(nodeCount);
    for (let i = 0; i < source.length; i++) {
      degree[source[i]]++;
      degree[target[i]]++;
    }
    const bias = new Float32Array(source.length);
    const strength =
      this.link.strength() === this.defaultLinkStrength
        ? bias.slice().fill(NaN)
        : this.#read('links', 'link.strength', NaN);
    for (let i = 0; i < source.length; i++) {
      bias[i] = degree[source[i]] / (degree[source[i]] + degree[target[i]]);
      if (Number.isNaN(strength[i])) strength[i] = 1 / Math.min(degree[source[i]], degree[target[i]]);
    }
    const distance = this.#read('links', 'link.distance', DEFAULT_DISTANCE);
    return { distance, strength, bias, iterations: this.link.iterations() };
  }

  chargeSettings(): ChargeSettings {
    const { charge } = this;
    const strength = this.#read('nodes', 'charge.strength', DEFAULT_CHARGE);
    return { strength, theta: charge.theta(), distanceMin: charge.distanceMin(), distanceMax: charge.distanceMax() };
  }

  #read(kind: 'nodes' | 'links', setting: string, fallback: number): Float32Array {
    const items = this.graph[kind];
    const given = this.#given.get(setting) ?? fallback;
    const accessor = typeof given === 'function' ? (item: LiveNode) => given(item, item.index, items) : Number(given);
    return new ColumnReader(items, kind, this.reporter).numbers(setting.replace('.', ' '), accessor, fallback);
  }
}
