// The entry `force-graph-element/headless`: the element's pipeline with no DOM.

import type { Fields } from '../graph/types.js';
import { HeadlessGraph, type GraphOptions } from './headless-graph.js';

export type { GraphOptions, HeadlessGraph };

/** A graph that reads files, lays them out and gives SVG, in Node, in a worker or in a page. */
export function createGraph<N = Fields, L = Fields>(options?: GraphOptions<N, L>): HeadlessGraph<N, L> {
  return new HeadlessGraph(options);
}
