// The forces that `d3Force` hands out. Users tune them as in d3; the simulation reads their settings into columns.

import { forceCenter, forceLink, type Force } from 'd3-force';
import type { Reporter } from '../errors.js';
import { ColumnReader } from '../graph/accessor.js';
import type { Graph } from '../graph/graph.js';
import type { LiveLink, LiveNode } from '../graph/types.js';
import { forceManyBody } from './forces/many-body.js';
import type { ColumnForce } from './simulation.js';

export type D3Force = Force<LiveNode, LiveLink>;

export interface BuiltInForce {
  name: string;
  handle: D3Force;
  toColumns(graph: Graph, reporter: Reporter): ColumnForce;
}

function watchSetters<Handle>(handle: Handle, names: (keyof Handle)[], onChange: () => void): Handle {
  for (const name of names) {
    const method = handle[name] as (...values: unknown[]) => unknown;
    handle[name] = ((...values: unknown[]) => {
      if (values.length) onChange();
      return method(...values);
    }) as Handle[keyof Handle];
  }
  return handle;
}

function readColumn<Item extends { index: number }>(
  columns: ColumnReader,
  name: string,
  accessor: (item: Item, index: number, items: Item[]) => number,
  fallback: number,
): Float32Array {
  return columns.numbers(name, (item: Item) => accessor(item, item.index, columns.items as Item[]), fallback);
}

function linkForce(onChange: () => void): BuiltInForce {
  const handle = watchSetters(forceLink<LiveNode, LiveLink>(), ['distance', 'strength', 'iterations'], onChange);
  const defaultStrength = handle.strength();
  return {
    name: 'link',
    handle,
    toColumns(graph, reporter) {
      const { source, target } = graph;
      const columns = new ColumnReader(graph.links, 'links', reporter);
      const degree = new Uint32Array(graph.nodeCount);
      for (let i = 0; i < source.length; i++) {
        degree[source[i]]++;
        degree[target[i]]++;
      }
      const bias = new Float32Array(source.length).map((_, i) => {
        return degree[source[i]] / (degree[source[i]] + degree[target[i]]);
      });
      const strength =
        handle.strength() === defaultStrength
          ? bias.map((_, i) => 1 / Math.min(degree[source[i]], degree[target[i]]))
          : readColumn(columns, 'link strength', handle.strength(), 0);
      const distance = readColumn(columns, 'link distance', handle.distance(), 30);
      return { type: 'link', distance, strength, bias, iterations: handle.iterations() };
    },
  };
}

function chargeForce(onChange: () => void): BuiltInForce {
  const handle = watchSetters(forceManyBody<LiveNode>(), ['strength', 'theta', 'distanceMin', 'distanceMax'], onChange);
  return {
    name: 'charge',
    handle,
    toColumns: (graph, reporter) => ({
      type: 'charge',
      strength: readColumn(new ColumnReader(graph.nodes, 'nodes', reporter), 'charge strength', handle.strength(), -30),
      theta: handle.theta(),
      distanceMin: handle.distanceMin(),
      distanceMax: handle.distanceMax(),
    }),
  };
}

function centerForce(onChange: () => void): BuiltInForce {
  const handle = watchSetters(forceCenter<LiveNode>(), ['x', 'y', 'strength'], onChange);
  return {
    name: 'center',
    handle,
    toColumns: () => ({ type: 'center', x: handle.x() || 0, y: handle.y() || 0, strength: handle.strength() || 0 }),
  };
}

export function createBuiltInForces(onChange: () => void): BuiltInForce[] {
  return [linkForce(onChange), chargeForce(onChange), centerForce(onChange)];
}
