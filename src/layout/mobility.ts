// How freely each node may move after a change. Unlike the residual, this works with any force.

import { pow } from '../graph/portable-math.js';
import type { Graph } from '../graph/graph.js';
import { mean } from '../graph/statistics.js';
import type { Change } from './change.js';
import { reachFrom, type Rim } from './column-forces.js';
import type { Mobility } from './simulation.js';

/** The mobility of the old nodes that are one, two and three links from a change. */
const NEAR = [1, 0.5, 0.2];
/** Far nodes move at this many times the share of the graph that has changed. They travel that share of its radius. */
const FAR_GAIN = 3;
/** However much the graph grows, the old nodes move by no more than this share of its radius. */
const MAX_TRAVEL = 0.3;
/** Under a stream of changes, each one's mobility fades by this factor a tick. */
const FADE = 0.93;
/** The factor of a new node. It stays free for about 30 ticks of such a stream. */
export const FREE = 8;
/** The greatest factor of a node that is held back. */
export const HELD = 0.99;
/** In graph units. A tiny graph must be able to take in a link's length. */
const MIN_RADIUS = 150;
const RIM_MARGIN = 30;
/** When more than this share of the old nodes is touched, being touched is nothing special. */
const FEW_TOUCHED = 0.1;
/** In a layout, links are shorter than this share of the distance between two random nodes. */
const MAX_LINK_SHARE = 0.7;
/** Positions with shorter links are in some other unit. */
const MIN_LINK_LENGTH = 10;

/** The share of the graph that a change adds or takes away. */
function shareOf({ after, newNodes, lostNodes, newLinks, lostLinks }: Change): number {
  const nodes = (newNodes.length + lostNodes.length) / (after.nodeCount + lostNodes.length);
  return Math.max(nodes, (newLinks.length + lostLinks.length) / (after.links.length + lostLinks.length) || 0);
}

/** The root mean square distance of the nodes from their centroid. */
function radiusOf({ x, y, nodeCount }: Graph): number {
  let [sumX, sumY, squares] = [0, 0, 0];
  for (let i = 0; i < nodeCount; i++) {
    sumX += x[i];
    sumY += y[i];
    squares += x[i] ** 2 + y[i] ** 2;
  }
  return Math.sqrt((squares - (sumX ** 2 + sumY ** 2) / nodeCount) / nodeCount) || 0;
}

/** A circle around all nodes, with room for one more link. */
export function rimOf(graph: Graph): Rim {
  const center = { x: mean(graph.x), y: mean(graph.y) };
  return { ...center, radius: Math.max(MIN_RADIUS, reachFrom(center, graph) + RIM_MARGIN) };
}

/** For each node, 0 if it is new, or else 1 plus the number of links to the change, up to a limit. */
function hopsFrom({ before, after, newNodes, newLinks, lostLinks }: Change): Uint8Array {
  const { source, target, nodeCount } = after;
  const hops = new Uint8Array(nodeCount).fill(NEAR.length + 1);
  for (const i of newLinks) hops[source[i]] = hops[target[i]] = 1;
  for (const i of lostLinks) {
    for (const end of [before.links[i].source, before.links[i].target]) if (after.hasNode(end)) hops[end.index] = 1;
  }
  for (const i of newNodes) hops[i] = 0;
  for (let hop = 1; hop < NEAR.length; hop++) {
    for (let i = 0; i < source.length; i++) {
      if (hops[source[i]] === hop && hops[target[i]] > hop) hops[target[i]] = hop + 1;
      if (hops[target[i]] === hop && hops[source[i]] > hop) hops[source[i]] = hop + 1;
    }
  }
  return hops;
}

/** `earlier` is the mobility of a run that the change interrupts after `ticks` ticks. What is left of it carries over. */
export function mobilityAfter(change: Change, grows: boolean, earlier: Mobility | undefined, ticks: number): Mobility {
  const { before, after, kept, newNodes, newLinks, lostLinks } = change;
  const hops = hopsFrom(change);
  // Nodes without links arrange themselves in the room that the others leave.
  const onlyLoners = !newLinks.length && !lostLinks.length;
  if (onlyLoners && newNodes.length) for (let i = 0; i < hops.length; i++) if (!after.degree(i)) hops[i] = 0;
  const share = onlyLoners ? 0 : shareOf(change);
  let touched = 0;
  for (let i = 0; i < hops.length; i++) if (hops[i] === 1) touched++;
  const far = Math.min(HELD, FAR_GAIN * share);
  const near = Math.min(1, (FEW_TOUCHED * kept + 1) / touched);
  const byHops = [FREE, ...NEAR.map((factor) => Math.max(far, factor * near)), far];
  const left = earlier ? pow(FADE, ticks) : 0;
  const factors = earlier?.factors.slice() ?? new Float32Array(after.nodeCount);
  for (let i = 0; i < factors.length; i++) {
    const was = factors[i] * left;
    factors[i] = Math.max(was, Math.min(was + far, HELD), byHops[hops[i]]);
  }
  const radius = Math.max(radiusOf(before), MIN_RADIUS);
  const travel = Math.min((grows ? MAX_TRAVEL : 1) * radius, share * radius + left * (earlier?.travel ?? 0));
  return { factors, travel, grows };
}

/** Whether the positions are those of some layout, and not just a place to start from. */
export function looksLaidOut({ x, y, source, target, nodeCount }: Graph): boolean {
  let [linked, random] = [0, 0];
  const distance = (a: number, b: number): number => Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2);
  for (let i = 0; i < source.length; i++) {
    linked += distance(source[i], target[i]);
    random += distance(source[i], (i * 7919) % nodeCount);
  }
  return linked > MIN_LINK_LENGTH * source.length && linked < MAX_LINK_SHARE * random;
}
