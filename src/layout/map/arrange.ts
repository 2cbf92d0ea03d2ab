// Arranges sibling regions as discs in their parent's cell, so that those with many links between them are neighbours.

import { hypot } from '../../graph/portable-math.js';
import type { Point } from '../../graph/types.js';
import type { Disc } from '../start/arrange.js';
import { keepInside, momentsOf, type Cell } from './cell.js';
import { forNearPairs } from './near-pairs.js';

const ROUNDS = 60;
const LINKS_PER_REGION = 6;
/** Several arrangements are tried, as many as make about this many discs and links in all. Inner regions have their outer links to go by, and get one. */
const TRIALS = { most: 8, budget: 1200 };
/** Discs fill less of an area than cells do, so they are this much smaller. */
const PACKING = 0.9;
/** In this share of the rounds the discs grow, and can still pass each other. */
const GROWING = 0.7;

export interface Siblings {
  /** By region, that of a disc with its area. */
  radius: number[];
  links: [a: number, b: number, weight: number][];
  /** Where each region's links to regions outside the parent lead, on average, and their weight. */
  pulls: (Point & { weight: number })[];
  /** Where a region was in the last picture. */
  homes: (Point | undefined)[];
}

/** Moves each disc towards those that it is linked to. A link counts for less the longer it is, so that the strong ones win. */
function attract(discs: Disc[], { links, pulls }: Siblings, rate: number): void {
  const sums = discs.map(({ x, y, radius }, i) => {
    const weight = pulls[i].weight / (hypot(pulls[i].x - x, pulls[i].y - y) + radius);
    return { x: weight * (pulls[i].x - x), y: weight * (pulls[i].y - y), weight };
  });
  for (const [a, b, weight] of links) {
    const [dx, dy] = [discs[b].x - discs[a].x, discs[b].y - discs[a].y];
    const pull = weight / Math.max(hypot(dx, dy), discs[a].radius + discs[b].radius);
    sums[a].x += pull * dx;
    sums[a].y += pull * dy;
    sums[a].weight += pull;
    sums[b].x -= pull * dx;
    sums[b].y -= pull * dy;
    sums[b].weight += pull;
  }
  discs.forEach((disc, i) => {
    disc.x += (rate * sums[i].x) / sums[i].weight || 0;
    disc.y += (rate * sums[i].y) / sums[i].weight || 0;
  });
}

/** Centres the discs in the cell, and gives them the spread of discs that fill it. Attraction alone would collapse them to a line. */
function spreadOut(discs: Disc[], cell: Cell): void {
  const masses = discs.map(({ radius }) => radius * radius);
  const total = masses.reduce((a, b) => a + b);
  const mean = (value: (disc: Disc) => number): number =>
    discs.reduce((sum, disc, i) => sum + masses[i] * value(disc), 0) / total;
  const [x, y] = [mean((disc) => disc.x), mean((disc) => disc.y)];
  const wanted = Math.max(0, total - mean(({ radius }) => radius * radius)) / 4;
  const noise = 1e-6 * total;
  const [xx, yy] = [mean((disc) => (disc.x - x) * (disc.x - x)), mean((disc) => (disc.y - y) * (disc.y - y))];
  const xy = mean((disc) => (disc.x - x) * (disc.y - y));
  // The inverse square root of the covariance, which is damped so that a few discs may stand in a row.
  const damping = (xx + yy) / discs.length + noise;
  const root = Math.sqrt((xx + damping) * (yy + damping) - xy * xy);
  const scale = Math.sqrt((wanted * (1 + 2 / discs.length)) / (xx + yy + 2 * damping + 2 * root)) / root;
  const center = momentsOf(cell);
  for (const disc of discs) {
    const [dx, dy] = [disc.x - x, disc.y - y];
    disc.x = cell.x + center.x + scale * ((yy + damping + root) * dx - xy * dy);
    disc.y = cell.y + center.y + scale * ((xx + damping + root) * dy - xy * dx);
  }
}

/** Parts the discs at `size` times their radius. The smaller of two gives way. */
function collide(discs: Disc[], cell: Cell, size: number): void {
  forNearPairs(discs, size, (i, j) => {
    const [a, b] = [discs[i], discs[j]];
    const [dx, dy] = [b.x - a.x || 1e-6, b.y - a.y];
    const overlap = (size * (a.radius + b.radius)) / hypot(dx, dy) - 1;
    if (overlap <= 0) return;
    const share = (b.radius * b.radius) / (a.radius * a.radius + b.radius * b.radius);
    a.x -= dx * overlap * share;
    a.y -= dy * overlap * share;
    b.x += dx * overlap * (1 - share);
    b.y += dy * overlap * (1 - share);
  });
  for (const disc of discs) keepInside(cell, disc, size * disc.radius);
}

/** The weight of the links, each by the root of the room between its ends. */
function costOf(discs: Disc[], { links, pulls }: Siblings): number {
  const room = (a: Disc, { x, y }: Point, radius: number): number =>
    Math.sqrt(Math.max(0, hypot(a.x - x, a.y - y) - a.radius - radius));
  const inner = links.reduce((sum, [a, b, weight]) => sum + weight * room(discs[a], discs[b], discs[b].radius), 0);
  return pulls.reduce((sum, pull, i) => sum + pull.weight * room(discs[i], pull, 0), inner);
}

function anneal(siblings: Siblings, cell: Cell, random: () => number): Disc[] {
  const discs = siblings.radius.map((radius) => ({ x: random(), y: random(), radius }));
  for (let round = 0; round < ROUNDS; round++) {
    const share = round / ROUNDS;
    if (round) attract(discs, siblings, 0.7 * (1 - share) * (1 - share));
    if (share < GROWING) spreadOut(discs, cell);
    collide(discs, cell, PACKING * Math.min(1, share / GROWING));
  }
  return discs;
}

/** Regions go back to their homes, and a new one to its links. They move only as far as they need for room. */
function rearrange(siblings: Siblings, cell: Cell, random: () => number): Disc[] {
  const { radius, homes } = siblings;
  const discs = radius.map((own, i) => ({ x: cell.x + random(), y: cell.y + random(), ...homes[i], radius: own }));
  for (let round = 0; round < ROUNDS / 10; round++) {
    attract(discs, siblings, 1);
    discs.forEach((disc, i) => Object.assign(disc, homes[i]));
  }
  for (let round = 0; round < ROUNDS / 2; round++) collide(discs, cell, PACKING * PACKING);
  return discs;
}

/** A region can have only a few neighbours, so among very many links the weak ones decide nothing. */
function withStrongLinks(all: Siblings): Siblings {
  const most = Math.max(TRIALS.budget, LINKS_PER_REGION * all.radius.length);
  return all.links.length > most ? { ...all, links: all.links.toSorted((a, b) => b[2] - a[2]).slice(0, most) } : all;
}

export function arrange(all: Siblings, cell: Cell, random: () => number): Disc[] {
  const siblings = withStrongLinks(all);
  const { radius, links, homes, pulls } = siblings;
  if (homes.some(Boolean)) return rearrange(siblings, cell, random);
  let best = { cost: Infinity, discs: [] as Disc[] };
  const trials = pulls.some(({ weight }) => weight)
    ? 1
    : Math.min(TRIALS.most, radius.length, TRIALS.budget / (radius.length + links.length));
  for (let trial = 0; trial < trials; trial++) {
    const discs = anneal(siblings, cell, random);
    const cost = costOf(discs, siblings);
    if (cost < best.cost) best = { cost, discs };
  }
  return best.discs;
}
