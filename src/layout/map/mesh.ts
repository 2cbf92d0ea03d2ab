// The communities of a mesh are patches of one sheet. Cells would tear it along their borders, so it is drawn whole.

import { findComponents } from '../../graph/components.js';
import { hypot } from '../../graph/portable-math.js';
import { sum } from '../../graph/statistics.js';
import type { Positions } from '../bodies.js';
import { contract, type Level } from '../start/coarsen.js';
import { withLinks } from './fill.js';

const MIN_REGIONS = 8;
/** The standard deviation of a mesh's degrees, over their mean. */
const MAX_VARIATION = 0.35;
/** The neighbours of a region in a plane, on average. */
const NEIGHBORS = [3, 7];
/** A link is torn at this many times the median length. */
const TORN = 5;
/** The share of the nodes that may be torn from their region, or lie on another part of the sheet. */
const MAX_FAULTS = 0.01;

/** Whether all nodes have about as many links, and each region has only a few neighbours. */
export function isMesh(level: Level, regionOf: Int32Array, regionCount: number): boolean {
  const { nodeCount, source, target } = level;
  const degree = new Uint32Array(nodeCount);
  for (const ends of [source, target]) for (let i = 0; i < ends.length; i++) degree[ends[i]]++;
  const mean = (2 * source.length) / nodeCount;
  const variance = degree.reduce((sum, own) => sum + own * own, 0) / nodeCount - mean * mean;
  if (!(Math.sqrt(Math.abs(variance)) < MAX_VARIATION * mean)) return false;
  const regions = contract(level, regionOf, regionCount);
  const count = regions.mass.filter(Boolean).length;
  const neighbors = (2 * regions.source.length) / count;
  return count >= MIN_REGIONS && neighbors >= NEIGHBORS[0] && neighbors <= NEIGHBORS[1];
}

/** Whether a drawing has each region in one piece: none is torn, and none lies over one that is not its neighbour. */
export function liesFlat(level: Level, regionOf: Int32Array, regionCount: number, { x, y }: Positions): boolean {
  const { nodeCount, source, target } = level;
  const lengthOf = (a: number, b: number): number => hypot(x[a] - x[b], y[a] - y[b]);
  const median = Float64Array.from(source, (a, i) => lengthOf(a, target[i])).sort()[source.length >> 1];
  const holds = (a: number, b: number): boolean => regionOf[a] === regionOf[b] && lengthOf(a, b) < TORN * median;
  const { order, start } = findComponents(withLinks(level, holds));
  const largest = new Uint32Array(regionCount);
  for (let piece = 1; piece < start.length; piece++) {
    const region = regionOf[order[start[piece - 1]]];
    largest[region] = Math.max(largest[region], start[piece] - start[piece - 1]);
  }
  const pairOf = (a: number, b: number): number =>
    Math.min(regionOf[a], regionOf[b]) * regionCount + Math.max(regionOf[a], regionOf[b]);
  const neighbors = new Set(Array.from(source, (a, i) => pairOf(a, target[i])));
  const firstIn = new Map<number, number>();
  let folded = 0;
  for (let node = 0; node < nodeCount; node++) {
    const square = Math.floor(y[node] / median / 2) * 0x8000 + Math.floor(x[node] / median / 2);
    if (!firstIn.has(square)) firstIn.set(square, node);
    if (!neighbors.has(pairOf(node, firstIn.get(square)!))) folded++;
  }
  return nodeCount - sum(largest) + folded <= MAX_FAULTS * nodeCount;
}
